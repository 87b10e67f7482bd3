using System.Buffers;

namespace PercolationActors.Model.Networks;

/// <summary>
/// A union-find over chains that keeps the network's counts as bonds are added. Each chain knows its periodic image
/// relative to its parent, so a bond within a cluster reveals how the path that it closes winds round the box.
/// It takes 20 bytes a chain and 12 a bond.
/// </summary>
internal sealed class ClusterForest
{
    private readonly Node[] nodes;
    private readonly PairSet joined;
    private readonly List<WindingBasis> windings = [];
    private readonly bool periodic;
    private int bonds, clusters, largest, selfLoops, redundantBonds, wrapDimension;
    private long sizeSquares;

    /// <param name="expectedBonds">Room to start with; more is allocated when it runs out.</param>
    /// <param name="periodic">False where there is no space, and so no wrapping.</param>
    public ClusterForest(int chains, int expectedBonds, bool periodic)
    {
        nodes = new Node[chains];
        joined = new PairSet(expectedBonds);
        this.periodic = periodic;
        Reset();
    }

    public NetworkCounts Counts =>
        new(nodes.Length, bonds, clusters, largest, sizeSquares, selfLoops, redundantBonds, periodic ? wrapDimension : null);

    /// <summary>Removes every bond.</summary>
    public void Reset()
    {
        nodes.AsSpan().Fill(new Node { Link = -1 });
        joined.Clear();
        windings.Clear();
        windings.Add(default);
        bonds = selfLoops = redundantBonds = wrapDimension = 0;
        sizeSquares = clusters = nodes.Length;
        largest = Math.Min(1, nodes.Length);
    }

    /// <summary>Binds the first chain to the copy of the second that is moved by <paramref name="shift"/>.</summary>
    public void Add(int first, int second, Image shift = default)
    {
        bonds++;
        if (first == second)
            selfLoops++;
        else if (!joined.Add(first, second))
            redundantBonds++;

        int firstRoot = Find(first, out var firstImage), secondRoot = Find(second, out var secondImage);
        var rootShift = firstImage + shift - secondImage;
        if (firstRoot != secondRoot)
            Merge(firstRoot, secondRoot, rootShift);
        else if (!rootShift.IsZero && wrapDimension < 3)
            SetWindings(ref nodes[firstRoot], windings[nodes[firstRoot].Windings].With(rootShift));
    }

    /// <summary>The clusters by ascending size. Unlike <see cref="Counts"/>, this reads every chain.</summary>
    public SizeCount[] Sizes()
    {
        // No cluster but the largest can hold more chains than that one leaves over.
        int limit = Math.Min(largest, nodes.Length - largest);
        int[] counts = ArrayPool<int>.Shared.Rent(limit + 1);
        Array.Clear(counts, 0, limit + 1);
        foreach (ref readonly var node in nodes.AsSpan())
        {
            if (node.Link < 0 && -node.Link <= limit)
                counts[-node.Link]++;
        }
        var sizes = new List<SizeCount>();
        for (int size = 1; size <= limit; size++)
        {
            if (counts[size] > 0)
                sizes.Add(new(size, counts[size]));
        }
        if (largest > limit)
            sizes.Add(new(largest, 1));
        ArrayPool<int>.Shared.Return(counts);
        return [.. sizes];
    }

    /// <summary>The chain's root and its image relative to that root. Halves the path on the way.</summary>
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

    private void Merge(int kept, int absorbed, Image shift)
    {
        if (-nodes[kept].Link < -nodes[absorbed].Link)
            (kept, absorbed, shift) = (absorbed, kept, -shift);
        ref var root = ref nodes[kept];
        ref var child = ref nodes[absorbed];
        clusters--;
        sizeSquares += 2L * root.Link * child.Link;
        root.Link += child.Link;
        largest = Math.Max(largest, -root.Link);
        child.Link = kept;
        child.Image = shift;
        if (child.Windings != 0)
            SetWindings(ref root, windings[root.Windings].With(windings[child.Windings]));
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
