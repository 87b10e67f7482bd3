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

        // With fewer than three cells across, three slabs would hold one of them twice.
        int slabs = across < 3 ? across : 3;
        for (int k = 0; k < slabs; k++)
        {
            for (int j = 0; j < slabs; j++)
            {
                int row = s.Beads + (SlabNear(here.Z, k) * across + SlabNear(here.Y, j)) * across;
                for (int i = 0; i < slabs; i++)
                    count = ListCell(bead, here, cells[row + SlabNear(here.X, i)], count);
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

    private int SlabNear(int coordinate, int offset)
    {
        int slab = Space.Slab(coordinate, s.CellsAcross) + offset - 1;
        return slab < 0 ? s.CellsAcross - 1 : (slab == s.CellsAcross ? 0 : slab);
    }

    private int ListCell(int bead, TaggedPosition here, int head, int listed)
    {
        int count = listed;
        for (int other = head; other >= 0; other = cells[other])
        {
            TaggedPosition there = positions[s.Current * s.Beads + other];
            Vec r = Space.Between(here, there, s.Unit);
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
