using System.Diagnostics;
using PercolationActors.Kernels;
using PercolationActors.Kernels.Cpu;
using PercolationActors.Kernels.Preparation;
using PercolationActors.Testing;

namespace PercolationActors.Benchmarks;

/// <summary>
/// The homo system on several threads and at ten times its size, and what sampling it costs. Large states are built of
/// copies of a small one, which spares minutes of start-up. Their chains are shuffled, as if they had diffused for ever.
/// </summary>
internal static class MdScaleBenchmark
{
    private const int PaperChains = 2000, PaperCopies = 4;

    // Long enough for a few searches, so that a round is a fair sample of the steps.
    private const int RoundSteps = 100;

    public static void Threads()
    {
        const int Rounds = 12;
        var (spec, state) = Tiled(PaperChains, PaperCopies);
        int most = Math.Min(Environment.ProcessorCount, Simulation.UsefulThreads(spec.System));
        int[] counts = [.. Enumerable.Range(0, int.Log2(most) + 1).Select(power => 1 << power).Append(most).Distinct()];
        Simulation[] runs = [.. counts.Select(threads => Warm(spec, state, threads))];
        double[][] rounds = [.. Enumerable.Range(0, Rounds)
            .Select(_ => runs.Select(run => WallSeconds(() => run.Advance(RoundSteps))).ToArray())];
        double Best(int n) => rounds.Min(round => round[n]);
        for (int n = 0; n < counts.Length; n++)
        {
            Console.WriteLine($"homo, {spec.System.Beads:N0} beads, {counts[n]} thread(s): "
                + $"{spec.System.Beads * RoundSteps / Best(n) / 1e6:F0} million bead-steps a second, "
                + $"speed-up {Best(0) / Best(n):F2} (wall time, best of {Rounds})");
            runs[n].Dispose();
        }
    }

    public static void Costs()
    {
        var (spec, state) = Tiled(PaperChains, PaperCopies);
        using var run = Warm(spec, state, threads: 1);
        var (analyzer, snapshot) = (new SnapshotAnalyzer(run.Topology), run.Snapshot());
        static double Best(Action action) => 1e3 * Enumerable.Range(0, 40).Min(_ => WallSeconds(action));
        Console.WriteLine($"homo, {spec.System.Beads:N0} beads, best of 40 (ms): Measure {Best(() => run.Measure()):F1}, "
            + $"Snapshot {Best(() => run.Snapshot()):F1}, Save {Best(() => run.Save()):F1}, "
            + $"analysis {Best(() => analyzer.Analyze(snapshot)):F1}");
    }

    /// <param name="diffused">Also times chains that have drifted as far as they can between two sortings in memory.</param>
    public static void Scaling(bool diffused)
    {
        double? smaller = null;
        foreach (var (chains, copies) in new[] { (PaperChains, PaperCopies), (10 * PaperChains, 9) })
        {
            var (spec, state) = Tiled(chains, copies);
            long beads = spec.System.Beads;
            IEngine? engine = null;
            using var run = new Simulation(
                spec, (_, topology, _) => engine = CpuEngine.Factory(CpuEngine.WidestVector)(spec, topology, state), state);
            run.Advance(RoundSteps / 4);
            int steps = (int)Math.Max(RoundSteps, 1e8 / beads);
            double Nanoseconds() => 1e9 * MdBenchmark.CpuSeconds(() => run.Advance(steps)) / steps / beads;
            double time = Nanoseconds();
            Console.WriteLine($"homo, {beads:N0} beads: {time:F1} ns a bead-step ({time / (smaller ??= time):F2}×), "
                + $"{((ICpuEngine)engine!).Bytes / beads} bytes a bead (estimate {Simulation.MemoryBytes(spec.System) / beads})");
            if (diffused)
            {
                run.Advance(Tuning.For(spec.System).SortEvery - 2 * steps - RoundSteps);
                Console.WriteLine($"  just before the next sorting: {Nanoseconds():F1} ns");
            }
        }
    }

    private static Simulation Warm(SimulationSpec spec, BeadState state, int threads)
    {
        var run = Simulation.Resume(spec, new EngineChoice(), state);
        run.Threads = threads;
        run.Advance(RoundSteps / 4);
        return run;
    }

    private static double WallSeconds(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>About that many chains at the paper's concentration, with that many copies along each edge.</summary>
    private static (SimulationSpec, BeadState) Tiled(int chains, int copies)
    {
        int each = (chains - 1) / (copies * copies * copies) + 1;
        var cell = new SimulationSpec(PaperSystems.Homo(each, 80 * Math.Cbrt(each / (double)PaperChains)), 0.005, 1, Seed: 1);
        using var small = Simulation.Start(cell, new EngineChoice());
        small.Advance((int)-small.Step + 2000);
        var (spec, (step, (box, x, y, z), vx, vy, vz)) = Tiling.Repeat(cell, small.Save(), copies);
        int length = small.Topology.ChainStarts[1];
        int[] order = [.. Enumerable.Range(0, (int)spec.System.Chains)];
        new Random(1).Shuffle(order);

        T[] Shuffled<T>(T[] axis) => [.. order.SelectMany(chain => axis.Skip(chain * length).Take(length))];
        var positions = new Snapshot(box, Shuffled(x), Shuffled(y), Shuffled(z));
        return (spec, new BeadState(step, positions, Shuffled(vx), Shuffled(vy), Shuffled(vz)));
    }
}
