namespace PercolationActors.Kernels.Tests.Conformance;

/// <summary>What every engine must do. Derive a class that names the engine, and it inherits all the tests.</summary>
public abstract partial class EngineConformance
{
    private protected abstract EngineFactory Engine { get; }

    private static SimulationSpec Spec(PolymerSystem system, double timeStep = 0.005, double friction = 1, ulong seed = 7) =>
        new(system, timeStep, friction, seed);

    /// <summary>At step 0.</summary>
    private Simulation Prepare(SimulationSpec spec)
    {
        var simulation = new Simulation(spec, Engine);
        simulation.Advance(Simulation.StartUpSteps);
        return simulation;
    }

    private Simulation AtRest(PolymerSystem system, Snapshot positions)
    {
        float[] zeros = new float[system.Beads];
        return new Simulation(Spec(system), Engine, new BeadState(0, positions, zeros, zeros, zeros));
    }

    private Simulation AtRest(PolymerSystem system, params (double X, double Y, double Z)[] beads)
    {
        uint[] Axis(Func<(double X, double Y, double Z), double> of) =>
            [.. beads.Select(bead => Snapshot.ToFraction(of(bead) / system.Box))];
        return AtRest(system, new Snapshot(Box.Cube(system.Box), Axis(b => b.X), Axis(b => b.Y), Axis(b => b.Z)));
    }
}
