using System.Runtime.InteropServices;

namespace PercolationActors.Model.Networks;

/// <summary>Clusters of each size, summed over samples.</summary>
public sealed class SizeHistogram
{
    private readonly Dictionary<int, long> counts = [];

    public static SizeCount[] Sum(IEnumerable<SizeCount[]> histograms)
    {
        var sum = new SizeHistogram();
        foreach (var sizes in histograms)
            sum.Add(sizes);
        return sum.ToArray();
    }

    public void Add(ReadOnlySpan<SizeCount> sizes)
    {
        foreach (var (size, count) in sizes)
            Add(size, count);
    }

    /// <summary>A negative count takes clusters away.</summary>
    public void Add(int size, long count) => CollectionsMarshal.GetValueRefOrAddDefault(counts, size, out _) += count;

    /// <summary>By ascending size.</summary>
    public SizeCount[] ToArray() =>
        [.. from pair in counts where pair.Value != 0 orderby pair.Key select new SizeCount(pair.Key, pair.Value)];
}
