using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// Whole chains from one region of the box, which one thread moves at a time. It finds all forces on its own beads and
/// writes to no others, so a pair that lies in two domains is listed and evaluated by both.
/// </summary>
internal sealed unsafe class Domain(Arena arena)
{
    /// <summary>Domains begin and end on multiples of this: the widest vector, and a cache line of each coordinate.</summary>
    public const int Alignment = 16;

    /// <summary>Bonds to side beads, and from a star's core to its later arms.</summary>
    public readonly PairList Branches = new(arena);

    /// <summary>The angles that begin with such a bond, as pairs from the middle bead to each end.</summary>
    public readonly PairList AnglesInward = new(arena), AnglesOutward = new(arena);

    public readonly PartnerList Partners = new(arena);

    /// <summary>Its slots, of which the last few may be empty.</summary>
    public int Start, End;

    /// <summary>Its chains' places in the sorted order.</summary>
    public Range Ranks;

    /// <summary>Fetches its positions in order, which is quicker than missing each when a list first names it.</summary>
    [MethodImpl(Kernel)]
    public void Prefetch(Int4* positions)
    {
        for (Int4* line = positions + Start, end = positions + End; Sse.IsSupported && line < end; line += 4)
            Sse.Prefetch1(line);
    }

    /// <summary>
    /// Where the sums of those slots lie after the domain's first, in bytes. Other domains' slots get spare sums after its last,
    /// one for each lane, so that no addition waits for the one before.
    /// </summary>
    [MethodImpl(Kernel)]
    public void FindSums<I>(int* slots, nint count, uint* offsets) where I : unmanaged, IInts<I>
    {
        I start = Start, spare = I.Indices + (End - Start);
        for (nint n = 0; n < count; n += I.Count)
            *(I*)(offsets + n) = I.MinUnsigned(*(I*)(slots + n) - start, spare) << Int4.SizeBits;
    }

    [MethodImpl(Inline)]
    public I Owns<I>(I slots) where I : unmanaged, IInts<I> => I.Less(Start - 1, slots) & I.Less(slots, End);
}
