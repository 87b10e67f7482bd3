using System.Runtime.CompilerServices;

namespace PercolationActors.Model.Networks;

/// <summary>A whole number of box edges along each axis: a periodic image, or the winding of a closed path.</summary>
public readonly record struct Image(int X, int Y, int Z)
{
    public bool IsZero => (X | Y | Z) == 0;

    /// <summary>
    /// 1 or −1 along each axis where the short way from one bead to another leaves the box upwards or downwards.
    /// </summary>
    public static Image Crossed(Snapshot at, int from, int to)
    {
        int Along(uint[] axis) => (int)((axis[from] + (long)(int)(axis[to] - axis[from])) >> 32);
        return new(Along(at.X), Along(at.Y), Along(at.Z));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Image operator +(Image a, Image b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Image operator -(Image a, Image b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Image operator -(Image a) => new(-a.X, -a.Y, -a.Z);
}
