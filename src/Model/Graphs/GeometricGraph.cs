using System.Numerics;
using System.Runtime.CompilerServices;

namespace PercolationActors.Model.Graphs;

/// <summary>
/// Gives bonds in the order of a shuffled pool of candidates, without holding the pool. A copy that was refused would be
/// refused ever after, so the next bond is uniform over the unused copies whose chains have free stickers. It is found by
/// drawing uniformly from a larger set of copies until one is such a copy. That set is pruned when too many draws miss.
/// Each pair of types has a pool of its own, and a chain is one node for each type of sticker that it has.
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
    private readonly PairQuota quota;
    private readonly Generator?[] streams;

    /// <summary>Where each pair of types' samplers begin, and last of all their number.</summary>
    private readonly int[] firstSamplers;

    /// <summary>Each node's chain, and the bonds between nodes. Null where nodes are chains, and the network knows.</summary>
    private readonly (int[] Chains, PairCounts Bonds)? ofNodes;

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
        (quota, streams) = (new(spec), new Generator?[spec.Groups.Length]);
        nodes = LargeArrays.New<ChainNode>(spec.Nodes, cancel);
        ofNodes = spec.MixesTypes ? (LargeArrays.New<int>(spec.Nodes, cancel), new PairCounts(nodes.Length, cancel)) : null;
        pairs = LargeArrays.New<Pair>(Room(spec, listedPerChain), cancel);
        int placed = 0;
        // Within a factor of two in f, at least half of the copies drawn for a pair exist.
        CellList[] CellListsOf(int type) =>
        [
            .. spec.With(type).GroupBy(group => BitOperations.Log2((uint)group.Functionality)).Select(similar =>
            {
                var cellList = new CellList([.. similar], nodes, placed, spec.Reach!.Value, cancel);
                placed += cellList.Chains;
                return cellList;
            }),
        ];
        var byType = spec.Types.Stickers.ToDictionary(type => type, CellListsOf);
        cellLists = [.. spec.Types.Stickers.SelectMany(type => byType[type])];
        PairSampler[][] byPair = [.. spec.Types.Pairs.Select(pair => SamplersOf(byType[pair.First], byType[pair.Second], pair))];
        samplers = [.. byPair.SelectMany(each => each)];
        firstSamplers = [.. Enumerable.Range(0, byPair.Length + 1).Select(pair => byPair.Take(pair).Sum(each => each.Length))];
        summedWeights = new double[samplers.Length];
    }

    /// <summary>By chain. Those without stickers come last and have no place.</summary>
    public ReadOnlySpan<ChainNode> Nodes => nodes;

    public static long MemoryBytes(GraphSpec spec) =>
        28 * spec.Nodes + MemberPositions.MemoryBytes(spec.Nodes) + 8 * Room(spec, ListedPerChain)
        + (spec.MixesTypes ? 4 * spec.Nodes + 2 * spec.MostBonds * PairCounts.BytesPerPair : 0);

    public void Start(ulong seed)
    {
        random = new Generator(seed);
        quota.Start();
        ofNodes?.Bonds.Clear();
        Array.Clear(streams);
        foreach (var cellList in cellLists)
            cellList.Scatter(ref random, streams, ofNodes?.Chains);
        listed.Clear();
        foreach (var sampler in samplers)
            sampler.List = null;
        Survey(starved: false);
    }

    public bool TryNext(out Bond bond)
    {
        for (int types = quota.Next(); types != BeadTypes.NoPair && WeightOf(types) > 0;)
        {
            if (++draws % 1024 == 0)
                cancel.ThrowIfCancellationRequested();
            var sampler = DrawSampler(types);
            var pair = sampler.Draw(pairs, nodes, ofNodes is null ? network : null, ref random);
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
            ofNodes?.Bonds.Add(pair.First, pair.Second);
            bond = new(ofNodes?.Chains[pair.First] ?? pair.First, ofNodes?.Chains[pair.Second] ?? pair.Second,
                first.ShiftOf(second));
            return true;
        }
        bond = default;
        return false;
    }

    /// <summary>For the self-loops, the expected pairs with a margin, and the one place that a list must leave over.</summary>
    private static long Room(GraphSpec spec, double listedPerChain) =>
        spec.OwnPairs + 1
        + (long)Math.Min(listedPerChain * spec.Nodes, spec.NearPairs + 8 * Math.Sqrt(spec.NearPairs) + 16);

    private static PairSampler[] SamplersOf(CellList[] a, CellList[] b, TypePair pair) => pair.First == pair.Second
        ? [.. a.Select(PairSampler.OfSelfLoops), .. a.SelectMany((first, i) => a[i..], PairSampler.Between)]
        : [.. a.SelectMany(_ => b, PairSampler.Between)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WeightOf(int types) =>
        firstSamplers[types + 1] > firstSamplers[types] ? summedWeights[firstSamplers[types + 1] - 1] : 0;

    /// <summary>A pair's copies are alike, so its bonds are taken to have used the lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsUnused(Pair pair, int copy)
    {
        ref readonly ChainNode first = ref nodes[pair.First], second = ref nodes[pair.Second];
        int copies = pair.First == pair.Second ? first.Functionality / 2 : Math.Min(first.Functionality, second.Functionality);
        int mostUsed = Math.Min(first.Functionality - first.Free, second.Functionality - second.Free);
        return copy < copies && (copy >= mostUsed ||
            copy >= (ofNodes?.Bonds[pair.First, pair.Second] ?? network.BondsBetween(pair.First, pair.Second)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PairSampler DrawSampler(int types)
    {
        double at = random.Fraction() * WeightOf(types);
        int index = firstSamplers[types];
        foreach (double sum in summedWeights.AsSpan(index..firstSamplers[types + 1]))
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
            summedWeights[i] = sum = (firstSamplers.Contains(i) ? 0 : sum) + sampler.Weight;
        }
        // Pruning waits until the misses have cost about as much as it will.
        (draws, hits) = (0, 0);
        patience = 16 + used / 4 + (listed.Count < samplers.Length ? StarvedDraws + 8L * nodes.Length : 0);
    }
}
