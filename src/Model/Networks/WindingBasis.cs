namespace PercolationActors.Model.Networks;

/// <summary>Independent winding vectors of one cluster. The third is not kept, since nothing can raise a rank of 3.</summary>
internal readonly record struct WindingBasis(int Rank, Image First, Image Second)
{
    public WindingBasis With(Image winding) => Rank switch
    {
        0 when !winding.IsZero => new(1, winding, default),
        1 when Cross(First, winding) != (0, 0, 0) => new(2, First, winding),
        2 when Determinant(First, Second, winding) != 0 => this with { Rank = 3 },
        _ => this,
    };

    public WindingBasis With(WindingBasis other) => other.Rank == 3 ? other : With(other.First).With(other.Second);

    private static (long X, long Y, long Z) Cross(Image a, Image b) =>
        ((long)a.Y * b.Z - (long)a.Z * b.Y, (long)a.Z * b.X - (long)a.X * b.Z, (long)a.X * b.Y - (long)a.Y * b.X);

    private static Int128 Determinant(Image a, Image b, Image c)
    {
        var (x, y, z) = Cross(a, b);
        return (Int128)x * c.X + (Int128)y * c.Y + (Int128)z * c.Z;
    }
}
