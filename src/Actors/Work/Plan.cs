using System.Collections.Immutable;
using PercolationActors.Actors.Campaigns;
using PercolationActors.Model.Campaigns;

namespace PercolationActors.Actors.Work;

/// <summary>A point for which nothing is left to run: its stored parts in order, or why it failed.</summary>
internal sealed record SettledPoint(StatePoint Point, ImmutableArray<Part> Parts, string? Failure);

/// <summary>Sets a campaign beside its state, to tell which tasks are still to run and which points are settled.</summary>
internal sealed class Plan(Campaign campaign)
{
    private readonly Dictionary<string, string> mdKeys = campaign.Points.Where(point => point.Method == Method.Md)
        .ToDictionary(point => point.SystemId, point => SimulationWork.KeyOf(point.SystemId, campaign.Md!, campaign.Seed));

    public Campaign Campaign => campaign;

    public IEnumerable<WorkItem> Missing(CampaignState state) => campaign.Points.SelectMany(point => MissingReplicas(point, state));

    public IEnumerable<SettledPoint> Settled(CampaignState state) =>
        campaign.Points.Select(point => Settle(point, state)).OfType<SettledPoint>();

    private IEnumerable<SimulationWork> MissingReplicas(StatePoint point, CampaignState state)
    {
        var md = campaign.Md!;
        string key = mdKeys[point.SystemId];
        foreach (var (replica, _) in state.Gaps(key, md.Replicas, md.Samples).SelectMany(gap => gap.Split(1)))
        {
            string label = PointLabel.Of(campaign, point) + (md.Replicas > 1 ? $" replica {replica}" : "");
            yield return new SimulationWork(
                label, new PartId(key, replica, 1, point.Id), point.System, md, SimulationWork.SeedOf(point.SystemId, campaign.Seed, replica));
        }
    }

    private SettledPoint? Settle(StatePoint point, CampaignState state)
    {
        string key = mdKeys[point.SystemId];
        int count = campaign.Md!.Replicas;
        return state.Gaps(key, count, campaign.Md.Samples).Any()
            ? null
            : new SettledPoint(point, [.. state.PartsOf(key)], state.FailureOf(key, count));
    }
}
