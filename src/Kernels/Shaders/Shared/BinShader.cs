using PercolationActors.Kernels.Devices;

namespace PercolationActors.Kernels.Shaders;

/// <summary>
/// If the lists are stale, threads each bead onto its cell's linked list, which needs no prefix sum and cannot overflow.
/// Each back end adds <c>int Exchange(int at, int bead)</c>, an atomic exchange in the cells.
/// </summary>
internal readonly partial struct BinShader(PositionBuffer positions, IntBuffer cells, IntBuffer signals, Settings s)
{
    public void Run(int item)
    {
        if (signals[Signal.StaleAt + (s.Tick & 1)] != s.Tick || signals[Signal.HaltedAt] < s.Tick)
            return;
        int bead = s.First + item;
        TaggedPosition here = positions[s.Current * s.Beads + bead];
        positions[2 * s.Beads + bead] = here;
        int before = Exchange(s.Beads + Space.CellOf(here, s.CellsAcross, s.CellsAlong), bead);
        cells[bead] = before;
    }
}
