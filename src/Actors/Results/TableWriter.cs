using System.Diagnostics;
using Akka.Actor;
using PercolationActors.Actors.Campaigns;
using PercolationActors.Storage;
using PercolationActors.Storage.State;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Actors.Results;

/// <summary>
/// Derives the Parquet tables from the stored results, on a thread of its own so that checkpoints never wait for it.
/// </summary>
internal sealed class TableWriter : ReceiveActor, IDisposable
{
    /// <summary>
    /// It rests this many times as long as it worked, which bounds its share of a core however large the tables grow.
    /// </summary>
    private const int RestFactor = 40;
    private static readonly TimeSpan LongestRest = TimeSpan.FromMinutes(10);

    private readonly ResultsFolder folder;
    private readonly TableSet tables;
    private readonly ResultLogReader log;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private Dictionary<string, StoredPoint> known = [];
    private CampaignState? published;
    private TimeSpan restUntil;

    public TableWriter(CampaignRun run)
    {
        folder = run.Folder;
        tables = new TableSet(folder);
        log = new ResultLogReader(run.Folder.ResultLogs);
        ReceiveAsync<ResultWriter.Update>(async update =>
        {
            bool last = update.Status.State != RunState.Running;
            if (!last && (ReferenceEquals(update.State, published) || clock.Elapsed < restUntil))
                return;
            if (await PublishAsync(update.Plan, update.State) is { } damaged)
                Context.Parent.Tell(damaged);
            else if (last)
                Context.Parent.Tell(new ResultWriter.Closed(update.Status));
        });
    }

    public static Props Props(CampaignRun run) =>
        Akka.Actor.Props.Create(() => new TableWriter(run)).WithDispatcher(ActorSystems.OwnThread);

    public void Dispose() => log.Dispose();

    protected override void PostStop() => Dispose();

    private async Task<DamagedResults?> PublishAsync(Plan plan, CampaignState state)
    {
        var began = clock.Elapsed;
        var campaign = plan.Campaign;
        // Keeping the points that have not changed keeps their summaries.
        known = plan.Settled(state).Select(settled => new StoredPoint(settled, log))
            .ToDictionary(
                point => point.Point.Id,
                point => known.TryGetValue(point.Point.Id, out var old) && old.IsSameAs(point) ? old : point);
        var points = campaign.Points.Select(point => known.GetValueOrDefault(point.Id)).OfType<StoredPoint>().ToList();
        published = state;
        var lastSteps = points.Where(point => point.LastStep is not null).ToDictionary(point => point.Point.Id, p => p.LastStep!);
        LastSteps.Publish(folder, lastSteps);
        try
        {
            await tables.PublishAsync(campaign, points);
        }
        catch (InvalidDataException error)
        {
            return DamagedResults.Among(points, error);
        }
        // The first time is mostly compilation, and says nothing of the next.
        var rest = restUntil == TimeSpan.Zero ? TimeSpan.Zero : (clock.Elapsed - began) * RestFactor;
        restUntil = clock.Elapsed + (rest < LongestRest ? rest : LongestRest);
        return null;
    }
}
