using PercolationActors.Model.Networks;

namespace PercolationActors.Model.Graphs;

/// <summary>A chain in space. Positions are 32-bit fractions of the box, so overflow is the minimum image.</summary>
internal struct Site
{
    public const double Period = 1L << 32;

    public uint X, Y, Z;
    public int Functionality, Free;

    public readonly ulong SquaredDistanceTo(in Site other) => Square(X - other.X) + Square(Y - other.Y) + Square(Z - other.Z);

    /// <summary>Moves the other chain to its image nearest this one.</summary>
    public readonly Image ShiftOf(in Site other) => new(Edges(X, other.X), Edges(Y, other.Y), Edges(Z, other.Z));

    public static bool CanBind(Site[] sites, Pair pair) =>
        Math.Min(sites[pair.First].Free, sites[pair.Second].Free) > (pair.First == pair.Second ? 1 : 0);

    private static ulong Square(uint difference) => (ulong)((long)(int)difference * (int)difference);

    private static int Edges(uint to, uint from) => (int)((long)to - from - (int)(to - from) >> 32);
}
