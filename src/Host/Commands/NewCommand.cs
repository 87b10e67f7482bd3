using System.CommandLine;
using PercolationActors.Host.Display;
using PercolationActors.Storage.Campaigns;

namespace PercolationActors.Host.Commands;

internal static class NewCommand
{
    private const string Slurm = "slurm";

    public static Command Create(Terminal terminal)
    {
        var kind = new Argument<string>("KIND")
        {
            Description =
                "homo: any two stickers bind. hetero: A binds only B. protein: types of bead, in mM. slurm: write job scripts.",
        };
        kind.AcceptOnlyFromAmong([.. CampaignTemplates.Kinds, Slurm]);
        var output = new Option<string?>("--out") { HelpName = "DIR", Description = "Where the job scripts go. Default: here." };
        var command = new ExampleCommand(
            "new", "Print a commented campaign file to start from, or write SLURM job scripts.", "new hetero > gel.toml",
                "new slurm")
        {
            kind, output,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetRequiredValue(kind) == Slurm)
                WriteScripts(parsed.GetValue(output) ?? ".", terminal);
            else if (parsed.GetValue(output) is null)
                terminal.Output.Write(CampaignTemplates.For(parsed.GetRequiredValue(kind)));
            else
                throw new InputException("--out is for the job scripts. A campaign is printed: add > FILE.");
        });
        return command;
    }

    private static void WriteScripts(string folder, Terminal terminal)
    {
        var assembly = typeof(NewCommand).Assembly;
        var scripts = assembly.GetManifestResourceNames().Where(name => name.StartsWith($"{Slurm}/", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal).Select(name => (Name: name, Path: Path.Combine(folder, Path.GetFileName(name))))
                .ToList();
        if (scripts.Find(script => Path.Exists(script.Path)).Path is { } existing)
            throw new InputException($"{existing}: is there already, and may hold your edits. Remove it, or give another --out.");
        Directory.CreateDirectory(folder);
        foreach (var (name, path) in scripts)
        {
            using var file = File.Create(path);
            using var script = assembly.GetManifestResourceStream(name)!;
            script.CopyTo(file);
            terminal.Output.WriteLine(Printing.Plain(path));
        }
        terminal.Warn("Edit common.sh and the #SBATCH lines, and then run there: bash submit.sh");
    }
}
