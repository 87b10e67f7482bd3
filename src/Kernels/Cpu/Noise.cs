using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// The thermostat's random numbers: Threefry-2×32 with 13 rounds (Salmon, Moraes, Dror and Shaw, 2011), keyed by the seed,
/// of the counter (bead, step). It is a bijection of the counter, so no two beads or steps share a draw, and it needs only
/// 32-bit adds, rotations and xors. Its 64 bits give 21 to each axis.
/// </summary>
internal static unsafe class Noise<I> where I : unmanaged, IInts<I>
{
    /// <summary>The values are the odd integers of smaller magnitude, all equally likely.</summary>
    public const int Bound = 1 << 21;

    /// <param name="labels">As in <see cref="Beads.Labels"/>.</param>
    [MethodImpl(Kernel)]
    public static void Fill(ulong seed, long step, int* labels, int count, Axes<int> noise)
    {
        // The step's upper half does not fit in the counter, so it moves the key.
        I key0 = (int)seed, key1 = (int)(seed >> 32) + (int)(step >> 32) * unchecked((int)0x9E3779B9);
        I offset = Bound - 1;
        for (int i = 0; i < count; i += I.Count)
        {
            I a = *(I*)(labels + i) >>> Links.FlagBits, b = (int)step;
            Threefry(ref a, ref b, key0, key1);
            I rest = ((a & 0x7FF) << 10) | (b & 0x3FF);
            new Fixed3<I>(((a >>> 11) << 1) - offset, ((b >>> 11) << 1) - offset, (rest << 1) - offset).Store(noise, i);
        }
    }

    [MethodImpl(Inline)]
    public static void Threefry(ref I a, ref I b, I key0, I key1)
    {
        I key2 = key0 ^ key1 ^ 0x1BD11BDA;
        a += key0;
        b += key1;
        FourRounds(ref a, ref b, 13, 15, 26, 6, key1, key2 + 1);
        FourRounds(ref a, ref b, 17, 29, 16, 24, key2, key0 + 2);
        FourRounds(ref a, ref b, 13, 15, 26, 6, key0, key1 + 3);
        b = I.RotateLeft(b, 17) ^ (a += b);
    }

    [MethodImpl(Inline)]
    private static void FourRounds(
        ref I a, ref I b,
        [ConstantExpected] byte r0, [ConstantExpected] byte r1, [ConstantExpected] byte r2, [ConstantExpected] byte r3,
        I keyA, I keyB)
    {
        b = I.RotateLeft(b, r0) ^ (a += b);
        b = I.RotateLeft(b, r1) ^ (a += b);
        b = I.RotateLeft(b, r2) ^ (a += b);
        b = I.RotateLeft(b, r3) ^ (a += b);
        a += keyA;
        b += keyB;
    }
}
