using System.Buffers.Binary;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Formats.Xtc;

/// <summary>
/// GROMACS's trajectory format: big-endian frames of rounded coordinates. Lengths are taken as they are stored.
/// </summary>
internal sealed class XtcReader(string path, Action<string> warn, Axes walls) : CoordinateReader(path, warn, walls)
{
    /// <summary>The second marks frames whose size takes 64 bits.</summary>
    private const int Magic = 1995, LargeMagic = 2023;

    /// <summary>Magic, atoms, step, time, the box's nine numbers, and the atoms again.</summary>
    private const int HeaderBytes = 4 * 14;

    /// <summary>So few atoms are stored as plain floats.</summary>
    private const int MostUnpacked = 9;

    private byte[]? firstHeader;

    public static bool IsXtc(ReadOnlySpan<byte> start) => BinaryPrimitives.ReadInt32BigEndian(start) is Magic or LargeMagic;

    protected override int ReadStart() => Integer(firstHeader = Bytes(HeaderBytes), 1);

    protected override StoredFrame ReadFrame()
    {
        byte[] header = firstHeader ?? Bytes(HeaderBytes);
        firstHeader = null;
        int count = Particles.Count;
        if (!IsXtc(header) || Integer(header, 1) != count || Integer(header, 13) != count)
            throw Damaged($"frame {Frames} does not begin as a frame of {count:N0} atoms does");
        double[] Edge(int row) => [.. Enumerable.Range(4 + 3 * row, 3).Select(index => (double)Real(header, index)), 0];
        Cell CellOf() => Real(header, 12) == 0 ? Cell.FromEdges(Edge(0), Edge(1), [0, 0, 1, 0]).AsPlane()
            : Cell.FromEdges(Edge(0), Edge(1), Edge(2));
        float time = Real(header, 3);
        return new(Integer(header, 2), float.IsFinite(time) ? time : null, CellOf, ReadCoordinates(count, Integer(header, 0)));
    }

    private static int Integer(byte[] bytes, int index) => BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(4 * index));

    private static float Real(byte[] bytes, int index) => BitConverter.Int32BitsToSingle(Integer(bytes, index));

    private Func<float[]> ReadCoordinates(int count, int magic)
    {
        if (count <= MostUnpacked)
        {
            byte[] plain = Bytes(12 * count);
            return () => [.. Enumerable.Range(0, 3 * count).Select(index => Real(plain, index))];
        }
        byte[] grid = Bytes(4 * 8);
        long length = magic == Magic ? Integer(Bytes(4), 0) : BinaryPrimitives.ReadInt64BigEndian(Bytes(8));
        // An atom takes at least a bit, so a false count cannot claim much memory.
        byte[] packed = length >= count / 8 && length <= 16L * count + 64 ? Bytes((length + 3) / 4 * 4)
            : throw Damaged($"frame {Frames} has {length:N0} bytes for {count:N0} atoms");
        int[] Three(int first) => [.. Enumerable.Range(first, 3).Select(index => Integer(grid, index))];
        return () => new XtcCoordinates(packed, Three(1), Three(4)).Decode(count, Real(grid, 0), level: Integer(grid, 7))
            ?? throw Damaged($"the coordinates of frame {Frames - 1} cannot be decoded");
    }
}
