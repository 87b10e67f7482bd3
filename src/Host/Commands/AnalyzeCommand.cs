using System.CommandLine;
using PercolationActors.Actors.Analysis;
using PercolationActors.Formats.Trajectories;
using PercolationActors.Host.Display;
using PercolationActors.Storage;

namespace PercolationActors.Host.Commands;

internal static class AnalyzeCommand
{
    private const int MostTypesListed = 50;

    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "HOOMD GSD files or LAMMPS text dumps (also gzipped). Each becomes a point.",
        };
        var stickers = new Option<string?>("--stickers")
        {
            HelpName = "T[,T]",
            Description = "The sticker type (homo), or two with the A side first (hetero). Without it, the types are listed.",
        };
        var output = new Option<string?>("--out")
        {
            HelpName = "DIR",
            Description = "Default: the first FILE's name with .results, here.",
        };
        var topology = new Option<string?>("--topology")
        {
            HelpName = "DATAFILE",
            Description = "A LAMMPS data file with the bonds.",
        };
        var skip = new Option<int>("--skip") { HelpName = "N", Description = "Leave out each file's first N frames." };
        var distance = new Option<double>("--bond-distance")
        {
            DefaultValueFactory = _ => ForceField.WellRange,
            HelpName = "R",
            Description = "Stickers closer than this are bound.",
        };
        var timeStep = new Option<double?>("--time-step")
        {
            HelpName = "DT",
            Description = "Turns steps into times, for the bond lifetime.",
        };
        var cores = new Option<int?>("--cores")
        {
            HelpName = "N",
            Description = "Files to read side by side. Default: one for each core.",
        };
        var command = new ExampleCommand(
            "analyze", "Find the networks in trajectories of HOOMD-blue or LAMMPS.",
            "analyze run.gsd --stickers A,B --out run.results",
            "analyze traj.dump.gz --topology start.data --stickers 2 --skip 100")
        {
            files, stickers, output, topology, skip, distance, timeStep, cores,
        };

        command.SetAction(
            async (parsed, _) =>
            {
                string[] paths = [.. parsed.GetRequiredValue(files).Select(Path.GetFullPath).Distinct()];
                foreach (string path in paths.Append(parsed.GetValue(topology)).OfType<string>())
                    TrajectoryFiles.Require(path);
                Require(skip, parsed.GetValue(skip) >= 0, "0 or more");
                Require(cores, parsed.GetValue(cores) is null or >= 1, "1 or more");
                Require(distance, parsed.GetValue(distance) is > 0 and < 1e9, "a length above 0");
                Require(timeStep, parsed.GetValue(timeStep) is null or (> 0 and < 1e9), "a time above 0");
                string[] types = parsed.GetValue(stickers)?.Split(',', StringSplitOptions.TrimEntries)
                    ?? throw ListTypes(paths[0], parsed.GetValue(topology));
                Require(
                    stickers, types is [not ""] || types is [not "" and var a, not "" and var b] && a != b,
                    "one type, or two that differ");

                var options = new AnalysisOptions(
                    paths, types, parsed.GetValue(topology), parsed.GetValue(distance), parsed.GetValue(skip),
                    parsed.GetValue(timeStep));
                var folder = new ResultsFolder(
                    parsed.GetValue(output) ?? Path.GetFileNameWithoutExtension(paths[0]) + ".results");
                int side = parsed.GetValue(cores) ?? MachineOptions.Allowance(Environment.GetEnvironmentVariable).Cores;
                int failed;
                using (var progress = new ProgressView(terminal))
                    failed = await AnalysisRunner.RunAsync(options, folder, side, progress);
                SummaryView.Print(folder, await Tables.ReadAsync(folder), sweptKeys: [], terminal);
                await ReportCommand.ConcludeAsync(folder, campaign: null, terminal.Output, terminal, CancellationToken.None);
                return failed > 0 ? ExitCode.Failed : ExitCode.Done;
            });
        return command;
    }

    private static void Require(Option option, bool holds, string what)
    {
        if (!holds)
            throw new InputException($"{option.Name}: give {what}.");
    }

    private static InputException ListTypes(string path, string? topology)
    {
        using var reader = TrajectoryFiles.Open(path, topology, warn: _ => { });
        var census = ChainLayout
            .Census(reader.Particles)
            .Take(MostTypesListed)
            .Select(type => $"{type.Type} ({type.Count} particles)");
        return new InputException(
            $"{path} has the types {string.Join(", ", census)}. Say which bind: --stickers T if one type binds itself, " +
            "or --stickers T,T for two that bind each other.");
    }
}
