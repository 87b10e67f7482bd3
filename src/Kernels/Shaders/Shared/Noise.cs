namespace PercolationActors.Kernels.Shaders;

/// <summary>The CPU engine's noise, draw for draw: Threefry-2×32 with 13 rounds, of the counter (bead, step).</summary>
internal static class Noise
{
    /// <summary>Three odd integers of magnitude below 2²¹.</summary>
    public static Vec Of(int bead, uint counter, uint key0, uint key1)
    {
        uint key2 = key0 ^ key1 ^ 0x1BD11BDAu, a = (uint)bead + key0, b = counter + key1;
        MixFour(ref a, ref b, 13, 15, 26, 6);
        a += key1;
        b += key2 + 1u;
        MixFour(ref a, ref b, 17, 29, 16, 24);
        a += key2;
        b += key0 + 2u;
        MixFour(ref a, ref b, 13, 15, 26, 6);
        a += key0;
        b += key1 + 3u;
        Mix(ref a, ref b, 17);
        return Space.Of(Centred(a >> 11), Centred(b >> 11), Centred(((a & 0x7FFu) << 10) | (b & 0x3FFu)));
    }

    private static float Centred(uint bits) => 2 * (int)bits - 2097151;

    private static void MixFour(ref uint a, ref uint b, int r0, int r1, int r2, int r3)
    {
        Mix(ref a, ref b, r0);
        Mix(ref a, ref b, r1);
        Mix(ref a, ref b, r2);
        Mix(ref a, ref b, r3);
    }

    private static void Mix(ref uint a, ref uint b, int turn)
    {
        a += b;
        b = ((b << turn) | (b >> (32 - turn))) ^ a;
    }
}
