using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using PercolationActors.Kernels;
using PercolationActors.Scheduling;

namespace PercolationActors.Host.Commands;

/// <summary>The options that say what this machine lends to a campaign.</summary>
internal sealed partial class MachineOptions
{
    /// <summary>A node's report lists its tasks, and must fit one frame.</summary>
    private const int MostCores = 768;

    private readonly Option<int?> cores = new("--cores")
    {
        HelpName = "N",
        Description = "Cores to use. Default: all that this process or batch job may use.",
    };
    private readonly Option<string?> memory = new("--memory")
    {
        HelpName = "SIZE",
        Description = "Memory for tasks, such as 16G. Default: as for cores.",
    };
    /// <summary>A search's small simulations each fill only a part of a GPU, and wait for the host often.</summary>
    private const int SimulationsOnGpu = 4;

    private readonly Option<Backend> backend = new("--backend")
    {
        HelpName = "cpu|vulkan|cuda|directx",
        Description = "What runs the molecular dynamics. Default: cpu.",
    };
    private readonly Option<int> device = new("--device") { HelpName = "N", Description = "Which GPU, counted from 0." };

    public MachineOptions(Command command)
    {
        foreach (var option in new Option[] { cores, memory, backend, device })
            command.Add(option);
    }

    /// <summary>
    /// .NET knows of affinity masks and control groups; a batch system that sets neither says so in its variables.
    /// </summary>
    public static (int Cores, long MemoryBytes) Allowance(Func<string, string?> variable)
    {
        long? Limit(string name) =>
            long.TryParse(variable(name), out long value) && value is > 0 and <= int.MaxValue ? value : null;
        long? granted = Limit("SLURM_CPUS_PER_TASK")
            ?? Limit("SLURM_CPUS_ON_NODE")
            ?? Limit("NCPUS")
            ?? Limit("NSLOTS")
            ?? Limit("LSB_DJOB_NUMPROC");
        long? megabytes = Limit("SLURM_MEM_PER_NODE") ?? Limit("SLURM_MEM_PER_CPU") * (granted ?? 1);
        return (
            (int)Math.Min(Math.Min(Environment.ProcessorCount, MostCores), granted ?? MostCores),
            // A fifth is left for the runtime and for checkpoints on their way.
            (long)Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, megabytes * 0.8 * (1 << 20) ?? double.MaxValue));
    }

    public NodeOptions Read(ParseResult parsed, int fewestCores = 1)
    {
        var allowed = Allowance(Environment.GetEnvironmentVariable);
        if (!Enum.IsDefined(parsed.GetValue(backend)))
            throw new InputException("--backend: give cpu, vulkan, cuda or directx.");
        var engine = new EngineChoice(parsed.GetValue(backend), parsed.GetValue(device));
        bool onGpu = engine.IsGpu;
        int count = parsed.GetValue(cores) ?? (onGpu ? Math.Min(SimulationsOnGpu, allowed.Cores) : allowed.Cores);
        if (count < fewestCores || count > MostCores)
            throw new InputException(
                $"--cores: {count} is out of range. Give 1 to {MostCores}, or 0 to a run with --listen that only coordinates.");
        long bytes = parsed.GetValue(memory) is { } size ? Bytes(size) : allowed.MemoryBytes;
        if (count == 0)
            return new NodeOptions(count, bytes, new EngineChoice());

        var found = Backends.Require(engine);
        // A device that computes wrongly must not get as far as a table.
        if (onGpu && Backends.Check(engine, measureSpeed: false).Problem is { } problem)
            throw new InputException($"{found.Name} failed its check against the CPU engine: {problem} Use --backend cpu.");
        return new NodeOptions(count, onGpu ? Math.Min(bytes, found.MemoryBytes ?? bytes) : bytes, engine);
    }

    private static long Bytes(string size) =>
        Size().Match(size) is { Success: true } match
            ? (long)(
                double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
                * Math.Pow(1024, 1 + "KMGT".IndexOf(match.Groups[2].Value, StringComparison.OrdinalIgnoreCase)))
            : throw new InputException($"--memory: '{size}' is not a size. Write it like 500M or 16G.");

    [GeneratedRegex(@"^([0-9]{1,6}(?:\.[0-9]+)?) ?([KMGT])i?B?$", RegexOptions.IgnoreCase)]
    private static partial Regex Size();
}
