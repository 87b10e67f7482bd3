using System.Diagnostics;
using PercolationActors.Kernels;
using PercolationActors.Kernels.Catalysis;
using PercolationActors.Kernels.Preparation;
using PercolationActors.Testing;

namespace PercolationActors.Benchmarks;

/// <summary>Strong binding from two far ends: no bonds, and a state in which every bond is a self-loop.</summary>
internal static class LoopsBenchmark
{
    public const string Usage = "unbound|looped";

    private const int Samples = 4000;
    private static readonly MdSettings Md = new();
    private static readonly SimulationSpec Spec =
        SimulationSpec.Of(PaperSystems.Homo(54, box: 24, bindingEnergy: 16), Md, seed: 1);

    public static int Run(string[] args)
    {
        var clock = Stopwatch.StartNew();
        using var simulation =
            args is ["looped"] ? Simulation.Resume(Spec, new EngineChoice(), Looped()) : Simulation.Start(Spec, new());
        var (analyzer, series) = (new SnapshotAnalyzer(simulation.Topology), new SampleSeries());
        var start = analyzer.Analyze(simulation.Snapshot(), simulation.Bonds()).Sample.Network;
        for (int sample = 0; sample < Samples; sample++)
        {
            simulation.Advance((int)(Md.StepOfSample(sample) - simulation.Step));
            series.Add(analyzer.Analyze(simulation.Snapshot(), simulation.Bonds()), Md.TimeAt(simulation.Step), null);
        }
        var interim = Interim.Of(series.Samples, Md);
        string Shown(Quantity quantity) =>
            Convergence.Pool([interim.Means[quantity.Column]]) is var (mean, error) ? Rounding.Estimate(mean, error) : "";
        Console.WriteLine($"From {start.Bonds} bonds, {start.SelfLoops} of them self-loops: p = {Shown(Quantities.PA)}, "
            + $"self-loops {Shown(Quantities.SelfLoops)}; {interim.Discarded * Md.SampleEvery} of {Samples * Md.SampleEvery} t0 "
            + $"discarded; {interim.Unsteady ?? "steady"}; "
            + $"{Environment.CpuUsage.TotalTime.TotalSeconds:F0} s of CPU time in {clock.Elapsed.TotalSeconds:F0} s.");
        Console.WriteLine($"Self-loops in each tenth of the run: {string.Join(", ", series.Samples.Chunk(Samples / 10)
            .Select(tenth => $"{tenth.Average(sample => sample.Network.SelfLoops):F0}"))}.");
        return 0;
    }

    /// <summary>Chains bind themselves in a box so large that they never meet, and are then pushed into the small one.</summary>
    private static BeadState Looped()
    {
        const int Larger = 100, Steps = 60_000;
        using var apart = Simulation.Start(Spec with { System = Spec.System with { Box = Larger * Spec.System.Box } }, new());
        apart.Advance(Steps);
        var state = apart.Save();
        // Overflow wraps the positions into the small box, and keeps every distance within a chain.
        uint[] Wrapped(uint[] axis) => Array.ConvertAll(axis, position => position * Larger);
        var (_, x, y, z) = state.Positions;
        var wrapped =
            state with { Step = -PushOff.Steps, Positions = new(Box.Cube(Spec.System.Box), Wrapped(x), Wrapped(y), Wrapped(z)) };
        using var engine = Backends.FactoryOf(new EngineChoice())(Spec, apart.Topology, wrapped);
        engine.SetPartners(new Catalyst(Spec, apart.Topology, state.Catalyst).Pairing);
        while (engine.Step < 0)
        {
            if (!engine.TryAdvance(PushOff.StageAt(engine.Step) with { WellsOn = true, ByPartners = true }, 1))
                throw new InvalidOperationException("The chains could not be pushed apart.");
        }
        // The tuning starts afresh, as in any run.
        var untuned = new Catalyst(Spec, apart.Topology, state: null).Save();
        return engine.Save() with { Catalyst = untuned with { Partners = state.Catalyst!.Partners } };
    }
}
