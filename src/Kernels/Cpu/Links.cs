using PercolationActors.Model.Chains;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// The topology as the kernels want it: flags for what joins bead i to i + 1 and i + 2, and lists for the rest.
/// </summary>
internal sealed unsafe class Links
{
    public const int BondsNext = 1, BendsNextTwo = 2;

    private const int RepelsNextWellsOff = 4, RepelsSecondWellsOff = 8, WellsOnShift = 2;

    public readonly int* Flags;

    /// <summary>Bonds to side beads, and from a star's core to its later arms.</summary>
    public readonly PairList Branches;

    /// <summary>The angles that begin with such a bond, as pairs from the middle bead to each end.</summary>
    public readonly PairList AnglesInward, AnglesOutward;

    public Links(Arena arena, Topology topology)
    {
        Flags = arena.Allocate<int>(topology.Beads);
        (Branches, AnglesInward, AnglesOutward) = (new(arena), new(arena), new(arena));
        var (binding, kinds, parents, _, _) = topology;
        for (int bead = 1; bead < topology.Beads; bead++)
        {
            int parent = parents[bead];
            if (parent == bead - 1)
                Flags[parent] |= BondsNext;
            else if (parent >= 0)
                Branches.Add(parent, bead);

            if (topology.EndsAngle(bead) && parents[parent] == bead - 2)
            {
                Flags[bead - 2] |= BendsNextTwo;
            }
            else if (topology.EndsAngle(bead))
            {
                AnglesInward.Add(parent, parents[parent]);
                AnglesOutward.Add(parent, bead);
            }

            // Beads next to each other in memory need not be of one chain: the pair rules alone decide.
            foreach (bool wellsOn in (ReadOnlySpan<bool>)[false, true])
            {
                if (parent == bead - 1 || ForceField.Repels(binding, kinds[bead - 1], kinds[bead], wellsOn))
                    Flags[bead - 1] |= RepelsNext(wellsOn);
                if (bead >= 2 && parent != bead - 2 && ForceField.Repels(binding, kinds[bead - 2], kinds[bead], wellsOn))
                    Flags[bead - 2] |= RepelsSecond(wellsOn);
            }
        }
    }

    public static int RepelsNext(bool wellsOn) => RepelsNextWellsOff << (wellsOn ? WellsOnShift : 0);

    public static int RepelsSecond(bool wellsOn) => RepelsSecondWellsOff << (wellsOn ? WellsOnShift : 0);
}
