namespace PercolationActors.Model.Methods.Rg;

internal sealed class RgMethod() : GraphMethod("rg", "the random graph", "random graph", Dependents.Rg)
{
    public override IReadOnlyList<Key> Keys => field ??= [GraphKeys.P, GraphKeys.Realizations];

    public override IReadOnlyList<Criterion> Criteria => field ??= [.. base.Criteria.Except([Criterion.Spanning])];

    // Without space it gels where theory does; that serves where the sweep shows no peak.
    public override IReadOnlyList<Criterion> ReportCriteria => [Criterion.SusceptibilityPeak, Criterion.FloryStockmayer];
}
