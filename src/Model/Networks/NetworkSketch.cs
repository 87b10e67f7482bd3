namespace PercolationActors.Model.Networks;

/// <summary>A place in the picture, in box edges. One that is not a number lifts the pen.</summary>
public readonly record struct SketchVertex(float X, float Y)
{
    public static SketchVertex Break { get; } = new(float.NaN, float.NaN);
}

/// <summary>The backbones of one large cluster, of all the other clusters, or of the chains that are bound to no other.</summary>
public sealed record SketchLayer(int Clusters, int LargestSize, SketchVertex[] Path);

/// <summary>A snapshot seen along z and sorted by cluster. Its size is bounded, however large the system.</summary>
/// <param name="Window">The share of the box's x and y edges that is shown.</param>
/// <param name="ChainsShown">Those in the window that lie nearest to the viewer.</param>
/// <param name="Layers">By falling size.</param>
public sealed record NetworkSketch(Box Box, double Window, int Chains, int ChainsShown, SketchLayer[] Layers)
{
    public const int MostVertices = 50_000;

    /// <summary>Clusters that have a layer of their own.</summary>
    private const int Leading = 6;

    /// <summary>In a wider window, measured in bonds, chains would be specks.</summary>
    private const double WidestWindow = 200;

    public static NetworkSketch Of(Topology topology, Snapshot snapshot, IEnumerable<StickerBond> bonds)
    {
        int[] cluster = ClustersOf(topology, bonds), sizes = new int[topology.Chains];
        foreach (int root in cluster)
            sizes[root]++;
        int[] ranked =
            [.. Enumerable.Range(0, sizes.Length).Where(root => sizes[root] > 0).OrderByDescending(root => sizes[root])];
        int[] leaders = [.. ranked.Take(Leading).Where(root => sizes[root] > 1)];
        int LayerOf(int root) => Array.IndexOf(leaders, root) is >= 0 and var rank ? rank : Leading + (sizes[root] > 1 ? 0 : 1);

        double window = WindowOf(topology, snapshot);
        // A window on part of the box is centred on a chain of the largest cluster, so that it is never empty.
        int centre = topology.ChainStarts[ranked[0]];
        uint Origin(uint[] values) => window < 1 ? values[centre] - Snapshot.ToFraction(window / 2) : 0;
        uint left = Origin(snapshot.X), bottom = Origin(snapshot.Y);
        SketchVertex At(int bead) =>
            new((float)((snapshot.X[bead] - left) / Snapshot.Period), (float)((snapshot.Y[bead] - bottom) / Snapshot.Period));
        bool InWindow(int bead) => At(bead) is var (x, y) && x <= window && y <= window;

        List<SketchVertex>[] paths = [.. Enumerable.Range(0, Leading + 2).Select(_ => new List<SketchVertex>())];
        int room = MostVertices, shown = 0;
        foreach (int chain in Enumerable.Range(0, topology.Chains).Where(chain => InWindow(topology.ChainStarts[chain]))
            .OrderByDescending(chain => snapshot.Z[topology.ChainStarts[chain]]))
        {
            var path = paths[LayerOf(cluster[chain])];
            int before = path.Count;
            path.AddRange(Backbone(topology, chain, At).Take(room));
            shown++;
            if ((room -= path.Count - before) == 0)
                break;
        }
        return new NetworkSketch(snapshot.Box, window, topology.Chains, shown,
        [
            .. ranked.GroupBy(LayerOf).Select(roots =>
                new SketchLayer(roots.Count(), sizes[roots.First()], [.. paths[roots.Key]])),
        ]);
    }

    /// <summary>For each chain, the first chain of its cluster.</summary>
    private static int[] ClustersOf(Topology topology, IEnumerable<StickerBond> bonds)
    {
        int[] links = [.. Enumerable.Range(0, topology.Chains)];
        int Root(int chain)
        {
            while (links[chain] != chain)
                chain = links[chain] = links[links[chain]];
            return chain;
        }
        int ChainOf(int bead) => Array.BinarySearch(topology.ChainStarts, bead) is var found && found < 0 ? ~found - 1 : found;
        foreach (var bond in bonds)
        {
            int first = Root(ChainOf(bond.First)), second = Root(ChainOf(bond.Second));
            links[Math.Max(first, second)] = Math.Min(first, second);
        }
        return [.. Enumerable.Range(0, links.Length).Select(Root)];
    }

    private static double WindowOf(Topology topology, Snapshot snapshot)
    {
        if (topology.Beads <= MostVertices)
            return 1;
        var metric = new BoxMetric(snapshot.Box);
        var box = snapshot.Box;
        double bond = Enumerable.Range(0, MostVertices).Where(bead => topology.Parents[bead] >= 0)
            .Select(bead => metric.Distance(snapshot, bead, topology.Parents[bead])).DefaultIfEmpty().Average();
        return bond > 0 ? Math.Min(1, WidestWindow * bond / Math.Max(box.Lx, box.Ly)) : 1;
    }

    /// <summary>A bond that crosses a face of the box is left out, and a lone bead is a stroke of no length.</summary>
    private static IEnumerable<SketchVertex> Backbone(Topology topology, int chain, Func<int, SketchVertex> at)
    {
        int first = topology.ChainStarts[chain], end = topology.ChainStarts[chain + 1], pen = -1;
        for (int bead = end - first > 1 ? first + 1 : first; bead < end; bead++)
        {
            int parent = Math.Max(first, topology.Parents[bead]);
            SketchVertex from = at(parent), to = at(bead);
            if (topology.Kinds[bead] == BeadKind.SideBead || Math.Abs(to.X - from.X) > 0.5 || Math.Abs(to.Y - from.Y) > 0.5)
                continue;
            if (parent != pen)
            {
                yield return SketchVertex.Break;
                yield return from;
            }
            yield return to;
            pen = bead;
        }
    }
}
