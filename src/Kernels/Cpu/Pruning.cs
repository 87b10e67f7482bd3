using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>Appends to one list the pairs of another that are within a range.</summary>
internal static unsafe class Pruning<F, I> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    // Room is made a batch at a time, so that a list takes memory for what it keeps, not for what it is offered.
    private const int Batch = 512;

    [MethodImpl(Kernel)]
    public static void Keep(Int4* positions, PairList from, PairList to, float range2, float aspect)
    {
        uint* hits = stackalloc uint[Batch / I.Count];
        for (nint start = 0; start < from.Count; start += Batch)
        {
            to.Reserve(Batch);
            int count = (int)Math.Min(Batch, from.Count - start);
            Test(positions, from.First + start, from.Second + start, count, range2, aspect, hits);
            int* first = from.First + start, second = from.Second + start, keptFirst = to.First, keptSecond = to.Second;
            nint kept = to.Count;
            uint* hit = hits;
            for (int* end = second + count; second < end; first += I.Count, second += I.Count)
                kept += Store(*(I*)first, *(I*)second, *hit++, keptFirst + kept, keptSecond + kept);
            to.Count = kept;
        }
    }

    [MethodImpl(Kernel)]
    public static void Keep(Int4* positions, QuadList from, PairList to, float range2, float aspect)
    {
        uint* hits = stackalloc uint[Batch / I.Count];
        for (nint start = 0; start < from.Count; start += Batch)
        {
            to.Reserve(Batch);
            int count = (int)Math.Min(Batch, from.Count - start);
            TestQuads(positions, from.First + start / QuadList.Size, from.Second + start, count, range2, aspect, hits);
            int* first = from.First + start / QuadList.Size, second = from.Second + start;
            int* keptFirst = to.First, keptSecond = to.Second;
            nint kept = to.Count;
            uint* hit = hits;
            for (int* end = second + count; second < end; first += I.Count / QuadList.Size, second += I.Count)
            {
                I firsts = I.Spread(first), seconds = *(I*)second;
                kept += Store(firsts, seconds, *hit++ & I.Bits(I.Less(0, firsts ^ seconds)), keptFirst + kept, keptSecond + kept);
            }
            to.Count = kept;
        }
    }

    /// <param name="from">With one first slot in each vector.</param>
    [MethodImpl(Kernel)]
    public static void Keep(Int4* positions, QuadList from, RowList to, float range2, float aspect, int gap)
    {
        F limit = range2, alongZ = aspect;
        int* firsts = from.First, seconds = from.Second;
        for (nint n = 0, end, count = from.Count; n < count; n = end)
        {
            int first = firsts[n >> 2];
            for (end = n + I.Count; end < count && firsts[end >> 2] == first;)
                end += I.Count;
            to.Reserve(end - n + I.Count);
            int* kept = to.Second + to.Count;
            I centre = I.Repeat(positions + first), self = first;
            for (int* second = seconds + n; second < seconds + end; second += I.Count)
            {
                Prefetch(second);
                F r2 = Wide3<F, I>.From(Fixed3<I>.Between(positions, centre, second)).Stretched(alongZ).Square();
                I hit = F.Less(r2, limit) & I.Less(0, self ^ *(I*)second);
                kept += I.StoreChosen(*(I*)second, I.Bits(hit), kept);
            }

            *(I*)kept = gap;
            nint rows = (nint)((nuint)to.Count / (uint)I.Count);
            to.Count = ((nint)(kept - to.Second) + I.Count - 1) & -I.Count;
            for (; rows * I.Count < to.Count; rows += I.Count)
                *(I*)(to.First + rows) = self;
        }
    }

    /// <param name="hits">Gets a bit for each pair, a vector's in each element.</param>
    [MethodImpl(Kernel)]
    private static void Test(Int4* positions, int* first, int* second, int count, float range2, float aspect, uint* hits)
    {
        F limit = range2, alongZ = aspect;
        for (int* end = second + count; second < end; first += I.Count, second += I.Count)
        {
            Prefetch(first);
            Prefetch(second);
            var r = Fixed3<I>.Between(positions, first, second);
            *hits++ = I.Bits(F.Less(Wide3<F, I>.From(r).Stretched(alongZ).Square(), limit));
        }
        hits[-1] &= LastLanes(count);
    }

    [MethodImpl(Kernel)]
    private static void TestQuads(Int4* positions, int* first, int* second, int count, float range2, float aspect, uint* hits)
    {
        F limit = range2, alongZ = aspect;
        for (int* end = second + count; second < end; first += I.Count / QuadList.Size, second += I.Count)
        {
            Prefetch(first);
            Prefetch(second);
            var r = Fixed3<I>.Between(positions, I.Gather(positions, first, 0, 1), second);
            *hits++ = I.Bits(F.Less(Wide3<F, I>.From(r).Stretched(alongZ).Square(), limit));
        }
        hits[-1] &= LastLanes(count);
    }

    /// <summary>The lanes that the last vector of so many pairs fills.</summary>
    [MethodImpl(Inline)]
    private static uint LastLanes(int count) => (2u << ((count - 1) & (I.Count - 1))) - 1;

    /// <summary>A long list comes from main memory, and the processor does not look ahead across a page's end.</summary>
    [MethodImpl(Inline)]
    private static void Prefetch(int* slots)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(slots + Batch);
    }

    [MethodImpl(Inline)]
    private static nint Store(I firsts, I seconds, uint hits, int* first, int* second)
    {
        I.StoreChosen(firsts, hits, first);
        return I.StoreChosen(seconds, hits, second);
    }
}
