using System.Runtime.CompilerServices;

namespace PercolationActors.Formats.Trajectories;

[Flags]
public enum Axes { None = 0, X = 1, Y = 2, Z = 4 }

/// <summary>
/// A frame's cell, and the map from its coordinates to fractions of a periodic box. Along an axis that is not periodic that
/// box is mostly empty, so that nothing binds or winds across it.
/// </summary>
public sealed class Cell
{
    /// <summary>Times the longest edge. Particles may then stray half an edge beyond either wall.</summary>
    private const double Padding = 4;

    private readonly Vector origin, a, b, c, dualA, dualB, dualC;
    private readonly Axes walls;

    private Cell(Box bounds, Vector origin, Vector a, Vector b, Vector c, Axes walls = Axes.None)
    {
        (Bounds, this.origin, this.a, this.b, this.c, this.walls) = (bounds, origin, a, b, c, walls);
        var (sa, sb, sc) = Stretch;
        Box = new(sa * bounds.Lx, sb * bounds.Ly, sc * bounds.Lz, sb * bounds.Xy, sc * bounds.Xz, sc * bounds.Yz);
        double volume = a.Dot(b.Cross(c));
        (dualA, dualB, dualC) = (b.Cross(c).Over(sa * volume), c.Cross(a).Over(sb * volume), a.Cross(b).Over(sc * volume));
        HasVolume = bounds is { Lx: > 0, Ly: > 0, Lz: > 0 } && double.IsNormal(volume * sa * sb * sc);
    }

    /// <summary>As the file gives them.</summary>
    public Box Bounds { get; }

    public Box Box { get; }

    /// <summary>Whether the file says that it has two dimensions.</summary>
    public bool IsPlane { get; private init; }

    /// <summary>For coordinates that are fractions of the bounds already.</summary>
    public Cell Scaled => Upright(new Box(Stretch.A, Stretch.B, Stretch.C));

    public bool HasVolume { get; }

    private (double A, double B, double C) Stretch
    {
        get
        {
            double padded = Padding * Math.Max(Bounds.Lx, Math.Max(Bounds.Ly, Bounds.Lz));
            double Along(Axes axis, double edge) => walls.HasFlag(axis) ? padded / edge : 1;
            return (Along(Axes.X, Bounds.Lx), Along(Axes.Y, Bounds.Ly), Along(Axes.Z, Bounds.Lz));
        }
    }

    /// <summary>A cell whose corner is at the origin.</summary>
    public static Cell Upright(Box box) => Upright(box, default);

    /// <summary>From rows of low bound, high bound and tilt. The bounds are those of the upright box around the cell.</summary>
    public static Cell FromBounds(double[] x, double[] y, double[] z)
    {
        double xy = x[2], xz = y[2], yz = z[2];
        double xLow = x[0] - Math.Min(0, xy) - Math.Min(0, xz), xHigh = x[1] - Math.Max(0, xy) - Math.Max(0, xz);
        double yLow = y[0] - Math.Min(0, yz), yHigh = y[1] - Math.Max(0, yz);
        return Upright(new Box(xHigh - xLow, yHigh - yLow, z[1] - z[0], xy, xz, yz), new(xLow, yLow, z[0]));
    }

    /// <summary>
    /// From rows of an edge and a coordinate of the origin. The box is the same cell, turned so that a lies along x.
    /// </summary>
    public static Cell FromEdges(double[] first, double[] second, double[] third)
    {
        Vector a = new(first[0], first[1], first[2]),
            b = new(second[0], second[1], second[2]),
            c = new(third[0], third[1], third[2]);
        double lx = Math.Sqrt(a.Dot(a)), xy = a.Dot(b) / lx, xz = a.Dot(c) / lx;
        double ly = Math.Sqrt(b.Dot(b) - xy * xy), yz = (b.Dot(c) - xy * xz) / ly, lz = Math.Sqrt(c.Dot(c) - xz * xz - yz * yz);
        return new(new Box(lx, ly, lz, xy, xz, yz), new(first[3], second[3], third[3]), a, b, c);
    }

    public Cell WithWalls(Axes more) =>
        (walls | more) == walls ? this : new(Bounds, origin, a, b, c, walls | more) { IsPlane = IsPlane };

    public Cell AsPlane() => new(Bounds, origin, a, b, c, walls | Axes.Z) { IsPlane = true };

    /// <summary>
    /// From lengths along x, y and z, three for each particle. Null if one is not finite, or nowhere near the box.
    /// </summary>
    public Frame? FrameOf(long step, double? time, ReadOnlySpan<float> coordinates, bool images)
    {
        int count = coordinates.Length / 3;
        uint[] x = new uint[count], y = new uint[count], z = new uint[count];
        var image = images ? new Image[count] : null;
        for (int i = 0; i < count; i++)
        {
            var (u, v, w) = ToEdges(coordinates[3 * i], coordinates[3 * i + 1], coordinates[3 * i + 2]);
            if (!(Math.Abs(u) + Math.Abs(v) + Math.Abs(w) < 1e6))
                return null;
            (x[i], y[i], z[i]) = (Snapshot.ToFraction(u), Snapshot.ToFraction(v), Snapshot.ToFraction(w));
            image?[i] = new(ImageOf(u, x[i]), ImageOf(v, y[i]), ImageOf(w, z[i]));
        }
        // Such files do not say whether they are wrapped. If they are, the particles span no more than the cell.
        bool Spreads(Func<int, double> edges) =>
            Enumerable.Range(0, count).Max(edges) - Enumerable.Range(0, count).Min(edges) > 1.25;
        bool unwrapped = image is not null && (Spreads(i => image[i].X + x[i] / Snapshot.Period)
            || Spreads(i => image[i].Y + y[i] / Snapshot.Period) || Spreads(i => image[i].Z + z[i] / Snapshot.Period));
        return new(step, time, this, new Snapshot(Box, x, y, z)) { Images = unwrapped ? image : null };
    }

    /// <summary>The copy of the box in which a coordinate lies, given what it was wrapped to.</summary>
    public static int ImageOf(double edges, uint fraction) => (int)Math.Round(edges - fraction / Snapshot.Period);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double A, double B, double C) ToEdges(double x, double y, double z)
    {
        var r = new Vector(x - origin.X, y - origin.Y, z - origin.Z);
        return (r.Dot(dualA), r.Dot(dualB), r.Dot(dualC));
    }

    private static Cell Upright(Box box, Vector origin) =>
        new(box, origin, new(box.Lx, 0, 0), new(box.Xy, box.Ly, 0), new(box.Xz, box.Yz, box.Lz));

    private readonly record struct Vector(double X, double Y, double Z)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Dot(Vector v) => X * v.X + Y * v.Y + Z * v.Z;

        public Vector Cross(Vector v) => new(Y * v.Z - Z * v.Y, Z * v.X - X * v.Z, X * v.Y - Y * v.X);

        public Vector Over(double divisor) => new(X / divisor, Y / divisor, Z / divisor);
    }
}
