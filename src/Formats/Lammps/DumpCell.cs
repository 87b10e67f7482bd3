using System.Runtime.CompilerServices;

namespace PercolationActors.Formats.Lammps;

/// <summary>A frame's periodic cell, and the map from its coordinates to fractions of its edges.</summary>
internal sealed class DumpCell
{
    private readonly Vector origin, dualA, dualB, dualC;

    private DumpCell(Box box, Vector origin, Vector a, Vector b, Vector c)
    {
        double volume = a.Dot(b.Cross(c));
        (Box, this.origin) = (box, origin);
        (dualA, dualB, dualC) = (b.Cross(c).Over(volume), c.Cross(a).Over(volume), a.Cross(b).Over(volume));
        HasVolume = box is { Lx: > 0, Ly: > 0, Lz: > 0 } && double.IsNormal(volume);
    }

    /// <summary>For coordinates that are fractions already.</summary>
    public static DumpCell Unit { get; } = Upright(Box.Cube(1), default);

    public Box Box { get; }

    public bool HasVolume { get; }

    /// <summary>From rows of low bound, high bound and tilt. The bounds are those of the upright box around the cell.</summary>
    public static DumpCell FromBounds(double[] x, double[] y, double[] z)
    {
        double xy = x[2], xz = y[2], yz = z[2];
        double xLow = x[0] - Math.Min(0, xy) - Math.Min(0, xz), xHigh = x[1] - Math.Max(0, xy) - Math.Max(0, xz);
        double yLow = y[0] - Math.Min(0, yz), yHigh = y[1] - Math.Max(0, yz);
        return Upright(new Box(xHigh - xLow, yHigh - yLow, z[1] - z[0], xy, xz, yz), new(xLow, yLow, z[0]));
    }

    /// <summary>
    /// From rows of an edge and a coordinate of the origin. The box is the same cell, turned so that a lies along x.
    /// </summary>
    public static DumpCell FromEdges(double[] first, double[] second, double[] third)
    {
        Vector a = new(first[0], first[1], first[2]),
            b = new(second[0], second[1], second[2]),
            c = new(third[0], third[1], third[2]);
        double lx = Math.Sqrt(a.Dot(a)), xy = a.Dot(b) / lx, xz = a.Dot(c) / lx;
        double ly = Math.Sqrt(b.Dot(b) - xy * xy), yz = (b.Dot(c) - xy * xz) / ly, lz = Math.Sqrt(c.Dot(c) - xz * xz - yz * yz);
        return new(new Box(lx, ly, lz, xy, xz, yz), new(first[3], second[3], third[3]), a, b, c);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double A, double B, double C) ToEdges(double x, double y, double z)
    {
        var r = new Vector(x - origin.X, y - origin.Y, z - origin.Z);
        return (r.Dot(dualA), r.Dot(dualB), r.Dot(dualC));
    }

    private static DumpCell Upright(Box box, Vector origin) =>
        new(box, origin, new(box.Lx, 0, 0), new(box.Xy, box.Ly, 0), new(box.Xz, box.Yz, box.Lz));

    private readonly record struct Vector(double X, double Y, double Z)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Dot(Vector v) => X * v.X + Y * v.Y + Z * v.Z;

        public Vector Cross(Vector v) => new(Y * v.Z - Z * v.Y, Z * v.X - X * v.Z, X * v.Y - Y * v.X);

        public Vector Over(double divisor) => new(X / divisor, Y / divisor, Z / divisor);
    }
}
