namespace PercolationActors.Model.Results;

/// <summary>What one task found for one point: a replica of md, or a run of realizations.</summary>
/// <param name="Sizes">Cluster counts, summed over the samples.</param>
public sealed record PartResult(IReadOnlyList<Sample> Samples, SizeCount[] Sizes)
{
    /// <summary>The back ends that ran it, joined by <c>+</c>; md only.</summary>
    public string? Backend { get; init; }

    /// <summary>
    /// Where a realization ran out of bonds before the p asked for: the lowest p reached. There are then no samples.
    /// </summary>
    public double? ReachedP { get; init; }

    /// <summary>Theory's n_s for s = 1, 2, …</summary>
    public double[] Distribution { get; init; } = [];

    /// <summary>In the part that serves a whole sweep of p: where its realizations gel, by each criterion.</summary>
    public IReadOnlyList<Onsets> Onsets { get; init; } = [];

    public static string JoinBackends(IEnumerable<string?> backends) =>
        string.Join('+', backends.SelectMany(names => names?.Split('+') ?? []).Distinct().Order(StringComparer.Ordinal));
}
