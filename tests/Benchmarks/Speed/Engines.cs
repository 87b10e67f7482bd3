using PercolationActors.Kernels;
using PercolationActors.Kernels.Cpu;

namespace PercolationActors.Benchmarks.Speed;

/// <summary>Makes and times simulations at one vector width.</summary>
internal sealed class Engines(int bits)
{
    /// <summary>Long enough for a few searches, so that a turn is a fair sample of the steps.</summary>
    private const int FewestSteps = 100;

    private const double BeadStepsPerTurn = 3e7;

    public Simulation Resume(Start start)
    {
        var simulation = new Simulation(start.Spec, CpuEngine.Factory(bits), start.State);
        simulation.Advance(FewestSteps / 4);
        return simulation;
    }

    public static int StepsPerTurn(Simulation simulation, double cost = 1) =>
        (int)Math.Max(FewestSteps, BeadStepsPerTurn / cost / simulation.Topology.Beads);

    /// <summary>Takes one turn, and gives its CPU seconds a bead-step.</summary>
    /// <param name="cost">Shortens the turn of a dear system.</param>
    public static Func<double> Turn(Simulation simulation, double cost = 1) => () =>
    {
        int steps = StepsPerTurn(simulation, cost);
        return Timing.CpuSeconds(() => simulation.Advance(steps)) / steps / simulation.Topology.Beads;
    };
}
