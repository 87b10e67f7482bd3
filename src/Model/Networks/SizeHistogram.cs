using System.Runtime.InteropServices;

namespace PercolationActors.Model.Networks;

/// <summary>Clusters of each size, summed over samples.</summary>
public sealed class SizeHistogram
{
    private readonly Dictionary<int, long> counts = [];

    public void Add(ReadOnlySpan<SizeCount> sizes)
    {
        foreach (var (size, count) in sizes)
            CollectionsMarshal.GetValueRefOrAddDefault(counts, size, out _) += count;
    }

    /// <summary>By ascending size.</summary>
    public SizeCount[] ToArray() => [.. counts.Select(pair => new SizeCount(pair.Key, pair.Value)).OrderBy(entry => entry.Size)];
}
