using System.Collections.Concurrent;
using MathNet.Numerics;

namespace PercolationActors.Model.Chains;

/// <summary>
/// Lengths that follow a gamma distribution of shape 1 / (Đ − 1). They are not drawn: each chain has the mean length of its
/// share of the distribution, so that a system is one fixed mixture and its mean length is exact.
/// </summary>
internal static class SchulzZimm
{
    /// <summary>Beyond this many chains, several have one share. That lowers Đ = 2 by 0.1%.</summary>
    private const int MostShares = 512;

    private const int MostCached = 4096;
    private const double NarrowestShape = 1e4;

    private static readonly ConcurrentDictionary<(int, double, int), (int Length, int Count)[]> Cache = [];

    public static (int Length, int Count)[] Lengths(int mean, double dispersity, int chains)
    {
        if (Cache.Count > MostCached)
            Cache.Clear();
        return Cache.GetOrAdd((mean, dispersity, chains), _ =>
            Divide(mean, Math.Min(1 / (dispersity - 1), NarrowestShape), chains));
    }

    private static (int Length, int Count)[] Divide(int mean, double shape, int chains)
    {
        var counts = new SortedDictionary<int, int>();
        void Add(long length, long count) => counts[(int)length] = counts.GetValueOrDefault((int)length) + (int)count;
        int shares = Math.Min(chains, MostShares);
        long chainsSoFar = 0, beadsSoFar = 0;
        for (int share = 1; share <= shares; share++)
        {
            long upTo = (long)chains * share / shares, count = upTo - chainsSoFar;
            double mass = share == shares ? 1 : SpecialFunctions.GammaLowerRegularized(
                shape + 1, SpecialFunctions.GammaLowerRegularizedInv(shape, (double)upTo / chains));
            long beads = Math.Max(count, (long)Math.Round(mass * chains * mean) - beadsSoFar);
            Add(beads / count, count - beads % count);
            Add(beads / count + 1, beads % count);
            (chainsSoFar, beadsSoFar) = (upTo, beadsSoFar + beads);
        }
        return [.. counts.Where(entry => entry.Value > 0).Select(entry => (entry.Key, entry.Value))];
    }
}
