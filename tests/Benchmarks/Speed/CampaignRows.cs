using System.Diagnostics;
using PercolationActors.Kernels.Cpu;
using PercolationActors.Testing;

namespace PercolationActors.Benchmarks.Speed;

/// <summary>Whole runs of <c>percolate</c> on one core, by the CPU time of all its threads.</summary>
internal static class CampaignRows
{
    private const int Turns = 3;

    public static IEnumerable<Row> SmallBox()
    {
        const int Time = 2000;
        static string Campaign(int time) => $$"""
            methods = ["md"]
            system = { binding = "hetero", box = 37.13, binding_energy = 6 }
            species.A = { sequence = "(L5 S)10 L5", count = 25 }
            species.B = { sequence = "(S L10)2 S", count = 60 }
            md = { catalyst = true, equilibrate = 0, collect = {{time}} }
            """;
        long beads = PaperSystems.Hetero(25, 60, box: 37.13).Beads;
        using var large = new Engines(CpuEngine.WidestVector)
            .Resume(Start.Fresh(PaperSystems.Hetero(250, 600, box: 80)).Catalysed);
        var engine = Engines.Turn(large, cost: 0.1);
        double[] times = Timing.InTurns(Turns, engine, () => CpuSeconds(Campaign(10 + Time)), engine,
            () => CpuSeconds(Campaign(10)));
        double ours = (times[1] - times[3]) / (beads * Time / Start.TimeStep), alone = (times[0] + times[2]) / 2;
        yield return new($"a campaign of {beads:N0} beads with the catalyst, after a fixed cost of {times[3]:F1} s",
            Row.Rate(ours),
            $"the engine, {large.Topology.Beads:N0} beads, {CpuEngine.WidestVector} bits, {Row.Rate(alone)}", alone / ours,
            "0.9");
    }

    public static IEnumerable<Row> Graph()
    {
        const int Realizations = 20_000, PeerRealizations = 20;
        string campaign = $$"""
            methods = ["rgg"]
            system = { binding = "homo", box = 80 }
            species.A = { sequence = "(L5 S)10 L5", count = 2000 }
            graph = { p = 0.21, cutoff = 8, realizations = {{Realizations}} }
            """;
        // Debian's SciPy is for Debian's Python, which need not be the first on the path.
        string python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
        using var peer = new Peer(python, AppContext.BaseDirectory, Path.Combine("Speed", "geometric_graph.py"));
        peer.CpuSeconds("1");
        double Theirs() => peer.CpuSeconds($"{PeerRealizations}") / PeerRealizations;
        double[] times = Timing.InTurns(Turns, Theirs, () => CpuSeconds(campaign) / Realizations, Theirs);
        double theirs = (times[0] + times[2]) / 2;
        yield return new($"a geometric graph of 2,000 chains, in a whole campaign of {Realizations:N0}",
            $"{times[1] * 1e3:F2} ms",
            $"SciPy, {theirs * 1e3:F0} ms", theirs / times[1], "150");
    }

    private static double CpuSeconds(string campaign)
    {
        var folder = Directory.CreateTempSubdirectory("percolate-benchmark-");
        try
        {
            File.WriteAllText(Path.Combine(folder.FullName, "speed.toml"), campaign);
            using var run = Process.Start(
                new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "percolate"), "run speed.toml --cores 1")
                {
                    WorkingDirectory = folder.FullName,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                })!;
            Task<string>[] output = [run.StandardOutput.ReadToEndAsync(), run.StandardError.ReadToEndAsync()];
            // Linux forgets the CPU time of a process that has ended.
            var used = TimeSpan.Zero;
            while (!run.WaitForExit(20))
                used = CpuTimeOf(run) ?? used;
            return run.ExitCode == 0
                ? used.TotalSeconds
                : throw new InvalidOperationException($"percolate failed:\n{output[0].Result}{output[1].Result}");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static TimeSpan? CpuTimeOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.TotalProcessorTime;
        }
        catch (Exception ended) when (ended is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return null;
        }
    }
}
