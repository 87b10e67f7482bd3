using System.CommandLine;
using PercolationActors.Actors;
using PercolationActors.Kernels;
using PercolationActors.Model;

namespace PercolationActors.Host.Commands;

/// <summary>The options that say what this machine lends to a campaign.</summary>
internal sealed class MachineOptions
{
    private const int MostCores = 4096;

    private readonly Option<int?> cores = new("--cores") { HelpName = "N", Description = "Cores to use. Default: all that this process may use." };

    public MachineOptions(Command command) => command.Add(cores);

    public NodeOptions Read(ParseResult parsed, int fewestCores = 1)
    {
        int count = parsed.GetValue(cores) ?? Environment.ProcessorCount;
        if (count < fewestCores || count > MostCores)
            throw new InputException($"--cores: {count} is out of range. Give {fewestCores} to {MostCores}.");
        return new NodeOptions(count, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, new EngineChoice());
    }
}
