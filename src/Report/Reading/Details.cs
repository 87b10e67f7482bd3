using PercolationActors.Storage;
using PercolationActors.Storage.State;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Report.Reading;

/// <param name="Kept">False in the start that an automatic run has discarded.</param>
internal readonly record struct TimedSample(double Time, double? P, double? Spanning, bool Kept);

/// <summary>The samples of a point's first replica.</summary>
/// <param name="Timed">False where a file gives no times, and the samples are counted instead.</param>
internal sealed record History(bool Timed, List<TimedSample> Samples);

/// <summary>What is read for a few chosen points only, by point id.</summary>
internal sealed class Details
{
    /// <summary>In a folder of format 1, each try reads all the result logs.</summary>
    private const int SnapshotTries = 2;

    public Dictionary<string, List<SizeShare>> Sizes { get; } = [];

    public Dictionary<string, History> Histories { get; } = [];

    public (Point Point, NetworkSketch Sketch)? Snapshot { get; set; }

    /// <summary>The rows of <c>pairs</c> of the simulated points, if the model has several pairs or declares its one.</summary>
    public ILookup<string, StoredRow> Pairs { get; private set; } = Array.Empty<StoredRow>().ToLookup(_ => "");

    /// <summary>Of all species together.</summary>
    public ILookup<string, StoredRow> Profiles { get; private set; } = Array.Empty<StoredRow>().ToLookup(_ => "");

    public ILookup<string, StoredRow> StructureFactors { get; private set; } = Array.Empty<StoredRow>().ToLookup(_ => "");

    /// <summary>Why a part could not be read. The report does without it.</summary>
    public List<string> Troubles { get; } = [];

    /// <param name="pictured">The points that could give the snapshot, the best first.</param>
    /// <param name="automatic">Whether runs may have discarded samples.</param>
    public static async Task<Details> ReadAsync(
        ResultsFolder folder, IEnumerable<Point> sized, IEnumerable<Point> followed, IEnumerable<Point> pictured,
        BeadTypes? declared, bool automatic, CancellationToken cancel)
    {
        var details = new Details();
        Func<Task>[] parts =
        [
            () => details.ReadSizesAsync(folder, sized),
            () => details.ReadHistoriesAsync(folder, followed, automatic),
            () => details.ReadSnapshotAsync(folder, pictured, declared),
            () => details.ReadPairsAsync(folder, declared),
            () => details.ReadDensitiesAsync(folder),
        ];
        foreach (var read in parts)
        {
            cancel.ThrowIfCancellationRequested();
            try
            {
                await read();
            }
            catch (Exception error)
                when (error is InvalidDataException or IOException or UnauthorizedAccessException or InputException
                    or OutOfMemoryException)
            {
                details.Troubles.Add(error.Message);
            }
        }
        return details;
    }

    private static async IAsyncEnumerable<StoredRow> FirstReplicas(
        ResultsFolder folder, IEnumerable<Point> points, params string[] columns)
    {
        await foreach (var row in TableReader.ReadPointsAsync(
            folder, TableNames.Samples, points.Select(point => point.Id), ["replica", .. columns]))
        {
            if (row.Number("replica") == 0)
                yield return row;
        }
    }

    private async Task ReadSizesAsync(ResultsFolder folder, IEnumerable<Point> points)
    {
        await foreach (var row in TableReader.ReadPointsAsync(
            folder, TableNames.ClusterSizes, points.Select(point => point.Id), "size", "clusters_per_chain"))
        {
            if (!Sizes.TryGetValue(row.Text("point_id")!, out var sizes))
                Sizes[row.Text("point_id")!] = sizes = [];
            sizes.Add(new SizeShare((int)row.Number("size")!, row.Number("clusters_per_chain") ?? 0,
                row.Number("clusters_per_chain_err")));
        }
    }

    private async Task ReadHistoriesAsync(ResultsFolder folder, IEnumerable<Point> points, bool automatic)
    {
        await foreach (var row in FirstReplicas(folder, points, "time", "p_a", "spanning"))
        {
            if (!Histories.TryGetValue(row.Text("point_id")!, out var history))
                Histories[row.Text("point_id")!] = history = new History(Timed: row.Number("time") is not null, []);
            history.Samples.Add(
                new(row.Number("time") ?? history.Samples.Count, row.Number("p_a"), row.Number("spanning"), Kept: true));
        }
        // The table has only the kept samples, but the last step has all.
        foreach (var (id, history) in automatic && File.Exists(folder.LastSteps) ? Histories : [])
        {
            double first = history.Samples[0].Time;
            history.Samples.InsertRange(0,
                from sample in LastSteps.Find(folder, id, lastEnergy: null)?.SoFar.Samples ?? []
                where sample.Time < first
                select new TimedSample(sample.Time!.Value, sample.PA, Quantities.Spanning.Of(sample), Kept: false));
        }
    }

    private async Task ReadPairsAsync(ResultsFolder folder, BeadTypes? declared)
    {
        var rows = (await TableReader.ReadIfAnyAsync(folder, TableNames.Pairs))
            .Where(row => row.Text("method") == ResultSet.Simulation.Name)
            .ToLookup(row => row.Text("point_id")!);
        if (declared is not null || rows.Any(point => point.Count() > 1))
            Pairs = rows;
    }

    private async Task ReadDensitiesAsync(ResultsFolder folder)
    {
        Profiles = (await TableReader.ReadIfAnyAsync(folder, TableNames.Profiles)).Where(row => row.Text("species") is null)
            .ToLookup(row => row.Text("point_id")!);
        StructureFactors = (await TableReader.ReadIfAnyAsync(folder, TableNames.StructureFactors))
            .ToLookup(row => row.Text("point_id")!);
    }

    private async Task ReadSnapshotAsync(ResultsFolder folder, IEnumerable<Point> points, BeadTypes? declared)
    {
        if (points.FirstOrDefault()?.Source is not null)
        {
            if (StoredSketch.Read(folder) is { } stored && points.FirstOrDefault(point => point.Id == stored.PointId) is { } file)
                Snapshot = (file, stored.Sketch);
            return;
        }
        foreach (var point in points.Take(SnapshotTries))
        {
            StoredRow? last = null;
            await foreach (var row in FirstReplicas(folder, [point], "potential_energy"))
                last = row;
            if (LastSteps.Find(folder, point.Id, last?.Number("potential_energy")) is { } step)
            {
                Snapshot = (point, NetworkSketch.Of(Topology.Of(point.Chains(declared)), step.Beads.Positions, step.LastBonds));
                return;
            }
        }
    }
}
