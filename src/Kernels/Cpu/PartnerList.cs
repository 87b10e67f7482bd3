using System.Numerics;
using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Catalysis;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>The catalyst's partners that touch a domain.</summary>
internal sealed class PartnerList(Arena arena)
{
    public readonly PairList Pairs = new(arena);

    /// <summary>Where each pair's table begins. What lies past the list's end is the start of some table too.</summary>
    public int[] FirstKnots = new int[Arena.Slack];

    public Vector4[] Knots = [];

    public void Clear(PartnerPotentials potentials)
    {
        Pairs.Count = 0;
        Knots = potentials.Knots;
    }

    public void Add(int first, int second, int firstKnot)
    {
        if (Pairs.Count + Arena.Slack > FirstKnots.Length)
            Array.Resize(ref FirstKnots, 2 * FirstKnots.Length);
        FirstKnots[Pairs.Count] = firstKnot;
        Pairs.Add(first, second);
    }
}

/// <summary>See <see cref="PartnerPotentials"/>.</summary>
internal unsafe struct Tabulated<F, I>(Vector4* knots, int* firstKnots) : IPotential<F>
    where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private const float PerLength = PartnerPotentials.KnotsPerLength, Last = PartnerPotentials.KnotsPerClass - 1;

    private I tables;

    public static bool Varies => true;

    [MethodImpl(Inline)]
    public void MoveTo(nint pair) => tables = *(I*)(firstKnots + pair);

    [MethodImpl(Inline)]
    public readonly F Push(F r2)
    {
        var knot = Find(r2, out _, out F d);
        return knot.X + knot.Y * d;
    }

    [MethodImpl(Kernel)]
    public readonly F Energy(F r2)
    {
        var knot = Find(r2, out F start, out F d);
        return knot.Z - d * (knot.X * start + d * (0.5f * (knot.X + knot.Y * start) + d * knot.Y / 3f));
    }

    /// <param name="d">From the knot at <paramref name="start"/> to r.</param>
    [MethodImpl(Inline)]
    private readonly Wide3<F, I> Find(F r2, out F start, out F d)
    {
        F r = F.Sqrt(r2);
        I index = F.Round(Last - F.Max(Last + 0.499f - r * PerLength, 0f)), at = tables + index;
        start = F.From(index) * (1 / PerLength);
        d = r - start;
        var bits = Fixed3<I>.Gather((Int4*)knots, (int*)&at);
        return new(Unsafe.BitCast<I, F>(bits.X), Unsafe.BitCast<I, F>(bits.Y), Unsafe.BitCast<I, F>(bits.Z));
    }
}
