using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;
using PercolationActors.Model.Chains;

namespace PercolationActors.Kernels.Cpu;

/// <summary>Beads sorted into cubic cells at least a range wide, x fastest. There are never more cells than beads.</summary>
internal sealed unsafe class CellGrid
{
    public const int KindBits = 4;

    public readonly int Side;

    /// <summary>Where each cell begins in <see cref="Sorted"/>, and last of all where that ends.</summary>
    public readonly int* Starts;

    /// <summary>W is the bead's tag.</summary>
    public readonly Site* Sorted;

    private readonly Beads beads;
    private readonly int[] tags;
    private readonly int* cellOf;

    /// <param name="tags">The beads to sort.</param>
    public CellGrid(Arena arena, Beads beads, int[] tags, float range)
    {
        (this.beads, this.tags) = (beads, tags);

        // With two cells a side, the neighbours to the left and right would be the same cell.
        int side = (int)Math.Min(beads.Box / range, Math.Cbrt(tags.Length));
        Side = side < 3 ? 1 : side;
        Starts = arena.Allocate<int>(Side * Side * Side + 1);
        Sorted = arena.Allocate<Site>(tags.Length);
        cellOf = arena.Allocate<int>(tags.Length);
    }

    /// <summary>A bead's index, and below it one bit for its kind.</summary>
    public static int Tag(int bead, BeadKind kind) => (bead << KindBits) | (1 << (int)kind);

    [MethodImpl(Kernel)]
    public void Sort()
    {
        int side = Side, cells = side * side * side;
        int* starts = Starts;
        Site* sites = beads.Sites;
        new Span<int>(starts, cells + 1).Clear();
        for (int n = 0; n < tags.Length; n++)
        {
            Site* site = sites + (tags[n] >>> KindBits);
            starts[cellOf[n] = (Slot(site->Z, side) * side + Slot(site->Y, side)) * side + Slot(site->X, side)]++;
        }

        // Each entry becomes its cell's end, and filling the cell backwards brings it down to the start.
        for (int cell = 0, total = 0; cell <= cells; cell++)
            starts[cell] = total += starts[cell];
        for (int n = tags.Length - 1; n >= 0; n--)
        {
            Site* slot = Sorted + --starts[cellOf[n]];
            *slot = sites[tags[n] >>> KindBits];
            slot->W = tags[n];
        }
    }

    [MethodImpl(Inline)]
    private static int Slot(int coordinate, int side) => (int)(((ulong)(uint)coordinate * (uint)side) >> 32);
}
