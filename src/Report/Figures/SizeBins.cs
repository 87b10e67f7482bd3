namespace PercolationActors.Report.Figures;

/// <summary>Cluster sizes as a log plot needs them.</summary>
internal static class SizeBins
{
    /// <summary>
    /// n_s averaged over bins that each grow by that factor, sizes that never occur included. Single counts of large clusters
    /// would otherwise lie on a floor far above the true curve. A bin stands at the geometric mean of its ends, and its
    /// sizes' errors add as if independent.
    /// </summary>
    /// <param name="limit">The largest size that there could be.</param>
    public static IEnumerable<(double Size, double Share, double Error)> Of(
        IReadOnlyList<SizeShare> ascending, long limit, double growth)
    {
        int next = 0;
        for (long first = 1, last; next < ascending.Count; first = last + 1)
        {
            last = Math.Max(first, Math.Min(limit, (long)(first * growth) - 1));
            double sum = 0, error = 0;
            for (; next < ascending.Count && ascending[next].Size <= last; next++)
                (sum, error) = (sum + ascending[next].ClustersPerChain, double.Hypot(error, ascending[next].Error ?? 0));
            if (sum > 0)
                yield return (Math.Sqrt((double)first * last), sum / (last - first + 1), error / (last - first + 1));
        }
    }

    /// <summary>The likeliest A of A s^−τ: the one that gives as many clusters in that range as were found.</summary>
    public static double Amplitude(IEnumerable<SizeShare> sizes, double tau, int from, int to) =>
        sizes.Where(size => size.Size >= from && size.Size <= to).Sum(size => size.ClustersPerChain)
        / Enumerable.Range(from, to - from + 1).Sum(size => Math.Pow(size, -tau));
}
