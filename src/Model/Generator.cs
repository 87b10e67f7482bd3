using System.Runtime.CompilerServices;

namespace PercolationActors.Model;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood). Stored results depend on its numbers, so they never change, as those of
/// <see cref="Random"/> may between runtimes.
/// </summary>
/// <remarks>A copy repeats the numbers of its original.</remarks>
public struct Generator(ulong seed)
{
    private ulong state = seed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        ulong bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        return bits ^ bits >> 31;
    }

    /// <summary>Uniform from 0 to below the limit, to within limit / 2⁶⁴.</summary>
    public long Below(long limit) => (long)Math.BigMul(Next(), (ulong)limit, out _);

    public int Below(int limit) => (int)Below((long)limit);

    /// <summary>Uniform in [0, 1).</summary>
    public double Fraction() => (long)(Next() >> 11) * (1.0 / (1L << 53));
}
