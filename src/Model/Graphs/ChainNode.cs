using System.Runtime.CompilerServices;

namespace PercolationActors.Model.Graphs;

/// <summary>A chain in space. Positions are 32-bit fractions of the box, so overflow is the minimum image.</summary>
internal struct ChainNode
{
    public uint X, Y, Z;
    public int Functionality, Free;

    public readonly ulong SquaredDistanceTo(in ChainNode to) => Square(X - to.X) + Square(Y - to.Y) + Square(Z - to.Z);

    /// <summary>Moves the other chain to its image nearest this one.</summary>
    public readonly Image ShiftOf(in ChainNode other) => new(Edges(X, other.X), Edges(Y, other.Y), Edges(Z, other.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool CanBind(ChainNode[] nodes, Pair pair) =>
        Math.Min(nodes[pair.First].Free, nodes[pair.Second].Free) > (pair.First == pair.Second ? 1 : 0);

    private static ulong Square(uint difference) => (ulong)((long)(int)difference * (int)difference);

    private static int Edges(uint to, uint from) => (int)((long)to - from - (int)(to - from) >> 32);
}
