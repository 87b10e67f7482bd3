using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace PercolationActors.Formats.Lammps;

/// <summary>
/// Reads the fields of a line straight from its bytes, eight at a time. The text must go on for 8 bytes after the line's end.
/// Each method takes the place of a field's first byte and returns the place after its last, or <see cref="Bad"/>.
/// </summary>
internal static class Fields
{
    public const int Bad = -1;

    private const ulong EachByte = 0x0101010101010101;
    private const int MostDigits = 18;

    private static ReadOnlySpan<long> PowersOfTen =>
    [
        1, 10, 100, 1000, (long)1e4, (long)1e5, (long)1e6, (long)1e7, (long)1e8, (long)1e9, (long)1e10, (long)1e11, (long)1e12,
        (long)1e13, (long)1e14, (long)1e15, (long)1e16, (long)1e17, (long)1e18,
    ];

    /// <summary>The place of the next field, or of the line's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipBlanks(ReadOnlySpan<byte> text, int at)
    {
        while (text[at] is <= (byte)' ' and not (byte)'\n')
            at++;
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Skip(ReadOnlySpan<byte> text, int at)
    {
        int end = at, length;
        do
            end += length = FieldLength(Word(text, end));
        while (length == 8);
        return end > at ? end : Bad;
    }

    /// <summary>A number that stands for the field's text: its bytes if they fit, else a hash of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Key(ReadOnlySpan<byte> text, int at, out long key)
    {
        int end = at, length;
        ulong hash = 0;
        do
        {
            ulong word = Word(text, end);
            end += length = FieldLength(word);
            hash =
                BitOperations.RotateLeft(hash * 0x9E3779B97F4A7C15, 29) + (length == 8 ? word : word & (1UL << 8 * length) - 1);
        }
        while (length == 8);
        key = (long)hash;
        return end > at ? end : Bad;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Integer(ReadOnlySpan<byte> text, int at, out long value)
    {
        int end = at + Digits(Word(text, at), out value);
        if (end > at && text[end] <= ' ')
            return end;
        (end, value) = AnyInteger(text, at);
        return end;
    }

    /// <summary>Correctly rounded up to 15 digits, and to within the last bit beyond.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Real(ReadOnlySpan<byte> text, int at, out double value)
    {
        int minus = text[at] == '-' ? 1 : 0;
        int whole = Digits(Word(text, at + minus), out long mantissa), decimals = 0, end = at + minus + whole;
        if (text[end] == '.')
        {
            end++;
            int count;
            do
            {
                count = Digits(Word(text, end), out long digits);
                mantissa = mantissa * PowersOfTen[count] + digits;
                (end, decimals) = (end + count, decimals + count);
            }
            while (count == 8);
        }
        if (text[end] <= ' ' && whole + decimals is > 0 and <= MostDigits)
        {
            value = (double)(mantissa * (1 - 2 * minus)) / PowersOfTen[decimals];
            return end;
        }
        (end, value) = AnyReal(text, at);
        return end;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (int End, double Value) AnyReal(ReadOnlySpan<byte> text, int at)
    {
        int end = Skip(text, at);
        return end != Bad && double.TryParse(text[at..end], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) ? (end, value) : (Bad, 0);
    }

    // NumPy's savetxt writes ids as 1.000000000000000000e+00.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (int End, long Value) AnyInteger(ReadOnlySpan<byte> text, int at)
    {
        int end = Skip(text, at);
        return end != Bad && long.TryParse(text[at..end], NumberStyles.Float, CultureInfo.InvariantCulture, out long value)
            ? (end, value) : (Bad, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Word(ReadOnlySpan<byte> text, int at) => BinaryPrimitives.ReadUInt64LittleEndian(text.Slice(at, 8));

    /// <summary>How many bytes come before the first blank: only a byte below '!' borrows in the subtraction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FieldLength(ulong word) =>
        BitOperations.TrailingZeroCount((word - '!' * EachByte) & ~word & 0x80 * EachByte) >> 3;

    /// <summary>Counts the digits that start a word, and sums them in twos, fours and eights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ulong word, out long value)
    {
        word ^= '0' * EachByte;
        int count = BitOperations.TrailingZeroCount((word + (0x80 - 10) * EachByte | word) & 0x80 * EachByte) >> 3;
        // In two halves, since a shift by 64 would be none.
        word = word << 32 - 4 * count << 32 - 4 * count;
        word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
        word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
        value = (uint)(word * 10_000 + (word >> 32));
        return count;
    }
}
