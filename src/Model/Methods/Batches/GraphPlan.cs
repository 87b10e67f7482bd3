namespace PercolationActors.Model.Methods.Batches;

internal sealed class GraphPlan(GraphMethod method, Campaign campaign, StatePoint[] points, SimulationPlan? source)
    : BatchPlan(campaign, points, source)
{
    protected override int Realizations(int reading) =>
        (int)Math.Min(int.MaxValue, (long)Campaign.Realizations * (Points.ElementAtOrDefault(reading) ?? Line).Multiplier);

    protected override string Definition(GraphSpec spec) => $"graph {spec.Id} {Campaign.Seed}";

    protected override double? Cutoff(Measured? measured) => method.Cutoff(Line, measured);

    protected override IEnumerable<WorkItem> Missing(CampaignState state, Inputs inputs, string label)
    {
        int size = GraphWork.BatchSize(inputs.Spec, inputs.Readings.Length);
        return
            from reading in inputs.Readings.Index()
            from gap in state.Gaps(reading.Item.Key, Realizations(reading.Index))
            from doubling in gap.SplitAtDoublings(Campaign.Realizations)
            from stretch in doubling.Split(size)
            group reading.Item by stretch into batch
            select new GraphWork(label, inputs.Spec, Campaign.Seed, batch.Key.First, batch.Key.Count, [.. batch]);
    }
}
