using PercolationActors.Formats.Gsd;

namespace PercolationActors.Formats.Lammps;

/// <summary>Writes a LAMMPS data file. Its ids are places in the <see cref="Topology"/>, counted from 1.</summary>
internal static class LammpsDataWriter
{
    public static void Write(TextWriter file, PolymerSystem system, LammpsForceField forces, BeadState state)
    {
        var topology = Topology.Of(system);
        int[] parents = topology.Parents;
        var beads = Enumerable.Range(0, topology.Beads);
        var bonds = beads.Where(bead => parents[bead] >= 0);
        var angles = beads.Where(bead => forces.HasAngles && topology.EndsAngle(bead));

        file.WriteLine($"System {system.Id}, written by percolate\n");
        file.WriteLine($"{topology.Beads} atoms\n{topology.Types.Names.Length} atom types\n{bonds.Count()} bonds\n1 bond types");
        if (forces.HasAngles)
            file.WriteLine($"{angles.Count()} angles\n1 angle types");
        file.WriteLine($"\n0 {system.Box} xlo xhi\n0 {system.Box} ylo yhi\n0 {state.Positions.Box.Lz} zlo zhi");
        WriteSection(file, "Masses", Enumerable.Range(1, topology.Types.Names.Length), _ => "1");
        WriteAtoms(file, $"Atoms # {forces.AtomStyle}", topology, state.Positions);
        WriteSection(file, "Velocities", beads, bead => $"{state.Vx[bead]} {state.Vy[bead]} {state.Vz[bead]}");
        WriteSection(file, "Bonds", bonds, bead => $"1 {parents[bead] + 1} {bead + 1}");
        WriteSection(file, "Angles", angles, bead => $"1 {parents[parents[bead]] + 1} {parents[bead] + 1} {bead + 1}");
    }

    private static void WriteAtoms(TextWriter file, string title, Topology topology, Snapshot at)
    {
        int[] images = ChainHeads.Images(ChainHeads.Follow([], topology, at), topology, at);
        double unit = at.Box.Lx / Snapshot.Period, unitZ = at.Box.Lz / Snapshot.Period;
        file.WriteLine($"\n{title}\n");
        for (int chain = 0; chain < topology.Chains; chain++)
        {
            for (int i = topology.ChainStarts[chain]; i < topology.ChainStarts[chain + 1]; i++)
            {
                file.WriteLine($"{i + 1} {chain + 1} {topology.TypeOf[i] + 1} "
                    + $"{at.X[i] * unit} {at.Y[i] * unit} {at.Z[i] * unitZ} "
                    + $"{images[3 * i]} {images[3 * i + 1]} {images[3 * i + 2]}");
            }
        }
    }

    // LAMMPS refuses a title with no rows under it.
    private static void WriteSection(TextWriter file, string title, IEnumerable<int> items, Func<int, string> row)
    {
        int id = 0;
        foreach (int item in items)
        {
            if (id == 0)
                file.WriteLine($"\n{title}\n");
            file.WriteLine($"{++id} {row(item)}");
        }
    }
}
