using PercolationActors.Kernels.Devices;

namespace PercolationActors.Kernels.Shaders;

/// <summary>If the lists are stale, lists every unbonded bead within reach that can act on this one.</summary>
internal readonly partial struct SearchShader(
    PositionBuffer positions, IntBuffer cells, IntBuffer neighbours, IntBuffer signals, FloatBuffer pairs, Settings s)
{
    public void Run(int item)
    {
        if (signals[Signal.StaleAt + (s.Tick & 1)] != s.Tick || signals[Signal.HaltedAt] < s.Tick)
            return;
        int bead = s.First + item, across = s.CellsAcross, count = 0;
        TaggedPosition here = positions[s.Current * s.Beads + bead];

        // With fewer than three cells across, three layers would hold one of them twice.
        int layers = across < 3 ? across : 3, layersZ = s.CellsAlong < 3 ? s.CellsAlong : 3;
        for (int k = 0; k < layersZ; k++)
        {
            for (int j = 0; j < layers; j++)
            {
                int row = s.Beads + (LayerNear(here.Z, k, s.CellsAlong) * across + LayerNear(here.Y, j, across)) * across;
                for (int i = 0; i < layers; i++)
                    count = ListCell(bead, here, cells[row + LayerNear(here.X, i, across)], count);
            }
        }
        if (count > s.Capacity)
        {
            signals[Signal.Overflow] = count;
            signals[Signal.HaltedAt] = s.Tick;
            count = s.Capacity;
        }
        neighbours[bead] = count;
    }

    private static int LayerNear(int coordinate, int offset, int layers)
    {
        int layer = Space.Layer(coordinate, layers) + offset - 1;
        return layer < 0 ? layers - 1 : (layer == layers ? 0 : layer);
    }

    private int ListCell(int bead, TaggedPosition here, int head, int listed)
    {
        int count = listed;
        for (int other = head; other >= 0; other = cells[other])
        {
            TaggedPosition there = positions[s.Current * s.Beads + other];
            Vec r = Space.Between(here, there, s.Unit, s.UnitZ);
            if (Space.Dot(r, r) < s.Reach2 && other != bead && other != Space.ParentOf(here) && bead != Space.ParentOf(there)
                && pairs[Space.PairOf(here, there, s.Types)] != PairCode.Ignores)
            {
                count++;
                if (count <= s.Capacity)
                    neighbours[count * s.Beads + bead] = other;
            }
        }
        return count;
    }
}
