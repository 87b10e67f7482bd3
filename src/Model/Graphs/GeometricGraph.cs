using System.Numerics;

namespace PercolationActors.Model.Graphs;

/// <summary>
/// Gives bonds in the order of a shuffled pool of candidates, without holding the pool. A copy that was refused would be
/// refused ever after, so the next bond is uniform over the unused copies whose chains have free stickers. It is found by
/// drawing uniformly from a larger set of copies until one is such a copy. That set is pruned when too many draws miss.
/// </summary>
internal sealed class GeometricGraph : IGraphModel
{
    /// <summary>Up to this many pairs a chain are listed. More are drawn from the cells, until few enough are left.</summary>
    public const int ListedPerChain = 6;

    /// <summary>Cells that give less than a bond in this many draws may have no pair left.</summary>
    private const int StarvedDraws = 256;

    private readonly ClusterForest network;
    private readonly CancellationToken cancel;
    private readonly ChainNode[] nodes;
    private readonly CellList[] cellLists;
    private readonly PairSampler[] samplers;
    private readonly double nearShare;
    private readonly Pair[] pairs;

    /// <summary>The samplers that have a list, in the order of their lists in <see cref="pairs"/>.</summary>
    private readonly List<PairSampler> listed = [];
    private readonly double[] summedWeights;
    private Generator random;
    private long draws, hits, patience;

    /// <param name="network">Must be given each bond before the next is asked for: it tells which copies are used.</param>
    public GeometricGraph(GraphSpec spec, ClusterForest network, CancellationToken cancel)
        : this(spec, network, ListedPerChain, cancel)
    {
    }

    public GeometricGraph(GraphSpec spec, ClusterForest network, double listedPerChain, CancellationToken cancel)
    {
        (this.network, this.cancel, nearShare) = (network, cancel, spec.NearShare);
        nodes = LargeArrays.New<ChainNode>(spec.Chains, cancel);
        pairs = LargeArrays.New<Pair>(Room(spec, listedPerChain), cancel);
        int placed = 0;
        // Within a factor of two in f, at least half of the copies drawn for a pair exist.
        CellList[] CellListsOn(Side side) =>
        [
            .. spec.Sticky(side).GroupBy(group => BitOperations.Log2((uint)group.Functionality)).Select(similar =>
            {
                var cellList = new CellList([.. similar], nodes, placed, spec.Reach!.Value, cancel);
                placed += cellList.Chains;
                return cellList;
            }),
        ];
        CellList[] a = CellListsOn(Side.A), b = CellListsOn(Side.B);
        cellLists = [.. a, .. b];
        samplers = spec.Binding == Binding.Homo
            ? [.. a.Select(PairSampler.OfSelfLoops), .. a.SelectMany((first, i) => a[i..], PairSampler.Between)]
            : [.. a.SelectMany(_ => b, PairSampler.Between)];
        summedWeights = new double[samplers.Length];
    }

    /// <summary>By chain. Those without stickers come last and have no place.</summary>
    public ReadOnlySpan<ChainNode> Nodes => nodes;

    private double TotalWeight => samplers.Length > 0 ? summedWeights[^1] : 0;

    public static long MemoryBytes(GraphSpec spec) => 28 * spec.Chains + 8 * Room(spec, ListedPerChain);

    public void Start(ulong seed)
    {
        random = new Generator(seed);
        foreach (var cellList in cellLists)
            cellList.Scatter(ref random);
        listed.Clear();
        foreach (var sampler in samplers)
            sampler.List = null;
        Survey(starved: false);
    }

    public bool TryNext(out Bond bond)
    {
        while (TotalWeight > 0)
        {
            if (++draws % 1024 == 0)
                cancel.ThrowIfCancellationRequested();
            var sampler = DrawSampler();
            var pair = sampler.Draw(pairs, nodes, network, ref random);
            if (pair.Second < 0 || !ChainNode.CanBind(nodes, pair) || !IsUnused(pair, random.Below(sampler.Copies)))
            {
                if (draws - hits > patience)
                    Prune();
                continue;
            }
            ref ChainNode first = ref nodes[pair.First], second = ref nodes[pair.Second];
            first.Free--;
            second.Free--;
            hits++;
            bond = new(pair.First, pair.Second, first.ShiftOf(second));
            return true;
        }
        bond = default;
        return false;
    }

    /// <summary>For the self-loops, the expected pairs with a margin, and the one place that a list must leave over.</summary>
    private static long Room(GraphSpec spec, double listedPerChain) =>
        (spec.Binding == Binding.Homo ? spec.Chains : 0) + 1
        + (long)Math.Min(listedPerChain * spec.Chains, spec.NearPairs + 8 * Math.Sqrt(spec.NearPairs) + 16);

    /// <summary>A pair's copies are alike, so its bonds are taken to have used the lowest.</summary>
    private bool IsUnused(Pair pair, int copy)
    {
        ref readonly ChainNode first = ref nodes[pair.First], second = ref nodes[pair.Second];
        int copies = pair.First == pair.Second ? first.Functionality / 2 : Math.Min(first.Functionality, second.Functionality);
        int mostUsed = Math.Min(first.Functionality - first.Free, second.Functionality - second.Free);
        return copy < copies && (copy >= mostUsed || copy >= network.BondsBetween(pair.First, pair.Second));
    }

    private PairSampler DrawSampler()
    {
        double at = random.Fraction() * TotalWeight;
        int index = 0;
        foreach (double sum in summedWeights)
            index += sum <= at ? 1 : 0;
        return samplers[index];
    }

    private void Prune()
    {
        int kept = 0;
        foreach (var sampler in listed)
        {
            var (start, count) = sampler.List!.Value;
            int newStart = kept;
            foreach (var pair in pairs.AsSpan(start, count))
            {
                pairs[kept] = pair;
                kept += ChainNode.CanBind(nodes, pair) ? 1 : 0;
                cancel.ThrowIfCancellationRequested();
            }
            sampler.List = (newStart, kept - newStart);
        }
        if (listed.Count < samplers.Length)
        {
            foreach (var cellList in cellLists)
                cellList.DropFullChains();
        }
        Survey(starved: hits * StarvedDraws < draws);
    }

    /// <summary>Lists the pairs of each sampler whose pairs now fit, and weighs all samplers.</summary>
    private void Survey(bool starved)
    {
        int used = listed.Count > 0 && listed[^1].List is var (start, length) ? start + length : 0;
        double sum = 0;
        for (int i = 0; i < samplers.Length; i++)
        {
            var sampler = samplers[i];
            var room = pairs.AsSpan(used);
            if (sampler.List is null && (starved || sampler.Many is null || sampler.AllPairs * nearShare < room.Length)
                && sampler.ListInto(room) is { } count)
            {
                sampler.List = (used, count);
                listed.Add(sampler);
                used += count;
            }
            sampler.ForgetDraws();
            summedWeights[i] = sum += sampler.Weight;
        }
        // Pruning waits until the misses have cost about as much as it will.
        (draws, hits) = (0, 0);
        patience = 16 + used / 4 + (listed.Count < samplers.Length ? StarvedDraws + 8L * nodes.Length : 0);
    }
}
