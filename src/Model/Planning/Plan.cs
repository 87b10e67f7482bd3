using System.Collections.Immutable;

namespace PercolationActors.Model.Planning;

/// <summary>A point for which nothing is left to run: its stored parts in order, or why it failed.</summary>
public sealed record SettledPoint(StatePoint Point, ImmutableArray<Part> Parts, string? Failure)
{
    /// <summary>The p and the cutoff that were used, asked for or measured.</summary>
    public double? P { get; init; }

    public double? Cutoff { get; init; }

    /// <summary>What the simulation found on which it rests.</summary>
    public Measured? Measured { get; init; }

    /// <summary>How a graph's or the theory's bonds divide among the pairs of types.</summary>
    public BondShares Shares => BondShares.Of(Point.System.Types, Measured?.Bonds);

    /// <summary>Of a simulation.</summary>
    public MdSettings? Md { get; init; }

    /// <summary>Of an automatic one.</summary>
    public Goal? Goal { get; init; }

    public ImmutableArray<Part> OnsetParts { get; init; } = [];

    /// <summary>Or realizations.</summary>
    public int Replicas => Parts.Sum(part => part.Id.Count);

    public long Samples => Parts.Sum(part => (long)part.Samples);
}

/// <summary>The work of one point, or of several that share it.</summary>
internal interface IPointPlan
{
    /// <summary>The simulation that must run first, if any.</summary>
    SimulationPlan? Prerequisite => null;

    IEnumerable<WorkItem> Missing(CampaignState state);

    /// <summary>All its work, with a guess for what a simulation is yet to measure.</summary>
    IEnumerable<WorkItem> Foreseen() => Missing(CampaignState.Empty);

    IEnumerable<SettledPoint> Settled(CampaignState state);
}

/// <summary>Sets a campaign beside its state, to tell which tasks are still to run and which points are settled.</summary>
public sealed class Plan
{
    private readonly IPointPlan[] ofPoints, all;
    private readonly ILookup<string?, IPointPlan> byPrerequisite;
    private readonly Lazy<WorkItem[]> foreseen;
    private readonly Lazy<double> cost;

    public Plan(Campaign campaign)
    {
        Campaign = campaign;
        var simulations = new Dictionary<string, SimulationPlan>();
        ofPoints = [.. campaign.Points.GroupBy(point => point.Method)
            .SelectMany(each => each.Key.Plan(campaign, each, simulations))];
        var first = simulations.Values.Concat(ofPoints.Select(plan => plan.Prerequisite).OfType<SimulationPlan>());
        all = [.. first.DistinctBy(plan => plan.Key).Union(ofPoints)];
        byPrerequisite = ofPoints.ToLookup(plan => (plan as AutomaticPlan ?? plan.Prerequisite)?.Key);
        foreseen = new(() => [.. all.SelectMany(plan => plan.Foreseen()).DistinctBy(work => work.Id)]);
        cost = new(() => Foreseen.Where(work => work is not SimulationWork { Md.IsAutomatic: true }).Sum(work => work.Cost()));
    }

    public Campaign Campaign { get; }

    /// <summary>The whole campaign's tasks, as far as they can be known before it runs.</summary>
    public IReadOnlyList<WorkItem> Foreseen => foreseen.Value;

    /// <summary>That of all tasks up to those that can run now, and what automatic runs are expected to add.</summary>
    public (double Planned, Forecast Further) Costs(CampaignState state) =>
        all.OfType<AutomaticPlan>().Select(plan => plan.Costs(state)).Aggregate(
            (Planned: cost.Value, Further: default(Forecast)), (sum, each) =>
                (sum.Planned + each.Planned, sum.Further + each.Further));

    public Plan With(Choices chosen) => Campaign.Search is null ? this : new(Campaign.With(chosen));

    /// <summary>
    /// The tasks that can run now. Points that differ only in keys which their method ignores name the same task.
    /// </summary>
    public IEnumerable<WorkItem> Missing(CampaignState state) => all.SelectMany(plan => plan.Missing(state));

    /// <summary>The tasks that were waiting for that result, the next length of an automatic run among them.</summary>
    public IEnumerable<WorkItem> Unlocked(CampaignState state, string key) =>
        byPrerequisite[key].SelectMany(plan => plan.Missing(state));

    /// <summary>In no particular order.</summary>
    public IEnumerable<SettledPoint> Settled(CampaignState state) => ofPoints.SelectMany(plan => plan.Settled(state));
}
