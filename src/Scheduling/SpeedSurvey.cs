using System.Diagnostics;
using PercolationActors.Kernels;

namespace PercolationActors.Scheduling;

/// <summary>Times small copies of a campaign's thinnest and densest systems, and interpolates between them by density.</summary>
internal sealed class SpeedSurvey
{
    private const int Beads = 60_000;
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(0.8);

    private readonly (double Density, double SecondsPerBeadStep)[] measured;

    public SpeedSurvey(IEnumerable<SimulationWork> simulations, EngineChoice engine)
    {
        var byDensity = simulations.OrderBy(simulation => Density(simulation.System)).ToList();
        measured =
        [
            .. byDensity
                .Take(1)
                .Concat(byDensity.TakeLast(1))
                .DistinctBy(simulation => Density(simulation.System))
                .Select(simulation =>
                    (Density(simulation.System), Measure(simulation.System.ShrunkTo(Beads), simulation.Md, engine))),
        ];
    }

    public double Seconds(SimulationWork work)
    {
        var (thin, dense) = (measured[0], measured[^1]);
        double share = measured.Length == 1 ? 0 : (Density(work.System) - thin.Density) / (dense.Density - thin.Density);
        // The benchmark's scaling: ten times the paper's 170,000 beads no longer fit the cache, and cost 1.4 times as much each.
        double cache = 1 + 0.4 * Math.Clamp(Math.Log10(work.System.Beads / 170_000.0), 0, 1);
        return cache * work.BeadSteps() * double.Lerp(thin.SecondsPerBeadStep, dense.SecondsPerBeadStep, share);
    }

    private static double Density(PolymerSystem system) => system.Beads / system.Volume;

    private static double Measure(PolymerSystem system, MdSettings md, EngineChoice engine)
    {
        const int Block = 100, Rounds = 5;
        // A time step that blows up is for the run to report, not for the estimate.
        using var simulation = Simulation.Start(
            SimulationSpec.Of(system, md, seed: 1) with { TimeStep = Math.Min(md.TimeStep, 0.01) }, engine);
        simulation.Advance((int)-simulation.Step);
        // The median of several rounds, which a moment's load on the machine does not move.
        double[] rounds = new double[Rounds];
        for (int round = 0; round < Rounds; round++)
        {
            long first = simulation.Step;
            var clock = Stopwatch.StartNew();
            while (clock.Elapsed < Duration / Rounds)
                simulation.Advance(Block);
            rounds[round] = clock.Elapsed.TotalSeconds / (simulation.Step - first) / system.Beads;
        }
        return rounds.Order().ElementAt(Rounds / 2);
    }
}
