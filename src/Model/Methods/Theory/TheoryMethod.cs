using System.Collections.Immutable;

namespace PercolationActors.Model.Methods.Theory;

internal sealed class TheoryMethod() : Method("theory", "Flory–Stockmayer theory", "Flory–Stockmayer", Dependents.Theory)
{
    public override IReadOnlyList<Key> Keys => field ??= [GraphKeys.P];

    public override IReadOnlyList<Criterion> Criteria { get; } = [Criterion.FloryStockmayer];

    public override PointResult Summarize(SettledPoint settled, Func<Part, PartResult> read) =>
        new(settled.Point, FloryStockmayer.Summary(settled.Point.System, settled.P!.Value, settled.Shares));

    public override IEnumerable<SampleRow> Samples(SettledPoint settled, Func<Part, PartResult> read) => [];

    public override IReadOnlyList<SizeShare> ClusterSizes(SettledPoint settled, Func<Part, PartResult> read) =>
        [.. read(settled.Parts[0]).Distribution.Select((share, i) => new SizeShare(i + 1, share))
            .Where(s => s.ClustersPerChain > 0)];

    internal override IEnumerable<IPointPlan> Plan(
        Campaign campaign, IEnumerable<StatePoint> points, Dictionary<string, SimulationPlan> simulations) =>
        BatchPlan.AlongP(points)
            .Select(line => new TheoryPlan(campaign, line, line[0].NeedsSimulation ? simulations[line[0].SystemId] : null));

    private sealed class TheoryPlan(Campaign campaign, StatePoint[] points, SimulationPlan? source)
        : BatchPlan(campaign, points, source)
    {
        protected override int Realizations(int reading) => 1;

        protected override string Definition(GraphSpec spec) => $"theory {spec.Id}";

        protected override IEnumerable<WorkItem> Missing(CampaignState state, Inputs inputs, string label) =>
            inputs.Readings.Chunk(TheoryWork.BatchSize(Line.System))
                .Select(batch => batch.Where(reading => state.Gaps(reading.Key, 1).Any()).ToImmutableArray())
                .Where(batch => batch.Length > 0)
                .Select(batch => new TheoryWork(label, Line.System, batch));
    }
}
