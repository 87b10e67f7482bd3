namespace PercolationActors.Model.Networks;

/// <summary>A whole number of box edges along each axis: a periodic image, or the winding of a closed path.</summary>
internal readonly record struct Image(int X, int Y, int Z)
{
    public bool IsZero => (X | Y | Z) == 0;

    public static Image operator +(Image a, Image b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Image operator -(Image a, Image b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Image operator -(Image a) => new(-a.X, -a.Y, -a.Z);
}
