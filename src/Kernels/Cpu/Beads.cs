using System.Runtime.InteropServices;
using PercolationActors.Kernels.Cpu.Simd;
using PercolationActors.Model.Chains;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// The beads in <see cref="Topology"/> order, in two layouts. Kernels that walk along chains take an array a coordinate,
/// where a neighbour is a shifted load. Kernels that follow a list take sites, where a bead is one access.
/// </summary>
internal sealed unsafe class Beads
{
    public readonly int Count;
    public readonly double Box;

    /// <summary>The length of a position's last bit.</summary>
    public readonly float Unit;

    public readonly Axes<int> Positions;
    public readonly Axes<float> Velocities;

    /// <summary>In units of 1 / <see cref="ForceSums.Scale"/>.</summary>
    public readonly Axes<int> Forces;

    /// <summary>A copy of <see cref="Positions"/>.</summary>
    public readonly Site* Sites;

    /// <summary>Forces from lists, on their way into <see cref="Forces"/>. W sums their sizes, to rule out overflow.</summary>
    public readonly Site* ListedForces;

    public Beads(Arena arena, BeadState state)
    {
        var (box, x, y, z) = state.Positions;
        (Count, Box, Unit) = (x.Length, box.Lx, (float)(box.Lx / Model.Chains.Snapshot.Period));
        Positions = arena.AllocateAxes<int>(Count);
        Velocities = arena.AllocateAxes<float>(Count);
        Forces = arena.AllocateAxes<int>(Count);
        Sites = arena.Allocate<Site>(Count);
        ListedForces = arena.Allocate<Site>(Count);
        for (int i = 0; i < Count; i++)
        {
            Sites[i] = new(Positions.X[i] = (int)x[i], Positions.Y[i] = (int)y[i], Positions.Z[i] = (int)z[i], 0);
            (Velocities.X[i], Velocities.Y[i], Velocities.Z[i]) = (state.Vx[i], state.Vy[i], state.Vz[i]);
        }
    }

    /// <summary>A distance squared, in the units of positions.</summary>
    public float SquareInUnits(float distance) => distance / Unit * (distance / Unit);

    public void CopyPositionsTo(Axes<int> target)
    {
        nuint bytes = (nuint)Count * sizeof(int);
        NativeMemory.Copy(Positions.X, target.X, bytes);
        NativeMemory.Copy(Positions.Y, target.Y, bytes);
        NativeMemory.Copy(Positions.Z, target.Z, bytes);
    }

    public Snapshot Snapshot() =>
        new(Model.Chains.Box.Cube(Box), Copy((uint*)Positions.X), Copy((uint*)Positions.Y), Copy((uint*)Positions.Z));

    public BeadState Save(long step) => new(step, Snapshot(), Copy(Velocities.X), Copy(Velocities.Y), Copy(Velocities.Z));

    private T[] Copy<T>(T* axis) where T : unmanaged => new ReadOnlySpan<T>(axis, Count).ToArray();
}
