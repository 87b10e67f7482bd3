using PercolationActors.Benchmarks.Speed;
using PercolationActors.Kernels;
using PercolationActors.Testing;

namespace PercolationActors.Benchmarks;

/// <summary>What more types of sticker cost, on one core. The systems take turns, so that they meet the same machine.</summary>
internal static class TypesBenchmark
{
    public const string Usage = "   four types of sticker against two";

    private const int Turns = 12, SettlingSteps = 5000;

    public static int Run(string[] args)
    {
        PolymerSystem[] systems =
        [
            PaperSystems.Hetero(250, 600, box: 80),
            TypedSystems.Of(80, "R:Y=6", ("(G5 R)10 G5", 250), ("(Y G10)2 Y", 600)),
            TypedSystems.Of(80, "K:F=5.5 R:F=6 R:Y=6.5", ("(G5 R G5 K)5 G5", 250), ("Y G10 F G10 Y", 600)),
        ];
        Console.WriteLine(
            "| dynamics | hetero (10⁶/s) | two types | four types | time of four over two |\n|---|--:|--:|--:|--:|");
        foreach (bool catalyst in (bool[])[false, true])
        {
            var simulations = Array.ConvertAll(systems, system =>
                Simulation.Start(new(system, 0.005, Friction: 1, Seed: 1) { Catalyst = catalyst }, new()));
            Array.ForEach(simulations, simulation => simulation.Advance(Simulation.StartUpSteps + SettlingSteps));
            double[] seconds = Timing.InTurns(Turns, [.. simulations.Select(each => Engines.Turn(each))]);
            var speeds = seconds.Select(time => $"{1e-6 / time:F0}");
            Console.WriteLine(
                $"| {(catalyst ? "catalyst" : "plain")} | {string.Join(" | ", speeds)} | {seconds[2] / seconds[1]:F2} |");
            Array.ForEach(simulations, simulation => simulation.Dispose());
        }

        return 0;
    }
}
