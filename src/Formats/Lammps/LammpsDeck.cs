namespace PercolationActors.Formats.Lammps;

/// <summary>A folder in which <c>lmp -in run.in</c> simulates a system with the same force field as ours.</summary>
public static class LammpsDeck
{
    public const string PlainModel =
        "The deck holds the plain model, without the catalyst: its equilibrium is the same, and it takes far longer to reach.";

    internal const string DataFile = "start.data", ScriptFile = "run.in", BondTableFile = "bond.table";

    /// <param name="start">In <see cref="Topology.Of"/> order, and free of overlaps.</param>
    public static void Write(string folder, PolymerSystem system, MdSettings md, BeadState start, ulong seed)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(start.Positions.X.Length, system.Beads, nameof(start));
        var forces = new LammpsForceField(system);
        Directory.CreateDirectory(folder);
        void WriteFile(string name, Action<TextWriter> write)
        {
            using var file = new StreamWriter(Path.Combine(folder, name)) { NewLine = "\n" };
            write(file);
        }

        WriteFile(DataFile, file => LammpsDataWriter.Write(file, system, forces, start));
        WriteFile(ScriptFile, file => file.Write(Script(system, forces, md.With(MdKeys.Catalyst, 0), md.Catalyst, seed)));
        if (forces.HasBondTable)
            WriteFile(BondTableFile, LammpsForceField.WriteBondTable);
    }

    private static string Script(
        PolymerSystem system, LammpsForceField forces, MdSettings md, bool catalysed, ulong seed) => $$"""
        # System {{system.Id}}, written by percolate. In this folder, run: lmp -in {{ScriptFile}}
        # Override a variable with, for example: lmp -in {{ScriptFile}} -var steps 10000 -var every 0
        {{(catalysed ? $"# {PlainModel}\n" : "")}}
        # Steps to run; {{Length(md)}}.
        variable steps index {{md.StepsBeforeSamples + (long)Math.Round(md.Collect / md.TimeStep)}}
        # Steps between frames of traj.dump; 0 writes none.
        variable every index {{md.StepsPerSample}}
        # The neighbour lists' skin, which changes only the speed.
        variable skin index {{Skin(system)}}

        units lj
        atom_style {{forces.AtomStyle}}
        {{forces.SpecialBonds}}
        read_data {{DataFile}}

        {{forces.Commands}}

        neighbor ${skin} bin
        # Bins as wide as the lists' reach are quicker than the default at these densities.
        neigh_modify every 1 delay 0 check yes binsize $({{SmallestBin(system)}}+v_skin)
        # Ghost beads must reach as far as the longest bond.
        comm_modify cutoff {{forces.GhostReach(Skin(system))}}

        timestep {{md.TimeStep}}
        fix move all nve
        {{Thermostat(md, seed)}}

        # Energies are those of the whole box.
        thermo_style custom step temp pe epair ebond eangle press
        thermo_modify norm no format float %.10g
        thermo ${every}
        if "${every} > 0" then &
          "dump frames all custom ${every} traj.dump id mol type xu yu zu" &
          "dump_modify frames sort id format float %.6f"

        run ${steps}

        """;

    private static string Length(MdSettings md) => md.IsAutomatic
        ? "this is md.longest, since an automatic run has no set length"
        : $"percolate takes its samples after the first {md.EquilibrateSteps}";

    // The emptier the box, the fewer pairs a wide skin adds for the rebuilds that it saves.
    private static double Skin(PolymerSystem system) => system.LocalDensity switch
    {
        < 0.1 => 1.2,
        < 0.5 => 0.8,
        _ => 0.5,
    };

    // A huge box gets wider bins, or they would not fit in memory.
    private static double SmallestBin(PolymerSystem system) => Math.Max(system.Attracts ? 0.9 : 1.13, system.Cell.Lz / 400);

    // LAMMPS's generator takes seeds from 1 to 900,000,000.
    private static string Thermostat(MdSettings md, ulong seed) => md.Friction > 0
        ? $"# kT = 1; the damping time is 1 / friction.\nfix bath all langevin 1 1 {1 / md.Friction} {1 + seed % 900_000_000}"
        : "# With no friction there is no thermostat.";
}
