using System.Numerics;
using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>Appends to one list the pairs of another that are within a range.</summary>
internal static unsafe class Pruning<F, I> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    // Room is made a batch at a time, so that a list takes memory for what it keeps, not for what it is offered.
    private const int Batch = 512;

    [MethodImpl(Kernel)]
    public static void Keep(Beads beads, PairList from, PairList to, float range)
    {
        F range2 = beads.SquareInUnits(range);
        Site* sites = beads.Now.Sites;
        for (nint start = 0; start < from.Count; start += Batch)
        {
            to.Reserve(Batch);
            int* first = from.First + start, second = from.Second + start, keptFirst = to.First, keptSecond = to.Second;
            nint kept = to.Count;
            for (int left = (int)Math.Min(Batch, from.Count - start); left > 0; left -= I.Count, first += I.Count, second += I.Count)
            {
                F r2 = Wide3<F, I>.From(Fixed3<I>.Between(sites, first, second)).Square();
                I hit = F.Less(r2, range2) & I.Less(I.Indices, left);
                kept += Store(*(I*)first, *(I*)second, hit, keptFirst + kept, keptSecond + kept);
            }
            to.Count = kept;
        }
    }

    [MethodImpl(Kernel)]
    public static void Keep(Beads beads, QuadList from, PairList to, float range)
    {
        F range2 = beads.SquareInUnits(range);
        Site* sites = beads.Now.Sites;
        for (nint start = 0; start < from.Count; start += Batch)
        {
            to.Reserve(Batch);
            int* first = from.First + start / QuadList.Size, second = from.Second + start;
            int* keptFirst = to.First, keptSecond = to.Second;
            nint kept = to.Count;
            for (int left = (int)Math.Min(Batch, from.Count - start); left > 0; left -= I.Count, second += I.Count)
            {
                F r2 = Wide3<F, I>.From(Fixed3<I>.BetweenQuads(sites, first, second)).Square();
                I firsts = I.Spread(first), seconds = *(I*)second;
                I hit = F.Less(r2, range2) & I.Less(I.Indices, left) & I.Less(0, firsts ^ seconds);
                kept += Store(firsts, seconds, hit, keptFirst + kept, keptSecond + kept);
                first += I.Count / QuadList.Size;
            }
            to.Count = kept;
        }
    }

    [MethodImpl(Inline)]
    private static int Store(I firsts, I seconds, I hit, int* first, int* second)
    {
        *(I*)first = I.Compress(firsts, hit);
        *(I*)second = I.Compress(seconds, hit);
        return BitOperations.PopCount(I.Bits(hit));
    }
}
