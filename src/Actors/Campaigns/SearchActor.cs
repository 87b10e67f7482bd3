using System.Collections.Immutable;
using Akka.Actor;
using PercolationActors.Actors.Results;
using PercolationActors.Storage.State;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Actors.Campaigns;

/// <summary>Fits a search's results for the supervisor, on a thread of its own so that the nodes never wait for it.</summary>
internal sealed class SearchActor : ReceiveActor, IDisposable
{
    private readonly ResultLogReader log;

    /// <summary>By group, the stamps of the points with which its search ended.</summary>
    private readonly Dictionary<string, string> ended = [];

    public SearchActor(CampaignRun run)
    {
        log = new ResultLogReader(run.Folder.ResultLogs);
        Receive<Consider>(request => Sender.Tell(Answer(request)));
    }

    public static Props Props(CampaignRun run) =>
        Akka.Actor.Props.Create(() => new SearchActor(run)).WithDispatcher(ActorSystems.OwnThread);

    public void Dispose() => log.Dispose();

    protected override void PostStop() => Dispose();

    private Considered Answer(Consider request)
    {
        var settled = request.Plan.Settled(request.State).ToDictionary(point => point.Point.Id);
        var choices = ImmutableArray.CreateBuilder<Choice>();
        foreach (var group in request.Plan.Campaign.Search!.Groups)
        {
            if (!group.Points.All(point => settled.ContainsKey(point.Id)))
                continue;
            StoredPoint[] points = [.. group.Points.Select(point => new StoredPoint(settled[point.Id], log))];
            string stamp = string.Join(' ', points.Select(point => point.Stamp));
            if (ended.GetValueOrDefault(group.Id) == stamp)
                continue;
            try
            {
                var next = group.NextRound([.. points.Select(point => point.Result())]);
                choices.AddRange(next);
                if (next.Count == 0)
                    ended[group.Id] = stamp;
            }
            catch (InvalidDataException error)
            {
                return new Considered([], DamagedResults.Among(points, error));
            }
        }
        return new Considered(choices.DrainToImmutable(), Damaged: null);
    }

    public sealed record Consider(Plan Plan, CampaignState State);

    /// <param name="Choices">The next round of each group whose points are all settled.</param>
    public sealed record Considered(ImmutableArray<Choice> Choices, DamagedResults? Damaged);
}
