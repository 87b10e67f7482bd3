using PercolationActors.Kernels;
using PercolationActors.Testing;

namespace PercolationActors.Benchmarks.Speed;

/// <summary>The homo system at ten times its size, and on two cores.</summary>
internal static class ScalingRows
{
    private const int PaperChains = 2000;

    public static IEnumerable<Row> Size(Engines engines)
    {
        using var small = engines.Resume(Homo(PaperChains, copies: 4));
        using var large = engines.Resume(Homo(10 * PaperChains, copies: 9));
        double[] times = Timing.InTurns(6, Engines.Turn(small, cost: 0.3), Engines.Turn(large));
        yield return new($"time a bead-step, homo, {large.Topology.Beads:N0} beads", $"{times[1] * 1e9:F1} ns",
            $"{small.Topology.Beads:N0} beads, {times[0] * 1e9:F1} ns", times[1] / times[0], "1.25 at most");
    }

    public static IEnumerable<Row> Cores(Engines engines)
    {
        var start = Homo(PaperChains, copies: 4);
        using Simulation one = engines.Resume(start), other = engines.Resume(start), shared = engines.Resume(start);
        shared.Threads = 2;
        int steps = Engines.StepsPerTurn(one);
        shared.Advance(steps);
        double Seconds(Simulation simulation) => Timing.WallSeconds(() => simulation.Advance(steps));
        double Copies()
        {
            var beside = Task.Factory.StartNew(() => Seconds(other), default, TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
            return 1 / (1 / Seconds(one) + 1 / beside.Result);
        }
        double[] times = Timing.InTurns(20, () => Seconds(one), () => Seconds(shared), Copies);
        yield return new($"gain from a second core, homo, {one.Topology.Beads:N0} beads", $"{times[0] / times[1]:F2}",
            $"two independent copies, {times[0] / times[2]:F2}", times[2] / times[1], "0.9");
    }

    /// <summary>About that many chains at the paper's concentration.</summary>
    private static Start Homo(int chains, int copies)
    {
        int each = (chains - 1) / (copies * copies * copies) + 1;
        return Start.Fresh(PaperSystems.Homo(each, 80 * Math.Cbrt(each / (double)PaperChains))).Tiled(copies).Shuffled();
    }
}
