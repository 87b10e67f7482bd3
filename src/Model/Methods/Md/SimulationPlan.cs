namespace PercolationActors.Model.Methods.Md;

/// <summary>The replicas of one system's molecular dynamics: an md point, or the short run that finds a cutoff.</summary>
/// <param name="point">The point that needs it.</param>
/// <param name="results">Which of the two it is.</param>
internal abstract class SimulationPlan(Campaign campaign, StatePoint point, PolymerSystem system, MdSettings md,
    Dependents results)
    : IPointPlan
{
    public string Key => field ??= KeyOf(md);

    protected MdSettings Md => md;

    protected StatePoint Point => point;

    public abstract IEnumerable<WorkItem> Missing(CampaignState state);

    public virtual IEnumerable<WorkItem> Foreseen() => Missing(CampaignState.Empty);

    /// <summary>Null while a replica is still to run.</summary>
    public abstract SettledPoint? Settle(CampaignState state);

    public IEnumerable<SettledPoint> Settled(CampaignState state) => Settle(state) is { } settled ? [settled] : [];

    protected string KeyOf(MdSettings settings)
    {
        object start = settings.IsAutomatic ? "automatic" : settings.EquilibrateSteps;
        return campaign.ResultKey(
            results, $"md {system.Id} {campaign.Seed} {md.TimeStep:R} {md.Friction:R} {start} {md.StepsPerSample}");
    }

    protected SimulationWork WorkOf(int replica)
    {
        string label = (point.Method.Simulates ? "" : "R_g for ") + PointLabel.Of(campaign, point)
            + (md.Replicas > 1 ? $" replica {replica}" : "");
        return new(label, new PartId(Key, replica, 1, point.Id), system, md,
            SimulationWork.SeedOf(system, campaign.Seed, replica));
    }
}

/// <summary>A run whose lengths are given.</summary>
internal sealed class FixedPlan(Campaign campaign, StatePoint point, PolymerSystem system, MdSettings md, Dependents results)
    : SimulationPlan(campaign, point, system, md, results)
{
    public override IEnumerable<WorkItem> Missing(CampaignState state) =>
        Gaps(state).SelectMany(gap => gap.Split(1)).Select(replica => WorkOf(replica.First)).Select(work => work with
        {
            Precursors =
            [
                .. from earlier in state.EarlierValues(MdKeys.Equilibrate)
                   where earlier < Md[MdKeys.Equilibrate]
                   orderby earlier descending
                   let then = Md.With(MdKeys.Equilibrate, earlier)
                   select new Precursor(work.Part with { Key = KeyOf(then) }, then.EquilibrateSteps),
            ],
        });

    public override SettledPoint? Settle(CampaignState state) => Gaps(state).Any() ? null
        : new SettledPoint(Point, state.PartsOf(Key, Md.Replicas), state.FailureOf(Key, Md.Replicas)) { Md = Md };

    private IEnumerable<Stretch> Gaps(CampaignState state) => state.Gaps(Key, Md.Replicas, Md.Samples);
}
