namespace PercolationActors.Model.Chains;

/// <summary>A periodic cell with edges a = (Lx, 0, 0), b = (Xy, Ly, 0) and c = (Xz, Yz, Lz).</summary>
public readonly record struct Box(double Lx, double Ly, double Lz, double Xy = 0, double Xz = 0, double Yz = 0)
{
    public static Box Cube(double edge) => new(edge, edge, edge);
}

/// <summary>
/// Bead positions in <see cref="Topology"/> order, as 32-bit fractions of the box's edges: integer overflow is then the
/// minimum image, and precision is the same everywhere.
/// </summary>
public sealed record Snapshot(Box Box, uint[] X, uint[] Y, uint[] Z)
{
    /// <summary>One box edge, in units of the last bit.</summary>
    public const double Period = 4294967296.0;

    /// <summary>For each bead, how much further than the minimum image it lies from its parent; null if none does.</summary>
    public Image[]? ExtraEdges { get; init; }

    /// <summary>Wraps a coordinate given in box edges.</summary>
    public static uint ToFraction(double edges) => (uint)(long)Math.Round((edges - Math.Floor(edges)) * Period);
}
