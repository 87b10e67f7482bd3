namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// The W of a bead's position. From the top: two bits that tell a chain from those next to it in memory, the slot, and one bit
/// for the kind. So tags without their kinds are close only for beads that are close along one chain. An empty slot has 0.
/// </summary>
internal static class Tag
{
    public const int KindBits = 4, Kinds = (1 << KindBits) - 1, SlotBits = 26, Slots = (1 << SlotBits) - 1;

    public static int Of(int chainRank, int slot, BeadKind kind) => (((chainRank << SlotBits) | slot) << KindBits) | Of(kind);

    public static int Of(BeadKind kind) => 1 << (int)kind;
}
