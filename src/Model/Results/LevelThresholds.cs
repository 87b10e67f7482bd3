namespace PercolationActors.Model.Results;

/// <summary>Where the points of a line cross a criterion's level.</summary>
internal sealed class LevelThresholds
{
    private readonly SweepLine line;
    private readonly GelCriterion criterion;
    private readonly PointResult[] results;
    private readonly CurvePoint[] curve;

    public LevelThresholds(SweepLine line, GelCriterion criterion)
    {
        (this.line, this.criterion) = (line, criterion);
        (results, curve) = line.Curve(criterion.Heights(line));
    }

    public IEnumerable<Threshold> Find()
    {
        // Where finished points all lack the quantity, the criterion does not apply.
        if (curve.Length == 0)
            return line.Done.Length == 0 ? [line.NoPoints(criterion.Criterion)] : [];
        // One graph realization serves every p.
        var crossings = LevelCrossings.Find(curve, sharedNoise: line.AlongP, criterion.GridError);
        return crossings.Count > 0 ? crossings.Select(Describe) : [ExplainAbsence()];
    }

    private Threshold Describe(Crossing crossing)
    {
        var (x, error, before, after, certain) = crossing;
        double from = curve[before].X, to = curve[after].X;
        return line.At(criterion.Criterion, curve[after].Above ? Direction.Gel : Direction.Sol, x, error,
            certain ? default : new Remark(Flag.UncertainCrossing, $"The sweep ends with {criterion.Quantity} within noise of "
                + $"{criterion.Level}, so this crossing is not certain; widen the range or take more samples."),
            after > before + 1
                ? $"Noise takes {criterion.Quantity} across {criterion.Level} several times {line.Range(from, to)}." : null,
            SweepLine.TooSmall(criterion.Criterion, results[before]),
            line.Doubts(from, to));
    }

    public Threshold ExplainAbsence()
    {
        string range = line.Range(curve[0].X, curve[^1].X);
        string state = !curve[0].Above ? "a sol" : criterion.Criterion == Criterion.Largest3Pct ? "above 3%" : "a gel";
        string finding = curve.Any(point => point.Above != curve[0].Above)
            ? $"No certain crossing {range}: {criterion.Quantity} passes {criterion.Level} only within noise, nearest at " +
                $"{Wording.Exact(curve.MinBy(point => Math.Abs(point.Height)).X)}; take more samples."
            : $"No crossing {range}: every point is {state}. " +
                (SweepLine.TooSmall(criterion.Criterion, results.MaxBy(result => result.Point.System.Chains)!) ?? WhereToLook());
        return line.None(criterion.Criterion, finding, line.Doubts());
    }

    /// <summary>Towards the end that is nearer to the level. Where the ends are alike, the largest cluster decides.</summary>
    private string WhereToLook()
    {
        if (curve.Length > 1 && curve.All(point => point.Error == 0 && Math.Abs(point.Height - curve[0].Height) < 1e-9))
            return $"This key does not change {criterion.Quantity}.";
        double rise = curve[^1].Height - curve[0].Height;
        if (Math.Abs(rise) <= 2 * double.Hypot(curve[0].Error, curve[^1].Error))
            rise = SignificantRise(results[0].Summary.LargestFraction, results[^1].Summary.LargestFraction);
        return rise == 0 ? "Any threshold lies outside that range, and the points do not show on which side."
            : rise > 0 == curve[0].Above ? $"The trend puts any threshold below {Wording.Exact(curve[0].X)}."
            : $"The trend puts any threshold above {Wording.Exact(curve[^1].X)}.";
    }

    private static double SignificantRise(Estimate? from, Estimate? to) => (from, to) is ({ } first, { } last)
        && Math.Abs(last.Mean - first.Mean) > 2 * double.Hypot(first.Error ?? 0, last.Error ?? 0) ? last.Mean - first.Mean : 0;
}
