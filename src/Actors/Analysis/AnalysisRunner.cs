using System.Collections.Immutable;
using System.Text.Json;
using Akka.Configuration;
using PercolationActors.Actors.Nodes;
using PercolationActors.Formats.Trajectories;
using PercolationActors.Storage;
using PercolationActors.Storage.State;
using PercolationActors.Storage.Tables;
using TaskStatus = PercolationActors.Storage.State.TaskStatus;

namespace PercolationActors.Actors.Analysis;

/// <summary>Turns other programs' trajectories into a campaign's tables, with a point for each.</summary>
public static class AnalysisRunner
{
    private static readonly TimeSpan ProgressEvery = TimeSpan.FromSeconds(1);

    /// <returns>How many files could not be read.</returns>
    /// <exception cref="InputException">None could, and nothing was written.</exception>
    public static async Task<int> RunAsync(AnalysisOptions options, ResultsFolder folder, int cores, IRunObserver observer)
    {
        var trajectories = TrajectoriesOf(options);
        await RequireReplaceableAsync(folder, trajectories);
        var picker = new FramePicker();
        FileAnalysis[] files =
            [.. trajectories.Select((each, index) => new FileAnalysis(each, index, options, observer, picker))];
        int side = Math.Min(cores, files.Length);
        var system = new ActorSystems(new NetworkOptions()).StartLocal(Config.Empty, observer);
        try
        {
            var analysts = system.ActorOf(AnalysisActor.Pool(side), "analysts");
            var all = Parallel.ForEachAsync(
                files, new ParallelOptions { MaxDegreeOfParallelism = side }, async (file, _) => await file.RunAsync(analysts));
            while (await Task.WhenAny(all, Task.Delay(ProgressEvery)) != all)
                observer.Progress(StatusOf(files));
            await all;
        }
        finally
        {
            await system.Terminate();
        }
        if (files.All(file => file.Failure is not null))
            throw new InputException(string.Join('\n', files.Take(10).Select(file => file.Failure)));

        using var folderLock = folder.Lock(replacesTables: true);
        // Again, since a file that has been damaged since must not take its earlier rows with it.
        await RequireReplaceableAsync(folder, [.. files.Where(file => file.Failure is null).Select(file => file.Files)]);
        var line = FileLine.Of(files, options.Values, observer.Note);
        folder.RemoveLeftovers();
        var campaign = new Campaign(
            Path.GetFileName(folder.Root), Seed: 0, [Method.Md], Md: null, Realizations: 0,
            [.. files.Select(file => file.Point)],
            line.Key is { } key ? [key.Path] : [],
            ImmutableSortedDictionary<string, ImmutableArray<string>>.Empty, JsonSerializer.Serialize(options, Json.Options));
        // A kill must not leave an earlier analysis's picture beside these tables.
        File.Delete(folder.Sketch);
        await new TableSet(folder).PublishAsync(campaign, files, line.Points);
        picker.Keep(folder, observer);
        return files.Count(file => file.Failure is not null);
    }

    private static IReadOnlyList<FileSeries> TrajectoriesOf(AnalysisOptions options)
    {
        (string Option, int? Count)[] lists =
            [("--values", options.Values?.Count), ("--topology", options.Topologies?.Count), ("--links", options.Links?.Count)];
        // A value or a file for each of them says that they are runs of their own.
        var all = lists.Any(list => list.Count == options.Files.Count) ? [.. options.Files.Select(FileSeries.Of)]
            : FileSeries.Group(options.Files);
        return lists.FirstOrDefault(list => list.Count is { } count && count != all.Count) is not (string option, int given) ? all
            : throw new InputException(
                $"{option}: give one for each of the {all.Count} trajectories, in their order, not {given}."
                + (option == "--links"
                    ? " For a file of bonds for each frame, put the name in quotes, as in 'bonds.*.dump'." : ""));
    }

    /// <summary>An earlier analysis may be redone or added to, but no row of another file or of a campaign is given up.</summary>
    private static async Task RequireReplaceableAsync(ResultsFolder folder, IReadOnlyList<FileSeries> files)
    {
        if (folder.HasCampaign || File.Exists(folder.Root))
            throw new InputException($"{folder.Root}: is a file or holds a campaign. Choose another --out.");
        if (!Directory.Exists(folder.Table(TableNames.Points)))
            return;
        var earlier = (await TableReader.ReadAllAsync(folder, TableNames.Points)).Where(row => row["samples"] is not null);
        var named = files.SelectMany(file => file.Paths.Append(file.Name));
        if (earlier.Select(row => row.Text("source") ?? "a campaign").Except(named).FirstOrDefault() is { } other)
            throw new InputException(
                $"{folder.Root}: holds the results of {other}, which was not named or cannot be read. Choose another --out.");
    }

    private static CampaignStatus StatusOf(FileAnalysis[] files)
    {
        var running = files.Where(file => file is { IsOver: false, Progress: > 0 }).ToList();
        int over = files.Count(file => file.IsOver), failed = files.Count(file => file.Failure is not null);
        return new CampaignStatus(
            "analyze", RunState.Running, files.Length, over - failed, failed, running.Count, files.Length - over - running.Count,
            files.Average(file => file.Progress), SecondsLeft: null, BeadStepsPerSecond: 0, Workers: [],
            [.. running.Select(file => new TaskStatus(file.Path, "", file.Progress))], Failures: []);
    }
}
