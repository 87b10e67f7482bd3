namespace PercolationActors.Model.Results;

/// <summary>A criterion by which a point is a gel where some quantity reaches a level.</summary>
/// <param name="Quantity">As messages name it.</param>
/// <param name="Heights">Of the line's finished points above the level; null for a point that lacks the quantity.</param>
internal sealed record GelCriterion(
    Criterion Criterion, string Quantity, string Level, Func<SweepLine, IEnumerable<Estimate?>> Heights, GridError GridError)
{
    public static readonly GelCriterion Spanning = new(Criterion.Spanning, "spanning", "0.5", SpanningHeights,
        (curve, before, after, _) => GridErrors.OfStep(curve[before], curve[after], fullStep: 1));

    /// <summary>The largest cluster grows about exponentially there, so its logarithm is interpolated.</summary>
    public static readonly GelCriterion Largest = new(Criterion.Largest3Pct, "largest_fraction", "3%",
        line => line.Done.Select(result => Logarithm(result.Summary.LargestFraction, Threshold.GelShare)),
        (curve, before, after, x) =>
            Math.Max(GridErrors.OfStep(curve[before], curve[after], fullStep: 3), GridErrors.OfBend(curve, before, after, x)));

    public static readonly GelCriterion Branching = new(Criterion.FloryStockmayer, "branching", "1",
        line => line.Done.Select(result => BranchingHeight(line, result, corrected: false)), GridErrors.OfBend);

    public static readonly GelCriterion CorrectedBranching = new(Criterion.LoopCorrected, "branching_corrected", "1",
        line => line.Done.Select(result => BranchingHeight(line, result, corrected: true)), GridErrors.OfBend);

    public static GelCriterion Of(Criterion criterion) =>
        new[] { Spanning, Largest, Branching, CorrectedBranching }.First(level => level.Criterion == criterion);

    /// <summary>Near the threshold, one sample of a cluster's size scatters by about half of that size.</summary>
    public static Estimate? Logarithm(Estimate? size, double unit) =>
        size is ( > 0 and var mean, var error) ? new(Math.Log(mean / unit), error / mean ?? 0.5) : null;

    /// <summary>The samples that are worth one independent sample; null where all agree on spanning.</summary>
    public static double? Inefficiency(PointSummary summary) =>
        summary.Spanning is ( > 0 and < 1 and var share, > 0 and var error)
            ? error * error * (summary.Samples - 1) / (share * (1 - share)) : null;

    /// <summary>
    /// Samples that all agree show no error, but have the binomial error of Laplace's estimate of the share. They are
    /// taken to be as correlated as those of the line's other points.
    /// </summary>
    private static IEnumerable<Estimate?> SpanningHeights(SweepLine line)
    {
        var summaries = line.Done.Select(result => result.Summary);
        double inefficiency = Math.Max(1, summaries.Average(Inefficiency) ?? 1);
        return summaries.Select(Estimate? (summary) =>
        {
            if (summary.Spanning is not var (mean, error))
                return null;
            double trials = Math.Max(1, (summary.Samples ?? 1) / inefficiency), share = (mean * trials + 1) / (trials + 2);
            return new(mean - 0.5, error > 0 ? error : Math.Sqrt(share * (1 - share) / trials));
        });
    }

    /// <summary>The errors of bonds and loops add as if independent, which errs on the safe side: they rise together.</summary>
    private static Estimate? BranchingHeight(SweepLine line, PointResult result, bool corrected)
    {
        var model = FloryStockmayer.ModelOf(result.Point.System, result.Summary);
        if (!corrected && result.Point.P is { } p)
            return new(model.AboveGelPoint(p), 0);
        var loops = corrected ? FloryStockmayer.PrimaryLoops(model, result.Summary) : new Estimate(0, 0);
        if (result.Summary[Quantities.Bonds] is not { Mean: var bonds } || loops is not { Mean: var lost })
            return null;
        // A count of which there is one sample has its Poisson error.
        static double Error(Estimate? count) => count is var (mean, error) ? error ?? Math.Sqrt(mean) : 0;
        double bondsError = Error(line.Simulated(result)?[Quantities.Bonds]);
        double branching = model.Branching(bonds, lost);
        return new(branching - 1, double.Hypot(
            model.Branching(bonds + bondsError, lost) - branching,
            model.Branching(bonds, Math.Min(bonds, lost + Error(loops))) - branching));
    }
}
