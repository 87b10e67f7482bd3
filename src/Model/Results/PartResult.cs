namespace PercolationActors.Model.Results;

/// <summary>What one task found for one point: a replica of md, or a run of realizations.</summary>
/// <param name="Sizes">Cluster counts, summed over the samples.</param>
public sealed record PartResult(IReadOnlyList<Sample> Samples, SizeCount[] Sizes)
{
    /// <summary>A simulation's <see cref="SizeSeries"/>. Empty in what version 0.1 began.</summary>
    public byte[] SampleSizes { get; init; } = [];

    /// <summary>
    /// The squares of a graph's cluster counts, summed over the realizations. Empty in what version 0.1 stored.
    /// </summary>
    public SizeCount[] SquaredSizes { get; init; } = [];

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

    /// <summary>
    /// A simulation's result as if it had begun to sample that many samples later. Null if its sizes cannot be told apart.
    /// </summary>
    public PartResult? Skip(int samples)
    {
        if (samples == 0)
            return this;
        if (SampleSizes.Length == 0 && samples < Samples.Count)
            return null;
        var (sum, packed) = (new SizeHistogram(), new List<byte>());
        foreach (var sizes in SizeSeries.Unpack(SampleSizes).Skip(samples))
        {
            sum.Add(sizes);
            SizeSeries.Append(packed, sizes);
        }
        return this with
        {
            Samples = [.. Samples.Skip(samples).Select((sample, i) => i == 0 ? sample with { SurvivingBonds = null } : sample)],
            Sizes = sum.ToArray(),
            SampleSizes = [.. packed],
        };
    }

    public static string JoinBackends(IEnumerable<string?> backends) =>
        string.Join('+', backends.SelectMany(names => names?.Split('+') ?? []).Distinct().Order(StringComparer.Ordinal));
}
