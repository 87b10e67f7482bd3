using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace PercolationActors.Benchmarks;

/// <summary>The graph models on one core by CPU time: against a Python peer, over many p, and from 10⁵ to 10⁷ chains.</summary>
internal static class GraphBenchmark
{
    public const string Usage =
        "[PATH/network_oracle.py] [--python PATH] [--no-scaling]   graph realizations, against that script's geometric_graph";

    private const int Rounds = 5;

    private const string PeerTiming = """
        import runpy, sys, time, numpy
        graph, rng = runpy.run_path(sys.argv[1])["geometric_graph"], numpy.random.default_rng(1)
        def seconds():
            start = time.process_time()
            for _ in range(10):
                graph(rng, [2000], [10], 0.21, 80, 8)
            return (time.process_time() - start) / 10
        print(min(seconds() for _ in range(int(sys.argv[2]))))
        """;

    public static int Run(string[] args)
    {
        List<string> rest = [.. args];
        bool scaling = !rest.Remove("--no-scaling");
        string python = "/usr/bin/python3";
        if (rest.IndexOf("--python") is >= 0 and var at && at + 1 < rest.Count)
        {
            python = rest[at + 1];
            rest.RemoveRange(at, 2);
        }
        if (rest.Count > 1 || rest is [var path] && !File.Exists(path))
        {
            Console.Error.WriteLine($"'{string.Join(' ', rest)}' is no script or option. Usage: graphs {Usage}");
            return 2;
        }
        double? peer = rest is [var script] ? PeerSeconds(python, script) : null;
        if (rest.Count > 0 && peer is null)
            return 1;
        PaperSystem(peer);
        if (scaling)
            Scaling();
        return 0;
    }

    private static void PaperSystem(double? peer)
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
        if (peer is { } theirs)
            Row("the Python peer, p = 0.21", theirs);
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

    /// <summary>Null, with the reason printed, if the script does not run.</summary>
    private static double? PeerSeconds(string python, string script)
    {
        try
        {
            using var peer = Process.Start(new ProcessStartInfo(python, ["-c", PeerTiming, script, $"{Rounds}"])
            {
                RedirectStandardOutput = true,
                Environment = { ["OMP_NUM_THREADS"] = "1", ["OPENBLAS_NUM_THREADS"] = "1" },
            })!;
            string output = peer.StandardOutput.ReadToEnd();
            peer.WaitForExit();
            if (peer.ExitCode == 0 && double.TryParse(output, CultureInfo.InvariantCulture, out double seconds))
                return seconds;
            Console.Error.WriteLine($"{script} gave no timing. It must define geometric_graph, and needs NumPy and SciPy.");
        }
        catch (Win32Exception error)
        {
            Console.Error.WriteLine($"Cannot run {python} ({error.Message}). Name an interpreter with --python.");
        }
        return null;
    }
}
