namespace PercolationActors.Model.Chains;

/// <summary>What a type of bead is for. A sticker of a group without two sides is a <see cref="StickerA"/>.</summary>
public enum BeadKind : byte { Linker, StickerA, StickerB, SideBead }

/// <summary>
/// Every bead of a system and its permanent bonds. A chain is a contiguous run of beads and a tree: each bead but the
/// first is bonded to an earlier one, its parent, so one forward pass makes a chain whole.
/// </summary>
/// <param name="TypeOf">For each bead, one of the <paramref name="Types"/>.</param>
/// <param name="Parents">For each bead, the earlier bead that it is bonded to; −1 for a chain's first.</param>
/// <param name="ChainStarts">Each chain's first bead, and last of all the number of beads.</param>
public sealed record Topology(BeadTypes Types, byte[] TypeOf, int[] Parents, int[] ChainStarts, Side[] ChainSides)
{
    public BeadKind[] Kinds { get; } = Array.ConvertAll(TypeOf, type => Types.KindOf(type));

    public int Beads => TypeOf.Length;

    public int Chains => ChainSides.Length;

    /// <summary>
    /// Lays a system out species by species. A chain is its core (stars only), each arm from the core outwards, and then two
    /// side beads for each sticker that carries them.
    /// </summary>
    public static Topology Of(PolymerSystem system)
    {
        int beads = checked((int)system.Beads), chains = checked((int)system.Chains);
        var (types, parents, starts, sides) = (new byte[beads], new int[beads], new int[chains + 1], new Side[chains]);
        int chain = 0, first = 0;
        foreach (var species in system.Fractions())
        {
            var layout = LayOut(species, system.Types);
            for (int copy = 0; copy < species.Count; copy++, first += layout.Count)
            {
                for (int i = 0; i < layout.Count; i++)
                    (types[first + i], parents[first + i]) = ((byte)layout[i].Type, i == 0 ? -1 : first + layout[i].Parent);
                starts[chain] = first;
                sides[chain++] = species.Side;
            }
        }

        starts[chains] = beads;
        return new(system.Types, types, parents, starts, sides);
    }

    public bool IsSticker(int bead) => Kinds[bead] is BeadKind.StickerA or BeadKind.StickerB;

    /// <summary>In ascending order.</summary>
    public int[] StickerBeads() => [.. Enumerable.Range(0, Beads).Where(IsSticker)];

    /// <summary>The place of two beads' types among the pairs that bind, or <see cref="BeadTypes.NoPair"/>.</summary>
    public int PairOf(int bead, int other) => Types.PairOf(TypeOf[bead], TypeOf[other]);

    /// <summary>
    /// Whether the bead, its parent and its grandparent bend. Side beads do not, nor do two arms about a star's core.
    /// </summary>
    public bool EndsAngle(int bead) => Kinds[bead] != BeadKind.SideBead && Parents[bead] >= 0 && Parents[Parents[bead]] >= 0;

    private static List<(int Type, int Parent)> LayOut(Species species, BeadTypes types)
    {
        var beads = new List<(int Type, int Parent)>();
        if (species.Arms > 1)
            beads.Add((BeadTypes.Linker, -1));
        for (int arm = 0; arm < species.Arms; arm++)
        {
            for (int i = 0; i < species.ArmLength; i++)
                beads.Add((types.TypeOf(species.LetterAt(i), species.Side), i == 0 && arm > 0 ? 0 : beads.Count - 1));
        }

        for (int i = 0; i < species.BackboneBeads; i++)
        {
            if (types.CarriesSideBeads(beads[i].Type))
                beads.AddRange([(types.SideBead, i), (types.SideBead, i)]);
        }

        return beads;
    }
}
