namespace PercolationActors.Model.Methods.Md;

internal sealed class MdMethod() : Method("md", "molecular dynamics", "MD", Dependents.Md)
{
    public override IReadOnlyList<Key> Keys => MdKeys.Section.Keys;

    public override bool Simulates => true;

    public override PointResult Summarize(SettledPoint settled, Func<Part, PartResult> read)
    {
        var md = settled.Md!;
        PartResult[] replicas = [.. settled.Parts.Select(part => KeptWithPhases(settled, part, read))];
        IReadOnlyList<Sample>[] samples = [.. replicas.Select(replica => replica.Samples)];
        var summary = settled.Goal is { } goal
            ? Summaries.OfAutomaticRun(samples, new Convergence([.. settled.Parts.Select(part => part.Interim!)], goal, md), md)
            : Summaries.OfTrajectories(samples, catalysed: md.Catalyst);
        double discarded = settled.Parts.Average(part => md.TimeAt(md.StepOfSample(part.Discarded - 1)));
        double collected = samples.Average(series => md.TimeAt(series.Count * md.StepsPerSample));
        Estimate Pool(IReadOnlyList<SeriesMean> means) => settled.Goal is null ? SeriesMean.Pool(means) : Convergence.Pool(means);
        summary = summary.With(Quantities.EquilibrationTime, discarded).With(Quantities.CollectionTime, collected)
            .With(SmallBox.ForChains(settled.Point.System, summary))
            .WithPairs(settled.Point.System, samples, Pool).WithPhases(settled.Point.System, md, samples, Pool);
        return new(settled.Point, FloryStockmayer.WithBranching(settled.Point.System, summary),
            PartResult.JoinBackends(replicas.Select(replica => replica.Backend)))
        { Profiles = [.. Coexistence.Profiles(settled.Point.System, samples)] };
    }

    public override IEnumerable<SampleRow> Samples(SettledPoint settled, Func<Part, PartResult> read) =>
        settled.Parts.SelectMany(part =>
            KeptWithPhases(settled, part,
                read).Samples.Select((sample, i) => new SampleRow(settled.Point, part.Id.First, i, sample)));

    public override IReadOnlyList<SizeShare> ClusterSizes(SettledPoint settled, Func<Part, PartResult> read) =>
        SizeShare.OfTrajectories([.. settled.Parts.Select(part => Kept(part, read))], settled.Point.System.Chains);

    internal override IEnumerable<IPointPlan> Plan(
        Campaign campaign, IEnumerable<StatePoint> points, Dictionary<string, SimulationPlan> simulations) =>
        points.Select(point => simulations[point.SystemId] = PlanOf(campaign, point));

    private static PartResult Kept(Part part, Func<Part, PartResult> read) => read(part).Skip(part.Discarded)!;

    private static PartResult KeptWithPhases(SettledPoint settled, Part part, Func<Part, PartResult> read) =>
        Kept(part, _ => Coexistence.Measure(settled.Point.System, read(part)));

    private SimulationPlan PlanOf(Campaign campaign, StatePoint point)
    {
        var md = campaign.Md!.With(MdKeys.Replicas, campaign.Md.Replicas * point.Multiplier);
        if (!md.IsAutomatic)
            return new FixedPlan(campaign, point, point.System, md, Results);
        // Replicas share the work, so those that a search adds must also ask for more.
        bool searched = campaign.Search is { } search && point.Coordinates[search.Coordinate] is not null;
        bool givesP = campaign.Values.GetValueOrDefault(GraphKeys.P.Path, []).Contains(GraphKeys.P.Words[0]);
        return new AutomaticPlan(campaign, point, md, new Goal(md.Precision / Math.Sqrt(point.Multiplier), searched, givesP));
    }
}
