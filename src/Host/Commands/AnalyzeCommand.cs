using System.CommandLine;
using System.Globalization;
using PercolationActors.Actors.Analysis;
using PercolationActors.Formats.Trajectories;
using PercolationActors.Host.Display;
using PercolationActors.Storage;

namespace PercolationActors.Host.Commands;

internal static class AnalyzeCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "GSD, DCD or XTC files, or LAMMPS text dumps, also compressed. Each run becomes a point.",
        };
        var stickers = new Option<string?>("--stickers")
        {
            HelpName = "T[,T]",
            Description = "The sticker type (homo), or two with the A side first (hetero); 2+3 joins types. Without "
                + "it, the types are listed.",
        };
        var binds = new Option<string?>("--binds")
        {
            HelpName = "T:T[,T:T…]",
            Description = "In place of --stickers: each pair of types that binds, such as 2:3,2:4,5:5.",
        };
        var output = new Option<string?>("--out")
        {
            HelpName = "DIR",
            Description = "Default: the first FILE's name with .results, here.",
        };
        var topology = new Option<string[]>("--topology")
        {
            HelpName = "DATAFILE",
            Description = "A LAMMPS data file with the bonds. Repeat it to give each run its own.",
        };
        var linkTypes = new Option<string?>("--link-types")
        {
            HelpName = "T[,T]",
            Description = "The types of the bonds that are links between stickers. Distance then plays no part.",
        };
        var links = new Option<string[]>("--links")
        {
            HelpName = "FILE",
            Description = "A LAMMPS dump local of each frame's bonds. Repeat it for each run.",
        };
        var valence = new Option<string?>("--valence")
        {
            HelpName = "N|any",
            Description = "The partners that a sticker may have within the bond distance. Default: 1.",
        };
        var walls = new Option<string?>("--walls")
        {
            HelpName = "AXES",
            Description = "Axes that are not periodic, such as z or xy, where the file does not say.",
        };
        var values = new Option<string?>("--values")
        {
            HelpName = "X,X,…",
            Description = "A number for each run, along which to find the gel point. Default: the concentration.",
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
            "analyze", "Find the networks, and the gel point, in your own trajectories.",
            "analyze run.gsd --stickers A,B --out run.results",
            "analyze traj.dump.gz --topology start.data --stickers 2 --skip 100",
            "analyze traj.dump --topology start.data --stickers 2 --links bonds.dump --link-types 2")
        {
            files, stickers, binds, output, topology, skip, distance, valence, linkTypes, links, walls, values, timeStep, cores,
        };

        command.SetAction(
            async (parsed, _) =>
            {
                string[] paths = [.. parsed.GetRequiredValue(files).Select(Path.GetFullPath).Distinct()];
                string[] dataFiles = parsed.GetValue(topology) ?? [], bondDumps = parsed.GetValue(links) ?? [];
                foreach (string path in paths.Concat(dataFiles).Concat(bondDumps.Where(path => !path.Contains('*'))))
                    TrajectoryFiles.Require(path);
                Require(skip, parsed.GetValue(skip) >= 0, "0 or more");
                Require(cores, parsed.GetValue(cores) is null or >= 1, "1 or more");
                Require(distance, parsed.GetValue(distance) is > 0 and < 1e9, "a length above 0");
                Require(timeStep, parsed.GetValue(timeStep) is null or (> 0 and < 1e9), "a time above 0");
                string[][]? pairs = Items(parsed, binds, "pairs of types, such as 2:3,2:4,5:5", pair =>
                    pair.Split(':', StringSplitOptions.TrimEntries) is [not "", not ""] ends ? ends : null);
                Require(binds, pairs is null || parsed.GetValue(stickers) is null, "it or --stickers");
                string[] types = pairs?.SelectMany(ends => ends).Distinct().Order(StringComparer.Ordinal).ToArray()
                    ?? parsed.GetValue(stickers)?.Split(',', StringSplitOptions.TrimEntries)
                    ?? throw ListTypes(paths[0], dataFiles.FirstOrDefault());
                Require(binds, pairs is null || types.Length <= BeadTypes.MostDeclared,
                    $"at most {BeadTypes.MostDeclared} types");
                Require(
                    stickers, pairs is not null || types is [not ""] || types is [not "" and var a, not "" and var b] && a != b,
                    "one type, or two that differ; for more, use --binds");

                var options = new AnalysisOptions(
                    paths, types, dataFiles is [var only] ? only : null, parsed.GetValue(distance), parsed.GetValue(skip),
                    parsed.GetValue(timeStep))
                {
                    Binds = pairs?.Select(ends => string.Join(':', ends)).ToArray(),
                    Topologies = dataFiles.Length > 1 ? dataFiles : null,
                    Links = bondDumps.Length > 0 ? bondDumps : null,
                    LinkTypes = Items(parsed, linkTypes, "bond types, such as 2 or 2,3", name => name.Length > 0 ? name : null),
                    Valence = Items(parsed, valence, "a whole number from 1, or any", ValenceOf, most: 1)?[0] as int?,
                    Walls = parsed.GetValue(walls) is { } axes ? WallsOf(walls, axes) : null,
                    Values = Items(parsed, values, "numbers with commas between them", NumberOf)?.Cast<double>().ToArray(),
                };
                Require(valence, options.Valence is null || options.LinkTypes is null,
                    "it or --link-types, whose links all count");
                var folder = new ResultsFolder(
                    parsed.GetValue(output) ?? Path.GetFileNameWithoutExtension(paths[0]) + ".results");
                int side = parsed.GetValue(cores) ?? MachineOptions.Allowance(Environment.GetEnvironmentVariable).Cores;
                int failed;
                using (var progress = new ProgressView(terminal))
                    failed = await AnalysisRunner.RunAsync(options, folder, side, progress);
                var tables = await Tables.ReadAsync(folder);
                await SummaryView.PrintAsync(folder, tables, SweptKeys(tables), campaign: null, terminal);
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

    private static string[] SweptKeys(Tables tables) => [.. tables.Thresholds.Select(row => row.Text("variable")!).Distinct()];

    /// <summary>The items of an option's list; null if it is not given.</summary>
    /// <param name="read">Gives null for an item that is wrong.</param>
    private static T[]? Items<T>(ParseResult parsed, Option<string?> option, string what, Func<string, T?> read, int most =
        int.MaxValue)
        where T : class
    {
        var items = parsed.GetValue(option)?.Split(',', StringSplitOptions.TrimEntries).Select(read).ToArray();
        Require(option, items is null || items.Length <= most && !items.Contains(null), what);
        return items?.OfType<T>().ToArray();
    }

    private static object? ValenceOf(string text) =>
        text.Equals("any", StringComparison.OrdinalIgnoreCase) ? BindingRule.AnyValence
        : int.TryParse(text, CultureInfo.InvariantCulture, out int valence) && valence > 0 ? valence : null;

    private static object? NumberOf(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    private static Axes WallsOf(Option option, string text)
    {
        int[] axes = [.. text.ToLowerInvariant().Where(letter => letter is not (',' or ' ')).Select(letter => letter - 'x')
            .Distinct()];
        Require(option, axes.Length > 0 && axes.All(axis => axis is >= 0 and <= 2), "axes, such as z or xy");
        return (Axes)axes.Sum(axis => 1 << axis);
    }

    private static InputException ListTypes(string path, string? topology)
    {
        using var reader = new Trajectory(FileSeries.Of(path), new ReadOptions(topology), warn: _ => { });
        return new InputException(
            $"{path} has the types {reader.Particles.Types!.Census(unit: " particles")}. Say which bind: --stickers T "
                + "if one type binds itself, " +
            "or --stickers T,T for two that bind each other, or several pairs as --binds T:T,T:T.");
    }
}
