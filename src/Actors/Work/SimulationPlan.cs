using PercolationActors.Actors.Campaigns;
using PercolationActors.Model;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Chains;
using PercolationActors.Model.Graphs;

namespace PercolationActors.Actors.Work;

/// <summary>The replicas of one system's molecular dynamics: an md point, or the short run that finds a cutoff.</summary>
/// <param name="point">The point that needs it.</param>
internal sealed class SimulationPlan(Campaign campaign, StatePoint point, PolymerSystem system, MdSettings md)
{
    /// <summary>Leaves out <c>collect</c> and <c>replicas</c>, which may grow.</summary>
    public string Key { get; } =
        ContentId.Of($"md {system.Id} {campaign.Seed} {md.TimeStep:R} {md.Friction:R} {md.EquilibrateSteps} {md.StepsPerSample}");

    public static SimulationPlan For(Campaign campaign, StatePoint point) =>
        new(campaign, point, point.System, campaign.Md! with { Replicas = campaign.Md.Replicas * point.Multiplier });

    public static SimulationPlan ForCutoff(Campaign campaign, StatePoint point)
    {
        var (system, md) = AutoCutoff.Probe(point.System);
        return new SimulationPlan(campaign, point, system, md);
    }

    public IEnumerable<WorkItem> Missing(CampaignState state)
    {
        foreach (var (replica, _) in Gaps(state).SelectMany(gap => gap.Split(1)))
        {
            string label =
                (point.Method == Method.Md ? "" : "R_g for ")
                + PointLabel.Of(campaign, point)
                + (md.Replicas > 1 ? $" replica {replica}" : "");
            yield return new SimulationWork(
                label, new PartId(Key, replica, 1, point.Id), system, md, SimulationWork.SeedOf(system, campaign.Seed, replica));
        }
    }

    /// <summary>Null while a replica is still to run.</summary>
    public SettledPoint? Settle(CampaignState state) =>
        Gaps(state).Any() ? null : new SettledPoint(point, state.PartsOf(Key, md.Replicas), state.FailureOf(Key, md.Replicas));

    private IEnumerable<Stretch> Gaps(CampaignState state) => state.Gaps(Key, md.Replicas, md.Samples);
}
