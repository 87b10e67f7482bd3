using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>One of the columns, each as long as the box in x, into which a search is divided.</summary>
internal readonly record struct Tile(int Y, int CountY, int Z, int CountZ);

/// <summary>A tile's layers of cells along one axis, after <paramref name="Margin"/> layers and before one more.</summary>
internal readonly record struct Layers(int Side, int First, int Own, int Margin)
{
    public int Count { get; } = Math.Min(Margin + Own + 1, Side);

    /// <summary>A little more than the layers cover, against rounding.</summary>
    public Arc Arc => new(
        (int)Snapshot.ToFraction((First + Count / 2.0) / Side), (float)((Count / 2.0 / Side + 1e-5) * Snapshot.Period));

    public static Layers Of(int side, int tile, int tiles, int margin)
    {
        int from = side * tile / tiles, to = side * (tile + 1) / tiles;
        return new(side, (from - margin + side) % side, to - from, margin);
    }

    [MethodImpl(Inline)]
    public static int CellOf(int coordinate, int side) => (int)(((ulong)(uint)coordinate * (uint)side) >> 32);

    /// <summary>Counted from the first; <see cref="Count"/> or more if the coordinate lies in none.</summary>
    [MethodImpl(Inline)]
    public int LayerOf(int coordinate)
    {
        int layer = CellOf(coordinate, Side) - First;
        return layer + (Side & (layer >> 31));
    }
}

/// <summary>The beads in and next to one tile, sorted into cubic cells, x fastest. It is small enough to stay in cache.</summary>
internal sealed unsafe class CellGrid<F, I>(Arena arena, Layout layout, Extents extents)
    where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    /// <summary>Where each cell begins in <see cref="Sorted"/>, and last of all where that ends.</summary>
    public int* Starts = arena.Allocate<int>(0);

    public Int4* Sorted = arena.Allocate<Int4>(0);

    // The slots to sort, and their cells.
    private readonly PairList members = new(arena);
    private nint cellCapacity, siteCapacity;

    /// <param name="kinds">The bits of the kinds to take.</param>
    [MethodImpl(Kernel)]
    public void Sort(Int4* positions, Layers alongY, Layers alongZ, int kinds)
    {
        Select(positions, alongY.Arc, alongZ.Arc, kinds);
        int side = alongY.Side, cells = side * alongY.Count * alongZ.Count;
        if (cells > cellCapacity)
            Starts = arena.Resize(Starts, 0, cellCapacity = cells);
        if (members.Count > siteCapacity)
            Sorted = arena.Resize(Sorted, 0, siteCapacity = members.Count + members.Count / 8);
        int* starts = Starts, slots = members.First, cellOf = members.Second;
        Int4* sorted = Sorted;

        // One more cell takes the few beads that lie just outside.
        new Span<int>(starts, cells + 1).Clear();
        for (nint n = 0, count = members.Count; n < count; n++)
        {
            Int4* position = positions + slots[n];
            int y = alongY.LayerOf(position->Y), z = alongZ.LayerOf(position->Z);
            bool inside = y < alongY.Count && z < alongZ.Count;
            starts[cellOf[n] = inside ? (z * alongY.Count + y) * side + Layers.CellOf(position->X, side) : cells]++;
        }

        // Each entry becomes its cell's end, and filling the cell backwards brings it down to the start.
        for (int cell = 0, total = 0; cell <= cells; cell++)
            starts[cell] = total += starts[cell];
        for (nint n = members.Count - 1; n >= 0; n--)
            sorted[--starts[cellOf[n]]] = positions[slots[n]];
    }

    [MethodImpl(Kernel)]
    private void Select(Int4* positions, Arc y, Arc z, int kinds)
    {
        members.Count = 0;
        for (int domain = 0; domain < layout.Domains.Length; domain++)
        {
            foreach (ref var run in extents.Of(domain))
            {
                if (!y.Meets(run.Y) || !z.Meets(run.Z))
                    continue;
                members.Reserve(run.End - run.Start);
                int* slots = members.First + members.Count;
                for (int i = run.Start, end = run.End; i < end; i += I.Count)
                {
                    var position = Fixed3<I>.Load(positions + i, out I tag);
                    I hit = y.Holds<F, I>(position.Y) & z.Holds<F, I>(position.Z) & I.Less(0, tag & kinds);
                    slots += I.StoreChosen(I.Indices + i, I.Bits(hit), slots);
                }
                members.Count = (nint)(slots - members.First);
            }
        }
    }
}
