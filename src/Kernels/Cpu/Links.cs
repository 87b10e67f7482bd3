namespace PercolationActors.Kernels.Cpu;

/// <summary>Flags for what joins a bead to the next two of its chain. Other bonds and angles are in a domain's lists.</summary>
internal static class Links
{
    public const int BondsNext = 1, BendsNextTwo = 2, FlagBits = 6;

    private const int RepelsNextWellsOff = 4, RepelsSecondWellsOff = 8, WellsOnShift = 2;

    public static int RepelsNext(bool wellsOn) => RepelsNextWellsOff << (wellsOn ? WellsOnShift : 0);

    public static int RepelsSecond(bool wellsOn) => RepelsSecondWellsOff << (wellsOn ? WellsOnShift : 0);

    public static byte[] FlagsOf(PolymerSystem system, Topology topology)
    {
        var (_, typeOf, parents, _, _) = topology;
        var flags = new byte[topology.Beads];
        for (int bead = 1; bead < topology.Beads; bead++)
        {
            int parent = parents[bead];
            if (parent < 0)
                continue;
            if (parent == bead - 1)
                flags[parent] |= BondsNext;
            if (topology.EndsAngle(bead) && parents[parent] == bead - 2)
                flags[bead - 2] |= BendsNextTwo;
            bool hasSecond = parents[bead - 1] >= 0 && parent != bead - 2;
            foreach (bool wellsOn in (ReadOnlySpan<bool>)[false, true])
            {
                if (parent == bead - 1 || PairRule.OnlyRepel(system, typeOf[bead - 1], typeOf[bead], wellsOn))
                    flags[bead - 1] |= (byte)RepelsNext(wellsOn);
                if (hasSecond && PairRule.OnlyRepel(system, typeOf[bead - 2], typeOf[bead], wellsOn))
                    flags[bead - 2] |= (byte)RepelsSecond(wellsOn);
            }
        }
        return flags;
    }
}
