using System.Buffers.Binary;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Formats.Dcd;

/// <summary>
/// CHARMM's trajectory format, as LAMMPS, HOOMD-blue, NAMD and OpenMM write it: Fortran records in either byte order.
/// </summary>
internal sealed class DcdReader(string path, Action<string> warn, Axes walls) : CoordinateReader(path, warn, walls)
{
    private const int HeaderBytes = 84;

    private bool bigEndian, hasFourthAxis;
    private long firstStep, stepsPerFrame;

    public static bool IsDcd(ReadOnlySpan<byte> start) => start[4..].StartsWith("CORD"u8) || start[8..].StartsWith("CORD"u8);

    protected override int ReadStart()
    {
        byte[] header = Bytes(4 + HeaderBytes + 4);
        if (!header.AsSpan(4).StartsWith("CORD"u8))
            throw Error("is a DCD file with record marks of 64 bits. Convert it, for example with VMD's catdcd");
        bigEndian = header[3] == HeaderBytes;
        int Control(int index) => Integer(header.AsSpan(8 + 4 * index));
        (firstStep, stepsPerFrame, hasFourthAxis) = (Control(1), Math.Max(1, Control(2)), Control(11) == 1);
        // Only files that name a CHARMM version have the later fields.
        if (Control(19) == 0 || Control(10) == 0)
            throw Error("is a DCD file without unit cells, so the box is unknown. Write it with them");
        if (Control(8) != 0)
            throw Error("is a DCD file with fixed atoms, which later frames leave out. Convert it, for example with "
                + "VMD's catdcd");
        Record(length: null);
        return Integer(Record(4));
    }

    /// <summary>The header's time step is in units that differ from writer to writer, so frames have no time.</summary>
    protected override StoredFrame ReadFrame()
    {
        byte[] cell = Record(48);
        byte[][] axes = [.. Enumerable.Range(0, hasFourthAxis ? 4 : 3).Select(_ => Record(4L * Particles.Count))];
        float[] Coordinates()
        {
            float[] all = new float[3 * Particles.Count];
            for (int k = 0; k < all.Length; k++)
                all[k] = BitConverter.Int32BitsToSingle(Integer(axes[k % 3].AsSpan(4 * (k / 3))));
            return all;
        }
        return new(firstStep + Frames * stepsPerFrame, Time: null, () => CellOf(cell), Coordinates);
    }

    /// <summary>The record holds a, γ, b, β, α and c, with the angles as cosines or in degrees.</summary>
    private Cell CellOf(byte[] record)
    {
        double Real(int index) => bigEndian
            ? BinaryPrimitives.ReadDoubleBigEndian(record.AsSpan(8 * index))
            : BinaryPrimitives.ReadDoubleLittleEndian(record.AsSpan(8 * index));
        bool cosines = Math.Abs(Real(1)) <= 1 && Math.Abs(Real(3)) <= 1 && Math.Abs(Real(4)) <= 1;
        double Cosine(int index) => cosines ? Real(index) : double.CosPi(Real(index) / 180);
        double a = Real(0), b = Real(2), c = Real(5), xy = b * Cosine(1), xz = c * Cosine(3);
        double ly = Math.Sqrt(b * b - xy * xy), yz = (b * c * Cosine(4) - xy * xz) / ly;
        return c == 0 ? Cell.Upright(new Box(a, ly, 1, xy)).AsPlane()
            : Cell.Upright(new Box(a, ly, Math.Sqrt(c * c - xz * xz - yz * yz), xy, xz, yz));
    }

    private int Integer(ReadOnlySpan<byte> bytes) =>
        bigEndian ? BinaryPrimitives.ReadInt32BigEndian(bytes) : BinaryPrimitives.ReadInt32LittleEndian(bytes);

    /// <summary>A record has its length before and after it.</summary>
    private byte[] Record(long? length)
    {
        int stated = Integer(Bytes(4));
        if (stated != (length ?? stated))
            throw Damaged($"near frame {Frames} a record has {stated:N0} bytes, not {length:N0}");
        byte[] record = Bytes(stated);
        return Integer(Bytes(4)) == stated ? record : throw Damaged($"near frame {Frames} a record does not end as it began");
    }
}
