namespace PercolationActors.Kernels.Catalysis;

/// <summary>
/// A system's stickers, and the classes of their pairs. The pairs of a class have about the same barrier between them, which
/// depends on what is next to each sticker and, within a chain, on how many bonds lie between the two. They have one binding
/// energy, but may be of several types, which then learn their barrier together.
/// </summary>
internal sealed class Stickers
{
    /// <summary>The class of a pair that cannot bind.</summary>
    public const int NoClass = -1;

    /// <summary>The most bonds between two stickers in each class of loops. Beyond them, it is as between two chains.</summary>
    private static readonly int[] LoopLengths = [2, 3, 4, 6, 9, 14];

    private readonly Position[] positions;
    private readonly int[] firstClasses;
    private readonly List<PairClass> classes = [];
    private readonly int sortCount;

    public Stickers(PolymerSystem system, Topology topology)
    {
        var (types, typeOf, parents, starts, _) = topology;
        var kinds = topology.Kinds;
        var around = Array.ConvertAll(typeOf, type => new Surroundings(types.KindOf(type), types.CarriesSideBeads(type), 0, 0));
        void Meet(int bead, int other) => around[bead] = around[bead].With(kinds[other] == kinds[bead]);
        var along = new Position[topology.Beads];
        for (int chain = 0; chain < topology.Chains; chain++)
        {
            along[starts[chain]] = new(chain, Arm: -1, Depth: 0);
            for (int bead = starts[chain] + 1; bead < starts[chain + 1] && kinds[bead] != BeadKind.SideBead; bead++)
            {
                var parent = along[parents[bead]];
                along[bead] = new(chain, parent.Depth == 0 ? bead : parent.Arm, parent.Depth + 1);
                Meet(bead, parents[bead]);
                Meet(parents[bead], bead);
            }
        }
        Beads = topology.StickerBeads();
        Chains = Array.ConvertAll(Beads, bead => along[bead].Chain);
        Types = Array.ConvertAll(Beads, bead => (int)typeOf[bead]);
        List<(int Type, Surroundings Around)> sorts = [.. Beads.Select(bead => ((int)typeOf[bead], around[bead])).Distinct()];
        positions = Array.ConvertAll(Beads, bead => along[bead] with { Sort = sorts.IndexOf((typeOf[bead], around[bead])) });
        (sortCount, firstClasses) = (sorts.Count, new int[sorts.Count * sorts.Count]);
        bool loops = types.HasSideBeads || !system.ChainsHaveSides;
        for (int a = 0; a < sortCount; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                int pair = types.PairOf(sorts[a].Type, sorts[b].Type);
                firstClasses[a * sortCount + b] = firstClasses[b * sortCount + a] = pair == BeadTypes.NoPair ? NoClass
                    : FirstClassOf(new(sorts[a].Around, sorts[b].Around, system.EnergyOf(pair)), loops);
            }
        }

        int Spacing(int type) => ShortestGap(i => types.KindOf(Types[i]) == types.KindOf(type));
        ShortestRing = types.Pairs.Select(pair => Spacing(pair.First) + Spacing(pair.Second)).DefaultIfEmpty().Min();
    }

    /// <summary>Each sticker's bead, in ascending order.</summary>
    public int[] Beads { get; }

    public int[] Chains { get; }

    public int[] Types { get; }

    public int Count => Beads.Length;

    public IReadOnlyList<PairClass> Classes => classes;

    /// <summary>The backbone bonds in the smallest ring that two chains can form by binding twice.</summary>
    public int ShortestRing { get; }

    public int ClassOf(int first, int second)
    {
        Position a = positions[first], b = positions[second];
        int between = firstClasses[a.Sort * sortCount + b.Sort];
        if (a.Chain != b.Chain || between == NoClass)
            return between;
        int bonds = a.BondsTo(b);
        for (int loop = 0; loop < LoopLengths.Length; loop++)
        {
            if (bonds <= LoopLengths[loop])
                return bonds == 1 ? NoClass : between + 1 + loop;
        }
        return between;
    }

    private int FirstClassOf(PairClass pair, bool loops)
    {
        int first = classes.FindIndex(known => known == pair || known == pair with { A = pair.B, B = pair.A });
        if (first >= 0)
            return first;
        first = classes.Count;
        classes.AddRange(Enumerable.Repeat(pair, loops ? 1 + LoopLengths.Length : 1));
        return first;
    }

    private int ShortestGap(Func<int, bool> counts)
    {
        Position[] chosen = [.. Enumerable.Range(0, Count).Where(counts).Select(i => positions[i])];
        return chosen.Zip(chosen.Skip(1)).Where(pair => pair.First.Chain == pair.Second.Chain)
            .Select(pair => pair.First.BondsTo(pair.Second)).DefaultIfEmpty(int.MaxValue / 2).Min();
    }

    internal readonly record struct PairClass(Surroundings A, Surroundings B, double Energy);

    /// <param name="Neighbours">Along the backbone.</param>
    internal readonly record struct Surroundings(BeadKind Kind, bool SideBeads, byte Neighbours, byte LikeNeighbours)
    {
        public Surroundings With(bool alike) =>
            this with { Neighbours = (byte)(Neighbours + 1), LikeNeighbours = (byte)(LikeNeighbours + (alike ? 1 : 0)) };
    }

    /// <param name="Depth">Bonds from the chain's first bead.</param>
    /// <param name="Sort">Numbers its type with its surroundings.</param>
    private readonly record struct Position(int Chain, int Arm, int Depth, int Sort = 0)
    {
        public int BondsTo(Position other) => Arm == other.Arm ? Math.Abs(Depth - other.Depth) : Depth + other.Depth;
    }
}
