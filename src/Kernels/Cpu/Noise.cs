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
    public static void Fill(ulong seed, long step, int* labels, int count, ShortAxes noise)
    {
        // The step's upper half does not fit in the counter, so it moves the key.
        I key0 = (int)seed, key1 = (int)(seed >> 32) + (int)(step >> 32) * unchecked((int)0x9E3779B9);
        I counter = (int)step, key2 = key0 ^ key1 ^ 0x1BD11BDA;

        // A hash is one long chain of operations, so two vectors are hashed side by side.
        for (nint i = 0; i < count; i += 2 * I.Count)
        {
            var hash = new Pair(
                *(I*)(labels + i) >>> Links.FlagBits, counter, *(I*)(labels + i + I.Count) >>> Links.FlagBits, counter);
            hash.Threefry(key0, key1, key2);
            Values(hash.A, hash.B).Store(noise, i);
            Values(hash.C, hash.D).Store(new ShortAxes(noise.X + I.Count), i);
        }
    }

    [MethodImpl(Inline)]
    private static Fixed3<I> Values(I a, I b) =>
        new((a >>> 10 | 1) - Bound, (b >>> 10 | 1) - Bound, ((a << 21 >>> 10) | (b << 22 >>> 21)) - (Bound - 1));

    /// <summary>Two counters, (A, B) and (C, D), that become their hashes.</summary>
    [method: MethodImpl(Inline)]
    internal struct Pair(I a, I b, I c, I d)
    {
        public I A = a, B = b, C = c, D = d;

        [MethodImpl(Inline)]
        public void Threefry(I key0, I key1, I key2)
        {
            Inject(key0, key1);
            FourRounds(13, 15, 26, 6);
            Inject(key1, key2 + 1);
            FourRounds(17, 29, 16, 24);
            Inject(key2, key0 + 2);
            FourRounds(13, 15, 26, 6);
            Inject(key0, key1 + 3);
            Round(17);
        }

        [MethodImpl(Inline)]
        private void Inject(I first, I second)
        {
            A += first;
            B += second;
            C += first;
            D += second;
        }

        [MethodImpl(Inline)]
        private void FourRounds(
            [ConstantExpected] byte r0, [ConstantExpected] byte r1, [ConstantExpected] byte r2, [ConstantExpected] byte r3)
        {
            Round(r0);
            Round(r1);
            Round(r2);
            Round(r3);
        }

        [MethodImpl(Inline)]
        private void Round([ConstantExpected] byte bits)
        {
            B = I.RotateLeft(B, bits) ^ (A += B);
            D = I.RotateLeft(D, bits) ^ (C += D);
        }
    }
}
