using System.Runtime.CompilerServices;

namespace PercolationActors.Model.Networks;

/// <summary>
/// A union-find over chains that keeps the network's counts as bonds are added. Each chain knows its periodic image
/// relative to its parent, so a bond within a cluster reveals how the path that it closes winds round the box.
/// </summary>
internal sealed class ClusterForest
{
    public const int BytesPerChain = 24;

    private const int ChainsInCache = 20_000;

    private readonly Node[] nodes;
    private readonly int[] clustersOfSize;
    private readonly PairCounts joined;
    private readonly List<WindingBasis> windings = [];
    private readonly bool periodic;
    private readonly CancellationToken cancel;
    private int bonds, clusters, largest, selfLoops, redundantBonds, wrapDimension;
    private long sizeSquares;

    /// <param name="expectedBonds">Room to start with; more is allocated when it runs out.</param>
    /// <param name="periodic">False where there is no space, and so no wrapping.</param>
    public ClusterForest(int chains, int expectedBonds, bool periodic, CancellationToken cancel = default)
    {
        nodes = LargeArrays.New<Node>(chains, cancel);
        clustersOfSize = LargeArrays.New<int>(chains + 2, cancel);
        joined = new PairCounts(expectedBonds, cancel);
        (this.periodic, this.cancel) = (periodic, cancel);
        Reset();
    }

    public NetworkCounts Counts =>
        new(nodes.Length, bonds, clusters, largest, sizeSquares, selfLoops, redundantBonds, periodic ? wrapDimension : null);

    public int BondsBetween(int first, int second) => joined[first, second];

    /// <summary>Removes every bond.</summary>
    public void Reset()
    {
        nodes.Fill(new Node { Link = -1 }, cancel);
        clustersOfSize.Fill(0, cancel);
        clustersOfSize[1] = nodes.Length;
        joined.Clear();
        windings.Clear();
        windings.Add(default);
        bonds = selfLoops = redundantBonds = wrapDimension = 0;
        sizeSquares = clusters = nodes.Length;
        largest = Math.Min(1, nodes.Length);
    }

    /// <summary>Binds the first chain to the copy of the second that is moved by <paramref name="shift"/>.</summary>
    /// <returns>The sizes of the two clusters that the bond joins; zeros if it closes a cycle.</returns>
    public (int First, int Second) Add(int first, int second, Image shift = default)
    {
        bonds++;
        bool repeated = !joined.Add(first, second);
        if (first == second)
            selfLoops++;
        else if (repeated)
            redundantBonds++;

        int firstRoot = Find(first, out var firstImage), secondRoot = Find(second, out var secondImage);
        var rootShift = firstImage + shift - secondImage;
        if (firstRoot != secondRoot)
            return Merge(firstRoot, secondRoot, rootShift);
        if (!rootShift.IsZero && wrapDimension < 3)
            SetWindings(ref nodes[firstRoot], windings[nodes[firstRoot].Windings].With(rootShift));
        return default;
    }

    /// <summary>
    /// Reads what adding these bonds will read. Here the cache misses overlap, where <see cref="Add"/> would wait for each.
    /// </summary>
    public void Prefetch(ReadOnlySpan<Pair> coming)
    {
        if (nodes.Length <= ChainsInCache)
            return;
        foreach (var (first, second) in coming)
            joined.Prefetch(first, second);
        foreach (var (first, second) in coming)
        {
            Volatile.Read(ref nodes[first].Link);
            Volatile.Read(ref nodes[second].Link);
        }
        foreach (var (first, second) in coming)
        {
            Volatile.Read(ref nodes[Math.Max(nodes[first].Link, 0)].Link);
            Volatile.Read(ref nodes[Math.Max(nodes[second].Link, 0)].Link);
        }
    }

    /// <summary>The clusters by ascending size.</summary>
    public SizeCount[] Sizes()
    {
        var sizes = new List<SizeCount>();
        for (int size = 0, left = clusters; left > 0; left -= clustersOfSize[size])
        {
            // The last is known, which saves crossing the wide gap below a gel.
            size = left == 1 ? largest : size + 1 + clustersOfSize.AsSpan(size + 1).IndexOfAnyExcept(0);
            sizes.Add(new(size, clustersOfSize[size]));
        }
        return [.. sizes];
    }

    /// <summary>The chain's root and its image relative to that root. Halves the path on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(int chain, out Image image)
    {
        image = default;
        while (nodes[chain].Link >= 0)
        {
            ref var node = ref nodes[chain];
            ref var parent = ref nodes[node.Link];
            if (parent.Link >= 0)
            {
                node.Image += parent.Image;
                node.Link = parent.Link;
            }
            image += node.Image;
            chain = node.Link;
        }
        return chain;
    }

    private (int, int) Merge(int kept, int absorbed, Image shift)
    {
        if (-nodes[kept].Link < -nodes[absorbed].Link)
            (kept, absorbed, shift) = (absorbed, kept, -shift);
        ref var root = ref nodes[kept];
        ref var child = ref nodes[absorbed];
        int keptSize = -root.Link, absorbedSize = -child.Link;
        clusters--;
        clustersOfSize[keptSize]--;
        clustersOfSize[absorbedSize]--;
        clustersOfSize[keptSize + absorbedSize]++;
        sizeSquares += 2L * keptSize * absorbedSize;
        root.Link += child.Link;
        largest = Math.Max(largest, -root.Link);
        child.Link = kept;
        child.Image = shift;
        if (child.Windings != 0)
            SetWindings(ref root, windings[root.Windings].With(windings[child.Windings]));
        return (keptSize, absorbedSize);
    }

    private void SetWindings(ref Node root, WindingBasis basis)
    {
        if (root.Windings == 0)
        {
            root.Windings = windings.Count;
            windings.Add(default);
        }
        windings[root.Windings] = basis;
        wrapDimension = Math.Max(wrapDimension, basis.Rank);
    }

    private struct Node
    {
        /// <summary>The parent; in a root, minus the cluster's size.</summary>
        public int Link;

        /// <summary>Relative to the parent.</summary>
        public Image Image;

        /// <summary>
        /// A root's place in the list of windings. Few clusters wrap, and all others share the empty basis at 0.
        /// </summary>
        public int Windings;
    }
}
