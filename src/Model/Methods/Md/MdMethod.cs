namespace PercolationActors.Model.Methods.Md;

internal sealed class MdMethod() : Method("md", "molecular dynamics", "MD", Dependents.Md)
{
    public override IReadOnlyList<Key> Keys => MdKeys.Section.Keys;

    public override bool Simulates => true;

    public override PointResult Summarize(SettledPoint settled, Func<Part, PartResult> read)
    {
        PartResult[] replicas = [.. settled.Parts.Select(read)];
        var summary = Summaries.OfTrajectories([.. replicas.Select(replica => replica.Samples)]);
        return new(settled.Point, FloryStockmayer.WithBranching(settled.Point.System, summary),
            PartResult.JoinBackends(replicas.Select(replica => replica.Backend)));
    }

    public override IEnumerable<SampleRow> Samples(SettledPoint settled, Func<Part, PartResult> read) =>
        settled.Parts.SelectMany(part =>
            read(part).Samples.Select((sample, i) => new SampleRow(settled.Point, part.Id.First, i, sample)));

    public override IReadOnlyList<SizeShare> ClusterSizes(SettledPoint settled, Func<Part, PartResult> read) =>
        SizeShare.Of(SizeHistogram.Sum(settled.Parts.Select(part => read(part).Sizes)), settled.Point.System.Chains,
            settled.Samples);

    internal override IEnumerable<IPointPlan> Plan(
        Campaign campaign, IEnumerable<StatePoint> points, Dictionary<string, SimulationPlan> simulations) =>
        points.Select(point => simulations[point.SystemId] = new SimulationPlan(
            campaign, point, point.System, campaign.Md!.With(MdKeys.Replicas, campaign.Md.Replicas * point.Multiplier), Results));
}
