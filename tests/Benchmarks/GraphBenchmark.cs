namespace PercolationActors.Benchmarks;

/// <summary>The graph models on one core by CPU time: over many p, and from 10⁵ to 10⁷ chains.</summary>
internal static class GraphBenchmark
{
    public const string Usage = "[--no-scaling]   graph realizations";

    private const int Rounds = 5;

    public static int Run(string[] args)
    {
        if (args is not ([] or ["--no-scaling"]))
        {
            Console.Error.WriteLine($"Usage: graphs {Usage}");
            return 2;
        }
        PaperSystem();
        if (args is [])
            Scaling();
        return 0;
    }

    private static void PaperSystem()
    {
        var spec = Homo(2000, 8);
        double Best(double[] ps, bool withOnsets = false) =>
            Enumerable.Range(0, Rounds).Min(_ => Measure(spec, 500, ps, withOnsets).Seconds);
        double one = Best([0.21]), hundred = Best([.. Enumerable.Range(1, 100).Select(i => i / 200.0)]);
        Console.WriteLine("| homo rgg, n = 2000, box 80, cutoff 8 | ms a realization | times the first row |\n|---|--:|--:|");
        void Row(string title, double seconds) => Console.WriteLine($"| {title} | {seconds * 1e3:F3} | {seconds / one:F1} |");
        Row("p = 0.21", one);
        Row("100 values of p up to 0.5", hundred);
        Row("the three onsets", Best([], withOnsets: true));
    }

    private static void Scaling()
    {
        Console.WriteLine("\n| ns, and bytes, a chain | n = 10⁵ | 10⁶ | 10⁷ |\n|---|--:|--:|--:|");
        (string Title, double? Cutoff, double P)[] cases =
        [
            ("rgg, cutoff 8", 8, 0.21), ("rgg, cutoff 8", 8, 1), ("rgg, cutoff 30", 30, 0.21),
            ("rgg, cutoff beyond the box", 1e4, 0.21), ("rg", null, 0.21),
        ];
        foreach (var (title, cutoff, p) in cases)
        {
            var cells = ((int[])[100_000, 1_000_000, 10_000_000]).Select(n =>
            {
                var (seconds, bytes) = Measure(Homo(n, cutoff), Math.Max(1, 1_000_000 / n), [p], withOnsets: false);
                return $"{seconds / n * 1e9:F0}, {bytes / n}";
            });
            Console.WriteLine($"| {title}, p = {p} | {string.Join(" | ", cells)} |");
        }
    }

    /// <summary>The paper's chain at the paper's concentration.</summary>
    private static GraphSpec Homo(int chains, double? cutoff) =>
        new(Binding.Homo, [new(Side.A, 10, chains)], cutoff is null ? null : 80 * Math.Cbrt(chains / 2000.0), cutoff);

    /// <summary>The seconds of one realization, and all that the batch allocates, which bounds its memory.</summary>
    private static (double Seconds, long Bytes) Measure(GraphSpec spec, int count, double[] ps, bool withOnsets)
    {
        GC.Collect();
        var (time, bytes) = (Environment.CpuUsage.TotalTime, GC.GetAllocatedBytesForCurrentThread());
        GraphBatch.Run(spec, seed: 1, first: 0, count, ps, withOnsets, CancellationToken.None);
        return ((Environment.CpuUsage.TotalTime - time).TotalSeconds / count, GC.GetAllocatedBytesForCurrentThread() - bytes);
    }
}
