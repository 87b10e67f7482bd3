using System.Runtime.CompilerServices;
using System.Text;

namespace PercolationActors.Formats.Gsd;

internal enum GsdType : byte { UInt8 = 1, UInt16, UInt32, UInt64, Int8, Int16, Int32, Int64, Float, Double, Character }

/// <summary>The start of a file, as it lies on disk. Versions hold the major number in their upper half.</summary>
/// <param name="NameSegments">The name list's size, in units of <see cref="GsdName.Size"/>.</param>
internal readonly record struct GsdHeader(
    ulong Magic, long IndexAt, long IndexEntries, long NamesAt, long NameSegments, uint SchemaVersion, uint FileVersion,
    GsdName Application, GsdName Schema)
{
    /// <summary>With the reserved bytes that follow these fields.</summary>
    public const int Size = 256;

    public const ulong GsdMagic = 0x65DF65DF65DF65DF;
}

/// <summary>
/// An entry of the index, as it lies on disk: where one chunk of one frame is. The first at location 0 ends the index.
/// </summary>
internal readonly record struct GsdEntry(
    long Frame, long Rows, long Location, uint Columns, ushort NameId, GsdType Type, byte Flags = 0)
{
    public const int Size = 32;

    public int ItemBytes => Type switch
    {
        GsdType.UInt8 or GsdType.Int8 or GsdType.Character => 1,
        GsdType.UInt16 or GsdType.Int16 => 2,
        GsdType.UInt32 or GsdType.Int32 or GsdType.Float => 4,
        GsdType.UInt64 or GsdType.Int64 or GsdType.Double => 8,
        _ => 0,
    };

    public Int128 Bytes => (Int128)Rows * Columns * ItemBytes;
}

[InlineArray(Size)]
internal struct GsdName
{
    public const int Size = 64;

    private byte first;

    public static GsdName Of(string text)
    {
        var name = default(GsdName);
        Encoding.UTF8.GetBytes(text, name);
        return name;
    }

    /// <summary>The text before the first zero.</summary>
    public static string Read(ReadOnlySpan<byte> bytes) =>
        Encoding.UTF8.GetString(bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes);
}
