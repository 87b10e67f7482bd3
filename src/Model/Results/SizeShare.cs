namespace PercolationActors.Model.Results;

/// <summary>n_s at one size.</summary>
/// <param name="Error">Null for theory, for one sample, and in what version 0.1 began.</param>
public readonly record struct SizeShare(int Size, double ClustersPerChain, double? Error = null)
{
    /// <summary>A replica's samples are summed in this many blocks at most, which bounds the cost with many sizes.</summary>
    private const int MostBlocks = 128;

    /// <summary>Errors allow for autocorrelation.</summary>
    public static SizeShare[] OfTrajectories(IReadOnlyList<PartResult> replicas, long chains)
    {
        var shares = Means(replicas, chains);
        if (replicas.Any(replica => replica.SampleSizes.Length == 0))
            return shares;
        int[] sizes = Array.ConvertAll(shares, share => share.Size);
        var means = replicas.Select(replica => MeansOverTime(replica, sizes)).ToArray();
        return [.. shares.Select((share, i) =>
            share with { Error = SeriesMean.Pool([.. means.Select(m => m[i])]).Error / chains })];
    }

    public static SizeShare[] OfRealizations(IReadOnlyList<PartResult> batches, long chains)
    {
        var shares = Means(batches, chains);
        double samples = batches.Sum(batch => (long)batch.Samples.Count);
        if (samples < 2 || batches.Any(batch => batch.SquaredSizes.Length == 0))
            return shares;
        return
        [
            .. shares.Zip(SizeHistogram.Sum(batches.Select(batch => batch.SquaredSizes)), (share, squares) =>
            {
                double variance = squares.Count / samples - Math.Pow(share.ClustersPerChain * chains, 2);
                return share with { Error = Math.Sqrt(Math.Max(0, variance) / (samples - 1)) / chains };
            }),
        ];
    }

    private static SizeShare[] Means(IReadOnlyList<PartResult> parts, long chains)
    {
        long samples = parts.Sum(part => (long)part.Samples.Count);
        return Array.ConvertAll(SizeHistogram.Sum(parts.Select(part => part.Sizes)),
            count => new SizeShare(count.Size, count.Count / ((double)chains * samples)));
    }

    private static SeriesMean[] MeansOverTime(PartResult replica, int[] sizes)
    {
        int samples = replica.Samples.Count, blocks = Math.Min(samples, MostBlocks);
        int[] lengths = new int[blocks];
        double[][] counts = Array.ConvertAll(sizes, _ => new double[blocks]);
        foreach (var (sample, found) in SizeSeries.Unpack(replica.SampleSizes).Index())
        {
            int block = (int)((long)sample * blocks / samples);
            lengths[block]++;
            foreach (var (size, count) in found)
                counts[Array.BinarySearch(sizes, size)][block] += count;
        }
        return Array.ConvertAll(counts, series =>
            SeriesMean.OfCorrelated([.. series.Select((count, block) => count / lengths[block])]) with { Count = samples });
    }
}
