using PercolationActors.Model.Networks;

namespace PercolationActors.Model.Results;

/// <summary>What one task found for one point: a replica of md, or a run of realizations.</summary>
/// <param name="Sizes">Cluster counts, summed over the samples.</param>
public sealed record PartResult(IReadOnlyList<Sample> Samples, SizeCount[] Sizes)
{
    /// <summary>The back ends that ran it, joined by <c>+</c>; md only.</summary>
    public string? Backend { get; init; }

    public static string JoinBackends(IEnumerable<string?> backends) =>
        string.Join('+', backends.SelectMany(names => names?.Split('+') ?? []).Distinct().Order(StringComparer.Ordinal));
}
