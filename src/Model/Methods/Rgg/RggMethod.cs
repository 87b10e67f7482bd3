namespace PercolationActors.Model.Methods.Rgg;

internal sealed class RggMethod() : GraphMethod("rgg", "the random geometric graph", "geometric graph", Dependents.Rgg)
{
    public override IReadOnlyList<Key> Keys => GraphKeys.Section.Keys;

    /// <summary>An automatic cutoff comes with the radii that gave it.</summary>
    public override PointResult Summarize(SettledPoint settled, Func<Part, PartResult> read)
    {
        var result = base.Summarize(settled, read);
        if (result.Summary is { Status: PointStatus.Done } found)
        {
            var doubts = Remark.Join(
                SmallBox.ForCutoff(settled.Point.System, settled.Cutoff!.Value), GraphLimits.Of(settled.Point.System, found));
            result = result with { Summary = found.With(doubts) };
        }
        if (settled is not { Point.Cutoff: null, Measured: { } radii })
            return result;
        static double? Known(double radius) => radius > 0 ? radius : null;
        var system = settled.Point.System;
        double? Radius(Side side, double radius) => system.ChainsHaveSides && system.ChainsOn(side) > 0 ? radius : null;
        var summary = result.Summary.With(Quantities.RgA, Radius(Side.A, radii.RgA))
            .With(Quantities.RgB, Radius(Side.B, radii.RgB)).With(Quantities.Rg, Known(radii.Rg));
        return result with { Summary = summary };
    }

    private protected override Remark Compare(PointResult own, PointSummary simulated) =>
        own.Point.P is null ? GraphLimits.Against(own.Summary, simulated) : default;

    internal override double? Cutoff(StatePoint point, Measured? measured) =>
        point.Cutoff ?? AutoCutoff.From(point.System, measured!);

    internal override SimulationPlan OwnSimulation(Campaign campaign, StatePoint point)
    {
        var (system, md) = AutoCutoff.Probe(point.System);
        return new FixedPlan(campaign, point, system, md, Dependents.CutoffRun);
    }
}
