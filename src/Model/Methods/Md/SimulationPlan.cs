namespace PercolationActors.Model.Methods.Md;

/// <summary>The replicas of one system's molecular dynamics: an md point, or the short run that finds a cutoff.</summary>
/// <param name="point">The point that needs it.</param>
/// <param name="results">Which of the two it is.</param>
internal sealed class SimulationPlan(Campaign campaign, StatePoint point, PolymerSystem system, MdSettings md, Dependents results)
    : IPointPlan
{
    public string Key { get; } = campaign.ResultKey(
        results, $"md {system.Id} {campaign.Seed} {md.TimeStep:R} {md.Friction:R} {md.EquilibrateSteps} {md.StepsPerSample}");

    public IEnumerable<WorkItem> Missing(CampaignState state)
    {
        foreach (var (replica, _) in Gaps(state).SelectMany(gap => gap.Split(1)))
        {
            string label =
                (point.Method.Simulates ? "" : "R_g for ")
                + PointLabel.Of(campaign, point)
                + (md.Replicas > 1 ? $" replica {replica}" : "");
            yield return new SimulationWork(
                label, new PartId(Key, replica, 1, point.Id), system, md, SimulationWork.SeedOf(system, campaign.Seed, replica));
        }
    }

    /// <summary>Null while a replica is still to run.</summary>
    public SettledPoint? Settle(CampaignState state) =>
        Gaps(state).Any() ? null : new SettledPoint(point, state.PartsOf(Key, md.Replicas), state.FailureOf(Key, md.Replicas));

    public IEnumerable<SettledPoint> Settled(CampaignState state) => Settle(state) is { } settled ? [settled] : [];

    private IEnumerable<Stretch> Gaps(CampaignState state) => state.Gaps(Key, md.Replicas, md.Samples);
}
