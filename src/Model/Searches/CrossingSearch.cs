namespace PercolationActors.Model.Searches;

/// <summary>Fits one crossing, and finds the points that would narrow it most.</summary>
internal sealed class CrossingSearch
{
    /// <summary>A round aims to divide the error by at most this, since its points are placed no better.</summary>
    private const double MostGain = 4;

    /// <summary>A round aims a little beyond the tolerance, which saves a last small one.</summary>
    private const double Margin = 0.85;

    /// <summary>Independent samples on the rise. Those of a graph cost little.</summary>
    private const double FewestSimulated = 24, FewestDrawn = 100;

    private readonly NoisyCurve curve;
    private readonly Bracket bracket;
    private readonly SearchScale scale;
    private readonly SearchSettings settings;
    private readonly CrossingFit fit;
    private readonly int[] near;
    private readonly double middle, reach, value, error;

    public CrossingSearch(NoisyCurve curve, Bracket bracket)
    {
        (this.curve, this.bracket, scale, settings) = (curve, bracket, curve.Line.Scale, curve.Line.Settings);
        var points = curve.Points[bracket.First..(bracket.Last + 1)];
        // An end that is within noise of the level does not hem the crossing in.
        double beyond = (points[^1].Position - points[0].Position) / 2;
        fit = new(points, bracket.Rises,
            points[0].Position - (points[0].IsClear ? 0 : beyond), points[^1].Position + (points[^1].IsClear ? 0 : beyond));
        near = [.. Enumerable.Range(bracket.First, points.Length).Where(i => !curve.Points[i].IsFar)];
        double low = fit.Quantile(0.025), high = fit.Quantile(0.975);
        (middle, reach) = (fit.Quantile(0.5), (high - low) / 2);
        (value, error) = (scale.Value(middle), (scale.Value(high) - scale.Value(low)) / 2 / SearchSettings.Reach95);
    }

    public Assessment Find()
    {
        var row = Describe();
        if (settings.Pins(value, error) && IsSeen())
            return new(row, row.Value is null ? SearchState.None : SearchState.Converged, []);
        int after = bracket.After;
        double gap = curve.X(after) - curve.X(after - 1);
        if (gap < 1.5 * scale.Step && gap > settings.Tolerance * value && curve.Points[after - 1].IsClear
            && curve.Points[after].IsClear)
        {
            return new(row, SearchState.Unresolved, [])
            {
                Shortfall = Assessment.TooWide(settings, value, error,
                    $"there is no system between {Wording.Exact(curve.X(after - 1))} and {Wording.Exact(curve.X(after))}"),
            };
        }
        Wish[] wishes = Sharpen() is { Length: > 0 } cheap ? cheap : [.. NewPoints().Where(wish => !curve.IsLost(wish.Value))];
        string remedy = wishes.Length == 0 ? "the points that it needs failed or could not be reached"
            : curve.Line.Anchor.NeedsSimulation && curve.Line.Md is { } md
                ? $"raise search.max_points or {(md.IsAutomatic ? "lower md.precision" : "md.collect")}"
            : "raise graph.realizations or search.max_points";
        return new(row, SearchState.Unresolved, wishes)
        {
            Usable = [.. near.Select(curve.X)],
            Shortfall = settings.Pins(value, error)
                ? $"Too few independent samples lie near the threshold to trust its error; {remedy}."
                : Assessment.TooWide(settings, value, error, remedy),
        };
    }

    /// <summary>
    /// Whether points show the curve's rise, or hem it in. Otherwise a few lucky samples could pass for a steep curve.
    /// </summary>
    private bool IsSeen()
    {
        Evidence[] rising = [.. Rising().Select(i => curve.Points[i])];
        double fewest = curve.DrawsGraphs && curve.Points[0].Blur == 0 ? FewestDrawn : FewestSimulated;
        return rising.Length >= 2 && rising.Sum(point => (point as ShareEvidence)?.Trials ?? fewest) >= fewest
            || curve.Points[bracket.First].IsClear && curve.Points[bracket.Last].IsClear
            && curve.X(bracket.Last) - curve.X(bracket.First) <= settings.Tolerance * value;
    }

    private Threshold Describe()
    {
        var (sweep, criterion) = (curve.Sweep, curve.Line.Criterion);
        var doubts = sweep.Doubts(curve.X(bracket.First), curve.X(bracket.Last));
        if (value < curve.X(0) || value > curve.X(curve.Points.Length - 1))
        {
            string where = $"near {Wording.Number(value)}, just beyond the points";
            return sweep.None(criterion, $"No certain crossing: one lies {where}; widen search.between.", doubts);
        }
        return sweep.At(criterion, bracket.Rises ? Direction.Gel : Direction.Sol, value, error,
            SweepLine.TooSmall(criterion, curve.Finished[bracket.After]), doubts);
    }

    /// <summary>Realizations cost less than a new point's simulation, so they come first, until its error leads.</summary>
    private Wish[] Sharpen() =>
    [
        .. from i in near
           let multiplier = curve.Finished[i].Point.Multiplier
           where curve.DrawsGraphs && curve.Points[i].Blur > 0 && UsefulMultiplier(i) > multiplier
           select new Wish(curve.X(i), Math.Min(UsefulMultiplier(i), 16 * multiplier), Repeats: true),
    ];

    private int UsefulMultiplier(int point) => Wish.MultiplierFor(Math.Pow(BaseNoise(point) / curve.Points[point].Blur, 2));

    private double BaseNoise(int point) => curve.Points[point].Noise * Math.Sqrt(curve.Finished[point].Point.Multiplier);

    /// <summary>
    /// Points that divide the posterior evenly. Where it is narrower than the curve's rise, they spread over the rise, for the
    /// slope's sake; they close in again as the slope comes to matter less than the bend.
    /// </summary>
    private IEnumerable<Wish> NewPoints()
    {
        int count = settings.Round, closest = Enumerable.Range(bracket.After - 1, 2).MinBy(i => Math.Abs(curve.Points[i].Height));
        double spread = Math.Min(fit.Width * curve.Points[closest].BestHeight, Math.Min(reach, scale.Length / 6));
        double aim = Math.Max(reach / MostGain, Margin * reach * settings.Tolerance * value / (SearchSettings.Reach95 * error));
        double oneReach = SearchSettings.Reach95 * fit.Width * BaseNoise(closest);
        int multiplier = Math.Min(
            Wish.MultiplierFor(oneReach * oneReach * (1 / (aim * aim) - 1 / (reach * reach)) / count), UsefulMultiplier(closest));
        for (int i = 0; i < count; i++)
        {
            double side = count > 1 ? 2.0 * i / (count - 1) - 1 : PoorerSide();
            double dividing = fit.Quantile((i + 1.0) / (count + 1)) - middle;
            bool divides = count == 1 && reach > 2 * spread || Math.Abs(dividing) > Math.Abs(side * spread);
            yield return WishAt(middle + (divides ? dividing : side * spread), spread, multiplier);
        }
    }

    /// <summary>−1 if less is known below the crossing than above it, and otherwise 1.</summary>
    private double PoorerSide() =>
        Rising().Sum(i => Math.Sign(curve.Points[i].Position - middle) / Math.Pow(curve.Points[i].Noise, 2)) > 0 ? -1 : 1;

    /// <summary>The points that the fit puts on the curve's rise.</summary>
    private IEnumerable<int> Rising() =>
        near.Where(i => Math.Abs(curve.Points[i].Position - middle) < 2 * curve.Points[i].BestHeight * fit.Width);

    /// <summary>An old point serves as well if it is about there, and all of its error is that of its realizations.</summary>
    private Wish WishAt(double position, double spread, int multiplier)
    {
        int old = Enumerable.Range(0, curve.Points.Length).MinBy(i => Math.Abs(curve.Points[i].Position - position));
        var point = curve.Points[old];
        double distance = Math.Abs(point.Position - position);
        int had = curve.Finished[old].Point.Multiplier;
        if (curve.DrawsGraphs && point.Blur == 0 && distance < 0.75 * spread && had < NextRound.MostMultiplier
            && Math.Abs(point.Height) < 2 * point.BestHeight)
            return new(curve.X(old), Wish.MultiplierFor(had + multiplier), Repeats: true);
        return new(scale.Near(position, Math.Min(distance, Math.Max(spread, reach / 4) / (2 * settings.Round))), multiplier);
    }
}
