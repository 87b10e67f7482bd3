namespace PercolationActors.Model.Networks;

/// <summary>Lengths in a box that may be tilted.</summary>
internal readonly struct BoxMetric(Box box)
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

    /// <summary>From a snapshot's fractions of the edges to lengths along x, y and z.</summary>
    public (double X, double Y, double Z) ToCartesian(double a, double b, double c) =>
        ((a * box.Lx + b * box.Xy + c * box.Xz) * Unit, (b * box.Ly + c * box.Yz) * Unit, c * box.Lz * Unit);
}
