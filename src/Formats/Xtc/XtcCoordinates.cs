using System.Numerics;

namespace PercolationActors.Formats.Xtc;

/// <summary>
/// Decodes a frame's grid points. They come in groups: one point in full, and then a run of small offsets, each from the one
/// before. Three numbers are stored as the digits of one, and the range of an offset adapts from group to group.
/// </summary>
/// <param name="lowest">Along each axis, as is <paramref name="highest"/>.</param>
internal sealed class XtcCoordinates(byte[] bytes, int[] lowest, int[] highest)
{
    private const int FirstLevel = 9;

    private long bit;

    /// <summary>
    /// The format's range of an offset at each level from the first: about 2^(level/3), so three take that many bits.
    /// </summary>
    private static ReadOnlySpan<int> Ranges =>
    [
        8, 10, 12, 16, 20, 25, 32, 40, 50, 64, 80, 101, 128, 161, 203, 256, 322, 406, 512, 645, 812, 1024, 1290, 1625, 2048, 2580,
        3250, 4096, 5060, 6501, 8192, 10321, 13003, 16384, 20642, 26007, 32768, 41285, 52015, 65536, 82570, 104031, 131072,
            165140,
        208063, 262144, 330280, 416127, 524287, 660561, 832255, 1048576, 1321122, 1664510, 2097152, 2642245, 3329021, 4194304,
        5284491, 6658042, 8388607, 10568983, 13316085, 16777216,
    ];

    /// <summary>Null if the data make no sense.</summary>
    /// <param name="precision">Grid points in a unit of length.</param>
    public float[]? Decode(int count, float precision, int level)
    {
        ulong[] sizes = [.. lowest.Zip(highest, (low, high) => (ulong)Math.Max(0, (long)high - low + 1))];
        if (sizes.Contains(0UL) || !(precision > 0))
            return null;
        // Ranges that are too wide to multiply are stored one by one.
        bool apart = (sizes[0] | sizes[1] | sizes[2]) > 0xFFFFFF;
        int fullBits = (int)UInt128.Log2((UInt128)sizes[0] * sizes[1] * sizes[2]) + 1;
        long Alone(int axis) => (long)Bits(Math.Min(32, BitOperations.Log2(sizes[axis]) + 1));

        float[] coordinates = new float[3 * count];
        void Put(int atom, (long X, long Y, long Z) point) =>
            (coordinates[3 * atom], coordinates[3 * atom + 1], coordinates[3 * atom + 2])
            = (point.X / precision, point.Y / precision, point.Z / precision);
        for (int atom = 0, run = 0; atom < count; atom += run + 1)
        {
            var (x, y, z) = apart ? (Alone(0), Alone(1), Alone(2)) : Digits(fullBits, sizes[1], sizes[2]);
            (x, y, z) = (x + lowest[0], y + lowest[1], z + lowest[2]);
            int change = 0;
            // Without this bit the run is as long as the last.
            if (Bits(1) == 1)
            {
                int code = (int)Bits(5);
                (run, change) = (code / 3, code % 3 - 1);
            }
            if (atom + run >= count || run > 0 && (uint)(level - FirstLevel) >= Ranges.Length)
                return null;
            // The full point is the group's second, which suits water's H, O, H.
            Put(atom + Math.Min(run, 1), (x, y, z));
            for (int k = 0; k < run; k++)
            {
                int range = Ranges[level - FirstLevel];
                var (dx, dy, dz) = Digits(level, (ulong)range, (ulong)range);
                (x, y, z) = (x + dx - range / 2, y + dy - range / 2, z + dz - range / 2);
                Put(k == 0 ? atom : atom + k + 1, (x, y, z));
            }
            level += change;
        }
        return bit <= 8L * bytes.Length ? coordinates : null;
    }

    /// <summary>A number whose bytes come lowest first, split by the bases of its second and third digit.</summary>
    private (long, long, long) Digits(int bits, ulong second, ulong third)
    {
        UInt128 number = 0;
        for (int shift = 0; shift < bits; shift += 8)
            number |= (UInt128)Bits(Math.Min(8, bits - shift)) << shift;
        var (rest, z) = UInt128.DivRem(number, third);
        var (x, y) = UInt128.DivRem(rest, second);
        return ((long)x, (long)y, (long)z);
    }

    /// <summary>Highest bit first, and zeros beyond the end.</summary>
    private ulong Bits(int count)
    {
        ulong window = 0;
        long end = bit + count;
        for (long at = bit / 8; at < (end + 7) / 8; at++)
            window = window << 8 | (at < bytes.Length ? bytes[at] : 0UL);
        bit = end;
        return window >> (int)(-end & 7) & (1UL << count) - 1;
    }
}
