namespace PercolationActors.Model.Networks;

/// <summary>Lengths in a box that may be tilted.</summary>
public readonly struct BoxMetric(Box box)
{
    private const double Unit = 1 / Snapshot.Period;

    /// <summary>The distances between opposite faces. A vector shorter than half of each is its own minimum image.</summary>
    public (double X, double Y, double Z) Widths
    {
        get
        {
            double xy = box.Xy / box.Ly, yz = box.Yz / box.Lz, xz = box.Xz / box.Lz - xy * yz;
            return (box.Lx / Math.Sqrt(1 + xy * xy + xz * xz), box.Ly / Math.Sqrt(1 + yz * yz), box.Lz);
        }
    }

    public double Narrowest => Math.Min(Widths.X, Math.Min(Widths.Y, Widths.Z));

    /// <summary>From a snapshot's fractions of the edges to lengths along x, y and z.</summary>
    public (double X, double Y, double Z) ToCartesian(double a, double b, double c) =>
        ((a * box.Lx + b * box.Xy + c * box.Xz) * Unit, (b * box.Ly + c * box.Yz) * Unit, c * box.Lz * Unit);

    /// <summary>Between two of a snapshot's beads, by the minimum image.</summary>
    public double Distance(Snapshot at, int i, int j)
    {
        var (dx, dy, dz) = ToCartesian((int)(at.X[i] - at.X[j]), (int)(at.Y[i] - at.Y[j]), (int)(at.Z[i] - at.Z[j]));
        return Math.Sqrt(dx * dx + dy * dy + dz * dz);
    }
}
