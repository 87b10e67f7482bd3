using System.Collections.Immutable;
using PercolationActors.Actors.Campaigns;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Searches;

namespace PercolationActors.Actors.Work;

/// <summary>A point for which nothing is left to run: its stored parts in order, or why it failed.</summary>
internal sealed record SettledPoint(StatePoint Point, ImmutableArray<Part> Parts, string? Failure)
{
    /// <summary>The p and the cutoff that were used, asked for or measured.</summary>
    public double? P { get; init; }

    public double? Cutoff { get; init; }

    /// <summary>What an automatic cutoff came from.</summary>
    public Measured? Radii { get; init; }

    public ImmutableArray<Part> OnsetParts { get; init; } = [];
}

/// <summary>Sets a campaign beside its state, to tell which tasks are still to run and which points are settled.</summary>
internal sealed class Plan
{
    private readonly Dictionary<string, SimulationPlan> md;
    private readonly GraphPlan[] graphs;
    private readonly SimulationPlan[] simulations;
    private readonly ILookup<string?, GraphPlan> graphsBySource;
    private readonly Lazy<WorkItem[]> foreseen;
    private readonly Lazy<double> cost;

    public Plan(Campaign campaign)
    {
        Campaign = campaign;
        md = campaign.Points.Where(point => point.Method == Method.Md)
            .ToDictionary(point => point.SystemId, point => SimulationPlan.For(campaign, point));
        graphs = [.. campaign.Points.Where(point => point.Method != Method.Md)
            .GroupBy(point => (point.Method, point.SystemId, point.Cutoff))
            .Select(line => new GraphPlan(campaign, [.. line.OrderBy(point => point.P)], SourceOf(line.First())))];
        simulations =
        [
            .. md.Values.Concat(graphs.Select(graph => graph.Source).OfType<SimulationPlan>()).DistinctBy(plan => plan.Key),
        ];
        graphsBySource = graphs.ToLookup(graph => graph.Source?.Key);
        foreseen = new(() => [.. simulations.SelectMany(plan => plan.Missing(CampaignState.Empty))
            .Concat(graphs.SelectMany(graph => graph.Foreseen())).DistinctBy(work => work.Id)]);
        cost = new(() => Foreseen.Sum(work => work.Cost()));
    }

    public Campaign Campaign { get; }

    /// <summary>The whole campaign's tasks, as far as they can be known before it runs.</summary>
    public IReadOnlyList<WorkItem> Foreseen => foreseen.Value;

    public double Cost => cost.Value;

    public Plan With(Choices chosen) => Campaign.Search is null ? this : new(Campaign.With(chosen));

    /// <summary>
    /// The tasks that can run now. Points that differ only in keys which their method ignores name the same task.
    /// </summary>
    public IEnumerable<WorkItem> Missing(CampaignState state) =>
        simulations.SelectMany(plan => plan.Missing(state)).Concat(graphs.SelectMany(graph => graph.Missing(state)));

    /// <summary>The tasks that were waiting for that result.</summary>
    public IEnumerable<WorkItem> Unlocked(CampaignState state, string key) =>
        graphsBySource[key].SelectMany(graph => graph.Missing(state));

    /// <summary>In no particular order.</summary>
    public IEnumerable<SettledPoint> Settled(CampaignState state) =>
        md
            .Values.Select(plan => plan.Settle(state))
            .OfType<SettledPoint>()
            .Concat(graphs.SelectMany(graph => graph.Settled(state)));

    private SimulationPlan? SourceOf(StatePoint point) =>
        point.NeedsSimulation ? md.GetValueOrDefault(point.SystemId) ?? SimulationPlan.ForCutoff(Campaign, point) : null;
}
