using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// A short run of a domain's slots, with an array a coordinate, so that a neighbour along the chain is a shifted load.
/// It stays in the first-level cache from the bonds to the move.
/// </summary>
internal unsafe struct Batch<I>(Arena arena) where I : unmanaged, IInts<I>
{
    public const int MostSlots = 256;

    // A system smaller than this stays in the second-level cache, where prefetching only costs.
    private const int CachedSlots = 6000;

    /// <summary>They go on for one vector past the batch's end.</summary>
    public readonly Axes<int> Positions = arena.AllocateAxes<int>(MostSlots);

    public readonly int* Tags = arena.Allocate<int>(MostSlots);

    /// <summary>In units of 1 / <see cref="ForceSums.Scale"/>.</summary>
    public readonly Axes<int> Forces = arena.AllocateAxes<int>(MostSlots);

    /// <summary>Noise is drawn in a loop of its own: the hash is one long chain that would stall the rest.</summary>
    public readonly Axes<int> Noise = arena.AllocateAxes<int>(MostSlots);

    /// <summary>What the last vector of the batch before exerts on this one: two terms of pairs, and two of angles.</summary>
    public readonly Fixed3<I>* Carried = arena.Allocate<Fixed3<I>>(0);

    public nint Start, Count;

    /// <summary>Asks for what the move will touch and the next batch will load, while the arithmetic units are busy.</summary>
    [MethodImpl(Inline)]
    public static void Prefetch(Beads beads, nint slot)
    {
        if (!Sse.IsSupported || beads.Slots < CachedSlots || (slot & (Domain.Alignment - 1)) != 0)
            return;
        Prefetch(beads.Now.Velocities, slot);
        Prefetch(beads.Next.Velocities, slot);
        Prefetch(beads.PrunedAt, slot);
        Prefetch(beads.Next.Positions + slot);
        Prefetch(beads.Now.Positions + slot + MostSlots);
        Sse.Prefetch0(beads.Labels + slot + MostSlots);
    }

    [MethodImpl(Kernel)]
    public void Load(Beads beads, Domain domain, int start)
    {
        (Start, Count) = (start, Math.Min(MostSlots, domain.End - start));
        if (start == domain.Start)
            new Span<Fixed3<I>>(Carried, 4).Clear();
        Int4* positions = beads.Now.Positions + start;
        var axes = Positions;
        int* tags = Tags;
        for (nint i = 0, count = Count; i <= count; i += I.Count)
        {
            Fixed3<I>.Load(positions + i, out I tag).Store(axes, i);
            *(I*)(tags + i) = tag;
        }
    }

    [MethodImpl(Inline)]
    private static void Prefetch<T>(in Axes<T> axes, nint slot) where T : unmanaged
    {
        Sse.Prefetch0(axes.X + slot);
        Sse.Prefetch0(axes.Y + slot);
        Sse.Prefetch0(axes.Z + slot);
    }

    [MethodImpl(Inline)]
    private static void Prefetch(Int4* positions)
    {
        Sse.Prefetch0(positions);
        Sse.Prefetch0(positions + 4);
        Sse.Prefetch0(positions + 8);
        Sse.Prefetch0(positions + 12);
    }
}
