using System.Runtime.InteropServices;

namespace PercolationActors.Storage.State;

/// <summary>
/// Optional values, lists and arrays in the binary formats. All are little-endian, as is every supported machine.
/// </summary>
internal static class BinaryFields
{
    public static void WriteOptional<T>(this BinaryWriter writer, T? value) where T : unmanaged
    {
        writer.Write(value.HasValue);
        if (value is { } present)
            writer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in present)));
    }

    public static T? ReadOptional<T>(this BinaryReader reader) where T : unmanaged
    {
        if (!reader.ReadBoolean())
            return null;
        T value = default;
        reader.ReadExactly(MemoryMarshal.AsBytes(new Span<T>(ref value)));
        return value;
    }

    public static void WriteText(this BinaryWriter writer, string? text) => writer.Write(text ?? "");

    public static string? ReadText(this BinaryReader reader) => reader.ReadString() is { Length: > 0 } text ? text : null;

    /// <summary>Only for types without padding.</summary>
    public static void WriteArray<T>(this BinaryWriter writer, T[] values) where T : unmanaged
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    public static T[] ReadArray<T>(this BinaryReader reader) where T : unmanaged
    {
        var values = new T[reader.ReadCount()];
        reader.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <summary>Only for a square box. A negative edge says that it is no cube, and that its length follows.</summary>
    public static void WriteSnapshot(this BinaryWriter writer, Snapshot snapshot)
    {
        var (edge, length) = (snapshot.Box.Lx, snapshot.Box.Lz);
        writer.Write(length == edge ? edge : -edge);
        if (length != edge)
            writer.Write(length);
        writer.WriteArray(snapshot.X);
        writer.WriteArray(snapshot.Y);
        writer.WriteArray(snapshot.Z);
    }

    public static Snapshot ReadSnapshot(this BinaryReader reader)
    {
        double edge = reader.ReadDouble();
        var box = edge < 0 ? new Box(-edge, -edge, reader.ReadDouble()) : Box.Cube(edge);
        return new(box, reader.ReadArray<uint>(), reader.ReadArray<uint>(), reader.ReadArray<uint>());
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<BinaryWriter, T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
            write(writer, item);
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<BinaryReader, T> read)
    {
        var items = new T[reader.ReadCount()];
        for (int i = 0; i < items.Length; i++)
            items[i] = read(reader);
        return items;
    }

    private static int ReadCount(this BinaryReader reader)
    {
        int count = reader.ReadInt32();
        if (count < 0 || count > reader.BaseStream.Length - reader.BaseStream.Position)
            throw new InvalidDataException($"a list claims {count} items, more than the bytes that are left");
        return count;
    }
}
