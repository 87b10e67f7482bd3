using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>The beads at one step, by slot. A position's W is its <see cref="Tag"/>.</summary>
internal readonly unsafe struct StateBuffer(Arena arena, int slots)
{
    public readonly Int4* Positions = arena.Allocate<Int4>(slots);
    public readonly Axes<float> Velocities = arena.AllocateAxes<float>(slots);
}

/// <summary>
/// The state. Each chain fills a run of slots, and chains that are close in space are close in memory. A step reads one
/// buffer and writes the other, so threads meet only once a step, and a step that fails leaves the state as it was.
/// </summary>
internal sealed unsafe class Beads
{
    public readonly Topology Topology;
    public readonly Box Box;

    /// <summary>The length of a position's last bit along x and y, that along z, and the second over the first.</summary>
    public readonly float Unit, UnitZ, Aspect;

    public readonly int Slots;

    /// <summary>For each slot, the bead's index in the topology, above its <see cref="Links"/> flags.</summary>
    public readonly int* Labels;

    /// <summary>The anchors from which the wide lists were made, and those of the narrow ones.</summary>
    public readonly Axes<int> SearchedAt, PrunedAt;

    /// <summary>For each chain of the topology.</summary>
    public readonly int[] FirstSlots;

    public StateBuffer Now, Next;

    /// <param name="mostDomains">Each may end in some empty slots.</param>
    public Beads(Arena arena, Topology topology, BeadState state, int mostDomains)
    {
        var (box, x, y, z) = state.Positions;
        (Topology, Box, Unit) = (topology, box, (float)(box.Lx / Model.Chains.Snapshot.Period));
        (UnitZ, Aspect) = ((float)(box.Lz / Model.Chains.Snapshot.Period), (float)(box.Lz / box.Lx));
        Slots = topology.Beads + mostDomains * Domain.Alignment;
        (Now, Next) = (new(arena, Slots), new(arena, Slots));
        (SearchedAt, PrunedAt) = (arena.AllocateAxes<int>(Slots), arena.AllocateAxes<int>(Slots));
        Labels = arena.Allocate<int>(Slots);
        FirstSlots = topology.ChainStarts[..^1];
        for (int i = 0; i < topology.Beads; i++)
        {
            Now.Positions[i] = new((int)x[i], (int)y[i], (int)z[i], 0);
            (Now.Velocities.X[i], Now.Velocities.Y[i], Now.Velocities.Z[i]) = (state.Vx[i], state.Vy[i], state.Vz[i]);
        }
    }

    /// <summary>Whether prefetching gains more than it costs.</summary>
    public bool OutgrowCache => Slots > 60_000;

    /// <summary>A distance squared, in the units of x and y.</summary>
    public float SquareInUnits(float distance) => distance / Unit * (distance / Unit);

    public int LengthOf(int chain) => Topology.ChainStarts[chain + 1] - Topology.ChainStarts[chain];

    /// <summary>The index in the topology of the bead in a slot.</summary>
    public int BeadIn(nint slot) => Labels[slot] >>> Links.FlagBits;

    public int TypeIn(nint slot) => Topology.TypeOf[BeadIn(slot)];

    public int SlotOf(int chain, int bead) => FirstSlots[chain] + bead - Topology.ChainStarts[chain];

    public void SwapBuffers() => (Now, Next) = (Next, Now);

    public Snapshot Snapshot()
    {
        uint[] x = new uint[Topology.Beads], y = new uint[x.Length], z = new uint[x.Length];
        for (int chain = 0, bead = 0; chain < FirstSlots.Length; chain++)
        {
            foreach (var position in new ReadOnlySpan<Int4>(Now.Positions + FirstSlots[chain], LengthOf(chain)))
                (x[bead], y[bead], z[bead++]) = ((uint)position.X, (uint)position.Y, (uint)position.Z);
        }
        return new(Box, x, y, z);
    }

    public BeadState Save(long step) =>
        new(step, Snapshot(), Unsorted(Now.Velocities.X), Unsorted(Now.Velocities.Y), Unsorted(Now.Velocities.Z));

    private float[] Unsorted(float* axis)
    {
        var values = new float[Topology.Beads];
        for (int chain = 0; chain < FirstSlots.Length; chain++)
            new ReadOnlySpan<float>(axis + FirstSlots[chain], LengthOf(chain)).CopyTo(values.AsSpan(Topology.ChainStarts[chain]));
        return values;
    }
}
