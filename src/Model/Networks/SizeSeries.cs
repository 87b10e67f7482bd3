namespace PercolationActors.Model.Networks;

/// <summary>Each sample's cluster sizes in turn, packed to a few bytes a size, since a run keeps millions of them.</summary>
public static class SizeSeries
{
    /// <param name="sizes">Ascending.</param>
    public static void Append(List<byte> packed, SizeCount[] sizes)
    {
        Write(packed, sizes.Length);
        int before = 0;
        foreach (var (size, count) in sizes)
        {
            Write(packed, size - before);
            Write(packed, count);
            before = size;
        }
    }

    public static IEnumerable<SizeCount[]> Unpack(byte[] packed)
    {
        using var reader = new BinaryReader(new MemoryStream(packed));
        while (reader.BaseStream.Position < packed.Length)
        {
            var sizes = new SizeCount[reader.Read7BitEncodedInt()];
            for (int i = 0, size = 0; i < sizes.Length; i++)
                sizes[i] = new(size += reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt64());
            yield return sizes;
        }
    }

    private static void Write(List<byte> packed, long value)
    {
        for (; value >= 0x80; value >>= 7)
            packed.Add((byte)(value | 0x80));
        packed.Add((byte)value);
    }
}
