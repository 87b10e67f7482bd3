using PercolationActors.Model.Statistics;

namespace PercolationActors.Model.Results;

/// <summary>One method's points along one swept key, judged by one criterion.</summary>
internal sealed class SweepLine
{
    private readonly GelCriterion criterion;
    private readonly Threshold blank;
    private readonly int points;
    private readonly int[] places;
    private readonly PointSummary[] summaries;
    private readonly CurvePoint[] curve;

    /// <param name="key">The variable's place among the coordinates.</param>
    public SweepLine(GelCriterion criterion, string variable, int key, IEnumerable<PointResult> results)
    {
        var line = results
            .Select(r => (X: r.Point.Coordinates[key] ?? 0, r.Point, r.Summary, Value: criterion.Measure(r.Summary)?.Mean))
            .OrderBy(point => point.X).ToArray();
        this.criterion = criterion;
        blank = new Threshold(criterion.Criterion, variable, line[0].Point);
        points = line.Length;
        places = [.. Enumerable.Range(0, points).Where(i => line[i] is { Summary.Status: PointStatus.Done, Value: not null })];
        summaries = [.. places.Select(i => line[i].Summary)];
        curve = [.. places.Zip(
            criterion.Errors(summaries), (i, error) => new CurvePoint(line[i].X, line[i].Value - criterion.Level ?? 0, error))];
    }

    private string Level => Wording.Exact(criterion.Level);

    public IEnumerable<Threshold> Thresholds()
    {
        if (curve.Length == 0)
            return [blank with { Message = "No threshold: every point failed or was unreachable." }];
        // One graph realization serves every p.
        var crossings = LevelCrossings.Find(curve, sharedNoise: blank.Variable == "graph.p", criterion.InterpolationError);
        return crossings.Count > 0 ? crossings.Select(Describe) : [blank with { Message = ExplainAbsence() }];
    }

    private static string? Missing(int count, string where) =>
        count > 0 ? $"{count} of the points {where} failed or could not be reached." : null;

    private Threshold Describe(Crossing crossing)
    {
        var (x, error, before, after, certain) = crossing;
        int left = before;
        while (left + 1 < after && curve[left + 1].X < x)
            left++;
        double share = (x - curve[left].X) / (curve[left + 1].X - curve[left].X);
        double? Interpolate(Func<PointSummary, Estimate?> quantity) =>
            (1 - share) * quantity(summaries[left])?.Mean + share * quantity(summaries[left + 1])?.Mean;
        string range = Range(before, after);
        return blank with
        {
            Direction = curve[after].Above ? Direction.Gel : Direction.Sol,
            Value = x,
            ValueError = error,
            PA = Interpolate(s => s.PA),
            PB = Interpolate(s => s.PB),
            Message = Wording.Join(
                certain ? null : $"The sweep ends with {criterion.Quantity} within noise of {Level}, so this crossing is not " +
                    "certain; widen the range or take more samples.",
                after > before + 1 ? $"Noise takes {criterion.Quantity} across {Level} several times {range}." : null,
                Unsettled(before, after, range),
                Missing(places[after] - places[before] - (after - before), range)),
        };
    }

    private string ExplainAbsence()
    {
        string range = Range(0, curve.Length - 1);
        string finding = curve.Any(point => point.Above != curve[0].Above)
            ? $"No certain crossing {range}: {criterion.Quantity} passes {Level} only within noise, nearest at " +
                $"{blank.Variable} = {Wording.Exact(curve.MinBy(point => Math.Abs(point.Height)).X)}; take more samples."
            : $"No crossing {range}: every point is a {(curve[0].Above ? "gel" : "sol")}. {WhereToLook()}";
        return Wording.Join(
            finding, Unsettled(0, curve.Length - 1, "of this line"), Missing(points - curve.Length, "of this line"))!;
    }

    /// <summary>Towards the end that is nearer to the level. Where the ends are alike, the largest cluster decides.</summary>
    private string WhereToLook()
    {
        double rise = curve[^1].Height - curve[0].Height;
        if (Math.Abs(rise) <= 2 * double.Hypot(curve[0].Error, curve[^1].Error))
            rise = SignificantRise(s => s.LargestFraction) ?? 0;
        string first = Wording.Exact(curve[0].X), last = Wording.Exact(curve[^1].X);
        return rise == 0 ? "Any threshold lies outside that range, and the points do not show on which side."
            : rise > 0 == curve[0].Above ? $"The trend puts any threshold below {first}."
            : $"The trend puts any threshold above {last}.";
    }

    private double? SignificantRise(Func<PointSummary, Estimate?> quantity) =>
        quantity(summaries[0]) is { } first && quantity(summaries[^1]) is { } last
        && Math.Abs(last.Mean - first.Mean) > 2 * double.Hypot(first.Error ?? 0, last.Error ?? 0) ? last.Mean - first.Mean : null;

    private string Range(int first, int last) => first == last
        ? $"at {blank.Variable} = {Wording.Exact(curve[first].X)}"
        : $"from {blank.Variable} = {Wording.Exact(curve[first].X)} to {Wording.Exact(curve[last].X)}";

    private string? Unsettled(int first, int last, string where) =>
        summaries[first..(last + 1)].Count(summary => summary.Equilibrated == false) is > 0 and var count
            ? $"{count} of the {last - first + 1} points {where} {(count == 1 ? "is" : "are")} not equilibrated."
            : null;
}
