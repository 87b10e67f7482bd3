namespace PercolationActors.Kernels.Catalysis;

/// <summary>
/// A system's stickers, and the classes of their pairs. The pairs of a class have about the same barrier between them, which
/// depends on what is next to each sticker and, within a chain, on how many bonds lie between the two.
/// </summary>
internal sealed class Stickers
{
    /// <summary>The class of a pair that cannot bind.</summary>
    public const int NoClass = -1;

    /// <summary>The most bonds between two stickers in each class of loops. Beyond them, it is as between two chains.</summary>
    private static readonly int[] LoopLengths = [2, 3, 4, 6, 9, 14];

    private readonly Position[] positions;
    private readonly int[] firstClasses;
    private readonly List<(Surroundings, Surroundings)> classes = [];
    private readonly int surroundingsCount;

    public Stickers(Topology topology)
    {
        var (binding, kinds, parents, starts, _) = topology;
        bool IsSticker(int bead) => kinds[bead] is BeadKind.StickerA or BeadKind.StickerB;
        var around = Array.ConvertAll(kinds, kind => new Surroundings(kind, 0, 0));
        void Meet(int bead, int other) => around[bead] = around[bead].With(IsSticker(other));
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
        Beads = [.. Enumerable.Range(0, topology.Beads).Where(IsSticker)];
        Chains = Array.ConvertAll(Beads, bead => along[bead].Chain);
        Kinds = Array.ConvertAll(Beads, bead => kinds[bead]);
        BindsOwnKind = binding == Binding.Homo;
        List<Surroundings> present = [.. Beads.Select(bead => around[bead]).Distinct()];
        positions = Array.ConvertAll(Beads, bead => along[bead] with { Surroundings = present.IndexOf(around[bead]) });
        surroundingsCount = present.Count;
        firstClasses = new int[present.Count * present.Count];
        for (int a = 0; a < present.Count; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                bool binds = ForceField.Binds(binding, present[a].Kind, present[b].Kind);
                firstClasses[a * present.Count + b] = firstClasses[b * present.Count + a] = binds ? classes.Count : NoClass;
                classes.AddRange(
                    Enumerable.Repeat((present[a], present[b]), !binds ? 0 : BindsOwnKind ? 1 + LoopLengths.Length : 1));
            }
        }
    }

    /// <summary>Each sticker's bead, in ascending order.</summary>
    public int[] Beads { get; }

    public int[] Chains { get; }

    public BeadKind[] Kinds { get; }

    public bool BindsOwnKind { get; }

    public int Count => Beads.Length;

    public IReadOnlyList<(Surroundings, Surroundings)> Classes => classes;

    /// <summary>The backbone bonds in the smallest ring that two chains can form by binding twice.</summary>
    public int ShortestRing => Spacing(BeadKind.StickerA) + Spacing(BindsOwnKind ? BeadKind.StickerA : BeadKind.StickerB);

    public int ClassOf(int first, int second)
    {
        Position a = positions[first], b = positions[second];
        int between = firstClasses[a.Surroundings * surroundingsCount + b.Surroundings];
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

    private int Spacing(BeadKind kind) => Enumerable.Range(0, Count).Skip(1)
        .Where(i => Kinds[i] == kind && Chains[i] == Chains[i - 1]).Select(i => positions[i].BondsTo(positions[i - 1]))
        .DefaultIfEmpty(int.MaxValue / 2).Min();

    /// <param name="Neighbours">Along the backbone.</param>
    internal readonly record struct Surroundings(BeadKind Kind, byte Neighbours, byte StickerNeighbours)
    {
        public Surroundings With(bool sticker) =>
            new(Kind, (byte)(Neighbours + 1), (byte)(StickerNeighbours + (sticker ? 1 : 0)));
    }

    /// <param name="Depth">Bonds from the chain's first bead.</param>
    private readonly record struct Position(int Chain, int Arm, int Depth, int Surroundings = 0)
    {
        public int BondsTo(Position other) => Arm == other.Arm ? Math.Abs(Depth - other.Depth) : Depth + other.Depth;
    }
}
