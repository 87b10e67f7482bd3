using System.ComponentModel;
using PercolationActors.Kernels.Cpu;

namespace PercolationActors.Benchmarks.Speed;

/// <summary>Prints the table of docs/performance.md.</summary>
internal static class SpeedBenchmark
{
    private static readonly Dictionary<string, Func<Engines, IEnumerable<Row>>> Parts = new()
    {
        ["dilute"] = StepRows.Dilute,
        ["dense"] = StepRows.Dense,
        ["homo"] = StepRows.Homo,
        ["others"] = StepRows.Others,
        ["attraction"] = StepRows.Attraction,
        ["size"] = ScalingRows.Size,
        ["cores"] = ScalingRows.Cores,
        ["small"] = _ => CampaignRows.SmallBox(),
        ["graph"] = _ => CampaignRows.Graph(),
        ["sampling"] = SamplingRows.All,
    };

    public static string Usage =>
        $"[{string.Join('|', Parts.Keys)}]... [--bits 128|256|512]   the engine against LAMMPS, and more";

    public static int Run(string[] args)
    {
        List<string> names = [.. args];
        int bits = CpuEngine.WidestVector;
        if (names.IndexOf("--bits") is >= 0 and var at && at + 1 < names.Count && int.TryParse(names[at + 1], out bits))
            names.RemoveRange(at, 2);
        if (names.Except(Parts.Keys).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"'{unknown}' is no part or option. Usage: speed {Usage}");
            return 2;
        }
        Console.WriteLine($"With vectors of {bits} bits. M/s is millions of bead-steps a second.\n\n{Row.Heading}");
        try
        {
            foreach (var row in Parts.Where(part => names.Count == 0 || names.Contains(part.Key))
                .SelectMany(part => part.Value(new Engines(bits))))
                Console.WriteLine(row);
            return 0;
        }
        catch (Win32Exception error)
        {
            Console.Error.WriteLine($"{error.Message}\nThe peers need LAMMPS and SciPy (Debian: lammps, python3-scipy).");
            return 1;
        }
    }
}
