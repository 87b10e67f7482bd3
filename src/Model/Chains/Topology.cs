namespace PercolationActors.Model.Chains;

/// <summary>A homo sticker is a <see cref="StickerA"/>.</summary>
public enum BeadKind : byte { Linker, StickerA, StickerB, SideBead }

/// <summary>
/// Every bead of a system and its permanent bonds. A chain is a contiguous run of beads and a tree: each bead but the
/// first is bonded to an earlier one, its parent, so one forward pass makes a chain whole.
/// </summary>
/// <param name="Parents">For each bead, the earlier bead that it is bonded to; −1 for a chain's first.</param>
/// <param name="ChainStarts">Each chain's first bead, and last of all the number of beads.</param>
public sealed record Topology(Binding Binding, BeadKind[] Kinds, int[] Parents, int[] ChainStarts, Side[] ChainSides)
{
    public int Beads => Kinds.Length;

    public int Chains => ChainSides.Length;

    /// <summary>
    /// Lays a system out species by species. A chain is its core (stars only), each arm from the core outwards, and then,
    /// in the homo model, two side beads for each sticker in turn.
    /// </summary>
    public static Topology Of(PolymerSystem system)
    {
        int beads = checked((int)system.Beads), chains = checked((int)system.Chains);
        var topology = new Topology(system.Binding, new BeadKind[beads], new int[beads], new int[chains + 1], new Side[chains]);
        int chain = 0, first = 0;
        foreach (var species in system.Fractions())
        {
            var layout = LayOut(species, system.Binding);
            for (int copy = 0; copy < species.Count; copy++, first += layout.Count)
            {
                for (int i = 0; i < layout.Count; i++)
                {
                    topology.Kinds[first + i] = layout[i].Kind;
                    topology.Parents[first + i] = i == 0 ? -1 : first + layout[i].Parent;
                }
                topology.ChainStarts[chain] = first;
                topology.ChainSides[chain++] = species.Side;
            }
        }
        topology.ChainStarts[chains] = beads;
        return topology;
    }

    /// <summary>
    /// Whether the bead, its parent and its grandparent bend. Side beads do not, nor do two arms about a star's core.
    /// </summary>
    public bool EndsAngle(int bead) => Kinds[bead] != BeadKind.SideBead && Parents[bead] >= 0 && Parents[Parents[bead]] >= 0;

    private static List<(BeadKind Kind, int Parent)> LayOut(Species species, Binding binding)
    {
        var sticker = species.Side == Side.A ? BeadKind.StickerA : BeadKind.StickerB;
        var beads = new List<(BeadKind Kind, int Parent)>();
        if (species.Arms > 1)
            beads.Add((BeadKind.Linker, -1));
        for (int arm = 0; arm < species.Arms; arm++)
        {
            for (int i = 0; i < species.ArmLength; i++)
                beads.Add((species.IsSticker(i) ? sticker : BeadKind.Linker, i == 0 && arm > 0 ? 0 : beads.Count - 1));
        }
        for (int i = 0; binding == Binding.Homo && i < species.BackboneBeads; i++)
        {
            if (beads[i].Kind == sticker)
                beads.AddRange([(BeadKind.SideBead, i), (BeadKind.SideBead, i)]);
        }
        return beads;
    }
}
