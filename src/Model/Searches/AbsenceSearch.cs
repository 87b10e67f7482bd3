namespace PercolationActors.Model.Searches;

/// <summary>Where no points cross the level, looks around the one that comes nearest: a narrow gel may lie beside it.</summary>
internal sealed class AbsenceSearch(NoisyCurve curve)
{
    /// <summary>How much finer than the first round it looks: beside a summit, and beside a bound.</summary>
    private const double Finest = 8, FinestAtBound = 2;

    /// <summary>The multipliers after which a point that is still within noise of the level stays so.</summary>
    private const int MostReplicas = 4, MostRealizations = 256;

    public Assessment Find()
    {
        var (points, sweep) = (curve.Points, curve.Sweep);
        double toward = points.Sum(point => point.Above ? point.Surprise : -point.Surprise) > 0 ? -1 : 1;
        // Where no sample spans, the largest cluster still shows the way.
        int nearest = Enumerable.Range(0, points.Length).MaxBy(i => (
            toward * (points[i] is ShareEvidence share ? share.Share : points[i].Height),
            toward * (curve.Finished[i].Summary.LargestFraction?.Mean ?? 0)));
        bool clear = IsSettled(nearest) && points.All(point => point.Above == points[0].Above);
        Wish[] wishes = [.. Beside(curve.Finished[nearest])];
        var row = new LevelThresholds(sweep, curve.Criterion).ExplainAbsence();
        if (!clear)
            return Undecided(row, nearest, wishes);
        bool failed = sweep.Points.Any(result => result.Summary.Status == PointStatus.Failed);
        return new(row, failed || wishes.Length > 0 ? SearchState.Unresolved : SearchState.None, wishes)
        {
            Shortfall = wishes.Length == 0 ? null
                : $"The search could not look closer around {Wording.Exact(curve.X(nearest))}; raise search.max_points.",
        };
    }

    /// <summary>Beyond the last crossing, a bound that is within noise of the level may hide one more.</summary>
    public Assessment[] AtBound(int point) =>
        IsSettled(point) ? [] : [Undecided(curve.Sweep.None(curve.Line.Criterion), point, [])];

    private bool IsSettled(int point) => curve.Points[point] is { IsClear: true } or ShareEvidence { Share: <= 0.1 or >= 0.9 };

    private Assessment Undecided(Threshold row, int point, Wish[] wishes)
    {
        int multiplier = curve.Finished[point].Point.Multiplier;
        int mostMultiplier = curve.DrawsGraphs ? MostRealizations : MostReplicas;
        if (wishes.Length == 0 && !curve.Sweep.Method.IsExact && multiplier < mostMultiplier)
            wishes = [new(curve.X(point), 4 * multiplier, Repeats: curve.DrawsGraphs)];
        return new(row, SearchState.Unresolved, wishes)
        {
            Shortfall = $"At {Wording.Exact(curve.X(point))}, {curve.Criterion.Quantity} is too near {curve.Criterion.Level} " +
                "to rule a threshold out.",
        };
    }

    /// <summary>Half way to each neighbour. The edge of what can be reached is pinned like a threshold.</summary>
    private IEnumerable<Wish> Beside(PointResult nearest)
    {
        var (sweep, scale) = (curve.Sweep, curve.Line.Scale);
        int index = Array.IndexOf(sweep.Points, nearest);
        int[] beside = [index - 1, index + 1];
        PointResult[] neighbours = [.. beside.Select(sweep.Points.ElementAtOrDefault).OfType<PointResult>()];
        double finest = neighbours.Length == 1 ? FinestAtBound : Finest;
        double here = scale.Position(sweep.X(nearest)), spacing = scale.Length / (curve.Line.Settings.Scan - 1);
        return from neighbour in neighbours
               let gap = scale.Position(sweep.X(neighbour)) - here
               where neighbour.Summary.Status == PointStatus.Unreachable
                   ? Math.Abs(sweep.X(neighbour) - sweep.X(nearest)) > curve.Line.Settings.Tolerance * sweep.X(nearest)
                   : Math.Abs(gap) > 1.5 * spacing / finest
               let value = scale.Near(here + gap / 2, Math.Abs(gap) / 10)
               where value != sweep.X(nearest) && value != sweep.X(neighbour)
               select new Wish(value);
    }
}
