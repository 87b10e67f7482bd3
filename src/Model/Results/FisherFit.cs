using MathNet.Numerics.RootFinding;

namespace PercolationActors.Model.Results;

/// <summary>Fits n_s ∼ s^−τ to counted clusters by maximum likelihood.</summary>
internal static class FisherFit
{
    /// <summary>Below this size the slope still bends. Only systems too small for it start lower.</summary>
    private const int ScalingSize = 16;

    private const int SmallestSize = 4, LargestSize = 20_000;

    /// <summary>How far the range ends below the size at which the finite system bends and cuts off the power law.</summary>
    private const double CutoffMargin = 2;

    /// <summary>Ratios of the last size to the first. The smallest sizes weigh most, so a large system leaves out more.</summary>
    private const int NarrowestRange = 4, WidestRange = 128;

    private const int FewestClusters = 20;

    /// <param name="sizes">Without the largest cluster of each sample.</param>
    /// <param name="inefficiency">The samples that are worth one independent sample.</param>
    /// <returns>Null where the sizes are too few.</returns>
    public static FisherExponent? Of(IReadOnlyList<SizeCount> sizes, double inefficiency = 1)
    {
        double Moment(int order) => sizes.Sum(entry => entry.Count * Math.Pow(entry.Size, order));
        if (Moment(0) == 0)
            return null;
        int to = (int)Math.Min(Moment(3) / Moment(2) / CutoffMargin, LargestSize);
        int from = Math.Clamp(ScalingSize, to / WidestRange, to / NarrowestRange), middle = (int)Math.Sqrt(from * to);
        if (from < SmallestSize || Slope(sizes, from, to) is not var (tau, variance)
            || Slope(sizes, from, middle) is not var (lower, _) || Slope(sizes, middle + 1, to) is not var (upper, _))
            return null;
        // Counting errors alone would be far too small wherever the slope changes over the range.
        return new(tau, Math.Sqrt(variance * inefficiency + Math.Pow((upper - lower) / 2, 2)), from, to);
    }

    /// <summary>Whether the range is less than a decade of sizes that scale.</summary>
    public static bool IsRough(FisherExponent fit) => fit.To < 10 * ScalingSize;

    /// <summary>Takes the clusters that are the largest of all, one for each sample, for the samples' own largest.</summary>
    public static List<SizeCount> WithoutLargest(IReadOnlyList<SizeShare> shares, long chains, long samples)
    {
        List<SizeCount> sizes = [];
        long surplus = samples;
        foreach (var (size, share, _) in shares.Reverse())
        {
            long count = (long)Math.Round(share * chains * samples), dropped = Math.Min(count, surplus);
            sizes.Add(new(size, count - dropped));
            surplus -= dropped;
        }
        return sizes;
    }

    /// <summary>The likeliest τ is the one whose power law has the clusters' own mean of ln s.</summary>
    private static (double Tau, double Variance)? Slope(IReadOnlyList<SizeCount> sizes, int from, int to)
    {
        SizeCount[] inside = [.. sizes.Where(entry => entry.Size >= from && entry.Size <= to)];
        double clusters = inside.Sum(entry => (double)entry.Count);
        if (clusters < FewestClusters)
            return null;
        double mean = inside.Sum(entry => entry.Count * Math.Log(entry.Size)) / clusters;
        double[] logs = [.. Enumerable.Range(from, to - from + 1).Select(s => Math.Log(s) - mean)];
        (double Mean, double Square) Moments(double tau)
        {
            double total = 0, sum = 0, squares = 0;
            foreach (double log in logs)
            {
                double weight = Math.Exp(-tau * log);
                (total, sum, squares) = (total + weight, sum + weight * log, squares + weight * log * log);
            }
            return (sum / total, squares / total);
        }
        return Brent.TryFindRoot(tau => Moments(tau).Mean, 0, 10, accuracy: 1e-8, maxIterations: 100, out double root)
            ? (root, 1 / (clusters * Moments(root).Square)) : null;
    }
}
