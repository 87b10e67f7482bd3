using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using PercolationActors.Formats.Lammps;
using PercolationActors.Kernels;
using PercolationActors.Kernels.Cpu;
using PercolationActors.Testing;

namespace PercolationActors.Benchmarks;

/// <summary>
/// The CPU engine against LAMMPS on one core, from the same state. Both are timed by the CPU time that they use.
/// </summary>
internal static partial class MdBenchmark
{
    public const string Usage =
        "[dilute|dense|homo|stiff|melt|attractive|slab|mixed|threads|costs|scaling]... [--no-lammps] [--widths] [--diffused]   "
        + "the CPU engine";

    private const int SettlingSteps = 2000;
    private const double EngineBeadSteps = 3e8, LammpsBeadSteps = 1.5e7;

    private static readonly MdSettings Md =
        MdSettings.Fixed(0.005, equilibrate: 0, collect: 25, sampleEvery: 25);

    private static readonly Case[] Cases =
    [
        new("dilute", "hetero, 250 A + 600 B", PaperSystems.Hetero(250, 600, box: 80), [0.8, 1.2, 1.6, 2.0]),
        new("dense", "hetero, 250 A + 5000 B", PaperSystems.Hetero(250, 5000, box: 80), [0.8, 1.1, 1.4]),
        new("homo", "homo, 2000 chains, ε = 11", PaperSystems.Homo(2000, box: 80), [0.4, 0.7, 1.0]),
        new("stiff", "hetero, 250 A + 600 B, k_a = 5", PaperSystems.Hetero(250, 600, box: 80, stiffness: 5),
            [0.8, 1.2, 1.6, 2.0]),
        new("melt", "Kremer–Grest melt, density 0.8442",
            new(Binding.Hetero, Math.Cbrt(32_000 / 0.8442), 0, 0, BondModel.Fene, [new("A", new('L', 100), 320, Side.A)]),
            [0.4, 0.6, 0.8]),
        new("attractive", "30-bead chains, λ = 1, density 0.8", Chains(800, Math.Cbrt(24_000 / 0.8), 1), [0.3, 0.45, 0.6]),
        new("slab", "the same at λ = 0.8, in a slab", Chains(800, 30, 0.8) with { Slab = 5 }, [0.3, 0.45, 0.6]),
        new("mixed", "the same with two λ",
        Chains(800, 30, 1) with { Slab = 5, Declared = new([new("G", "G")], []), Attractions = [1, 0.6] }, [0.3, 0.45, 0.6]),
    ];

    public static int Run(string[] args)
    {
        string[] names = [.. args.Except(["--no-lammps", "--widths", "--diffused"])];
        if (names.Except(Cases.Select(c => c.Name)).Except(["threads", "costs", "scaling"]).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"'{unknown}' is no part or option. Usage: md {Usage}");
            return 2;
        }
        int[] widths = args.Contains("--widths")
            ? [.. ((int[])[512, 256, 128]).Where(bits => bits <= CpuEngine.WidestVector)]
            : [CpuEngine.WidestVector];
        bool Wanted(string name) => names.Length == 0 || names.Contains(name);
        if (Cases.Any(c => Wanted(c.Name)))
        {
            Console.WriteLine(
                "| system | beads | vector bits | start-up (s) | engine (10⁶/s) | LAMMPS (10⁶/s) | at skin | ratio |");
            Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|");
        }
        try
        {
            foreach (var chosen in Cases.Where(c => Wanted(c.Name)))
                Compare(chosen, widths, withLammps: !args.Contains("--no-lammps"));
            Console.WriteLine();
            if (Wanted("threads"))
                MdScaleBenchmark.Threads();
            if (Wanted("costs"))
                MdScaleBenchmark.Costs();
            if (Wanted("scaling"))
                MdScaleBenchmark.Scaling(args.Contains("--diffused"));
            return 0;
        }
        catch (Win32Exception error)
        {
            Console.Error.WriteLine($"Cannot run lmp ({error.Message}). Install LAMMPS (Debian: lammps), or pass --no-lammps.");
            return 1;
        }
    }

    private static void Compare(Case chosen, int[] widths, bool withLammps)
    {
        var spec = new SimulationSpec(chosen.System, Md.TimeStep, Md.Friction, Seed: 1);
        using var prepared = Simulation.Start(spec, new EngineChoice());
        double startUp = CpuSeconds(() => prepared.Advance((int)-prepared.Step));
        prepared.Advance(SettlingSteps);
        var state = prepared.Save();
        (double Speed, double Skin)? lammps = withLammps ? BestOfLammps(chosen, state) : null;
        foreach (int bits in widths)
        {
            using var simulation = new Simulation(spec, CpuEngine.Factory(bits), state);
            simulation.Advance(10);
            int steps = (int)(EngineBeadSteps / spec.System.Beads / Dearer(spec.System));
            double speed = spec.System.Beads * steps / CpuSeconds(() => simulation.Advance(steps));
            Console.WriteLine($"| {chosen.Title} | {spec.System.Beads:N0} | {bits} | {startUp:F1} | {speed / 1e6:F0} | "
                + (lammps is var (theirs, skin) ? $"{theirs / 1e6:F1} | {skin:F1} | {speed / theirs:F1} |" : "| | |"));
        }
    }

    internal static PolymerSystem Chains(int count, double box, double attraction) =>
        new(Binding.Homo, box, null, 0, BondModel.Fene, [new("A", Sequence.Expand("(L G)15", null), count, Side.A)])
        {
            Declared = new([], []),
            Attractions = [attraction],
        };

    internal static double CpuSeconds(Action action)
    {
        var before = Environment.CpuUsage.TotalTime;
        action();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }

    private static double Dearer(PolymerSystem system) => system.Attracts ? 3 : 1;

    private static (double Speed, double Skin) BestOfLammps(Case chosen, BeadState state)
    {
        var folder = Directory.CreateTempSubdirectory("percolate-benchmark-");
        try
        {
            LammpsDeck.Write(folder.FullName, chosen.System, Md, state, seed: 1);
            int steps = (int)(LammpsBeadSteps / chosen.System.Beads / Dearer(chosen.System));
            return chosen.Skins.Max(skin => (chosen.System.Beads * steps / LammpsCpuSeconds(folder.FullName, steps, skin), skin));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Of the step loop alone, without reading the deck or setting up.</summary>
    private static double LammpsCpuSeconds(string folder, int steps, double skin)
    {
        using var lammps = Process.Start(
            new ProcessStartInfo("lmp", $"-in run.in -log none -var every 0 -var steps {steps} -var skin {skin}")
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                Environment = { ["OMP_NUM_THREADS"] = "1" },
            })!;
        string output = lammps.StandardOutput.ReadToEnd();
        lammps.WaitForExit();
        var timing = LoopTiming().Match(output);
        if (lammps.ExitCode != 0 || !timing.Success)
            throw new InvalidOperationException($"LAMMPS did not finish its run:\n{output}");
        double Number(string group) => double.Parse(timing.Groups[group].Value, CultureInfo.InvariantCulture);
        return Number("seconds") * Number("percent") / 100;
    }

    [GeneratedRegex(@"Loop time of (?<seconds>\S+).*?(?<percent>[\d.]+)% CPU use", RegexOptions.Singleline)]
    private static partial Regex LoopTiming();

    /// <param name="Skins">Those that LAMMPS tries.</param>
    private sealed record Case(string Name, string Title, PolymerSystem System, double[] Skins);
}
