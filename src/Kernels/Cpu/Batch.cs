using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// A short run of a domain's slots, with an array a coordinate, so that a neighbour along the chain is a shifted load. It stays
/// in the first-level cache while it goes through several short loops. One long loop would run out of registers, and its rounds
/// could not overlap.
/// </summary>
internal unsafe struct Batch<I>(Arena arena) where I : unmanaged, IInts<I>
{
    public const int MostSlots = ShortAxes.Length;

    /// <summary>They go on for one vector past the batch's end.</summary>
    public readonly ShortAxes Positions = arena.AllocateShortAxes();

    public readonly int* Tags = arena.Allocate<int>(MostSlots);

    /// <summary>What each bead exerts on the next one and on the second next. They begin two beads before the batch.</summary>
    public readonly ShortAxes OnNext = arena.AllocateShortAxes(), OnSecond = arena.AllocateShortAxes();

    /// <summary>In units of 1 / <see cref="ForceSums.Scale"/>.</summary>
    public readonly ShortAxes Forces = arena.AllocateShortAxes();

    public readonly ShortAxes Noise = arena.AllocateShortAxes();

    /// <summary>For what one loop hands to the next.</summary>
    public readonly float* Scalars = arena.Allocate<float>(MostSlots);

    /// <summary>A bead's terms along its chain are rounded as one sum, which the bits of stored energies depend on.</summary>
    public readonly float* Energies = arena.Allocate<float>(MostSlots), Virials = arena.Allocate<float>(MostSlots);

    public nint Start, Count;

    /// <summary>Asks for what the move will touch, while the arithmetic units are busy.</summary>
    [MethodImpl(Inline)]
    public static void Prefetch(in Axes<float> velocities, in Axes<float> nextVelocities, nint at)
    {
        Prefetch(velocities, at);
        Prefetch(nextVelocities, at);
    }

    [MethodImpl(Inline)]
    public static void Prefetch(in Axes<int> anchors, Int4* nextPositions, nint at)
    {
        Prefetch(anchors, at);
        for (int line = 0; Sse.IsSupported && line < I.Count; line += 4)
            Sse.Prefetch0(nextPositions + at + line);
    }

    [MethodImpl(Kernel)]
    public void Load(Beads beads, Domain domain, int start)
    {
        (Start, Count) = (start, Math.Min(MostSlots, domain.End - start));
        foreach (var terms in (ReadOnlySpan<ShortAxes>)[OnNext, OnSecond])
            (start == domain.Start ? default : Fixed3<I>.Load(terms, MostSlots - I.Count)).Store(terms, -I.Count);
        Int4* positions = beads.Now.Positions + start;
        var axes = Positions;
        int* tags = Tags;
        for (nint i = 0, count = Count; i <= count; i += I.Count, positions += I.Count)
        {
            Fixed3<I>.Load(positions, out I tag).Store(axes, i);
            *(I*)(tags + i) = tag;
        }
    }

    [MethodImpl(Inline)]
    private static void Prefetch<T>(in Axes<T> axes, nint at) where T : unmanaged
    {
        if (!Sse.IsSupported)
            return;
        Sse.Prefetch0(axes.X + at);
        Sse.Prefetch0(axes.Y + at);
        Sse.Prefetch0(axes.Z + at);
    }
}
