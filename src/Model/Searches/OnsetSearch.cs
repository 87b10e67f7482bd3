namespace PercolationActors.Model.Searches;

/// <summary>
/// A graph's search along p. Each realization gives its exact threshold, so it is realizations that narrow the interval, and
/// points only show the curve.
/// </summary>
internal static class OnsetSearch
{
    /// <summary>With fewer, the error is too uncertain to stop on.</summary>
    private const int FewestRealizations = 40;

    private const int MostGrowth = 16;

    /// <summary>Null where the line has no onsets.</summary>
    public static Assessment? Find(SearchLine line, SweepLine points)
    {
        if (OnsetThresholds.Find(points, line.Criterion) is not [var row])
            return null;
        double[] onsets = [.. points.Onsets.First(found => found.Criterion == line.Criterion).P.Order()];
        double lower = onsets[onsets.Length / 4], upper = onsets[3 * onsets.Length / 4];
        var (median, measured) = Median.Of(onsets);
        // A search stops when its error happens to be small. That of a normal spread with these quartiles is steadier.
        double steady = double.IsFinite(upper) ? 0.93 * (upper - lower) / Math.Sqrt(onsets.Length) : 0;
        double error = Math.Max(Math.Max(measured ?? 0, steady), OnsetThresholds.LeastError(points));
        var (settings, scale) = (line.Settings, line.Scale);
        bool farOut = median == 0 || double.IsInfinity(median)
            || median + 4 * error < scale.From || median - 4 * error > scale.To;
        if (row.Value is not null)
            row = row with { ValueError = error };

        if (onsets.Length < FewestRealizations || !farOut && !settings.Pins(median, error))
        {
            if (onsets.Length >= FewestRealizations && error <= OnsetThresholds.LeastError(points))
            {
                return new(row, SearchState.Unresolved, [])
                {
                    Shortfall = Assessment.TooWide(
                        settings, median, error, "one bond is too large a step in p, so take more chains"),
                };
            }
            double shortOf = farOut ? 0 : Math.Pow(SearchSettings.Reach95 * error / (settings.Tolerance * median), 2);
            double growth = Math.Clamp(Math.Max(shortOf, (double)FewestRealizations / onsets.Length), 2, MostGrowth);
            return new(row, SearchState.Unresolved,
                [new(scale.To, Wish.MultiplierFor(growth * points.Points[0].Point.Multiplier), true)])
            {
                Shortfall = Assessment.TooWide(settings, median, error, "raise graph.realizations"),
            };
        }
        if (row.Value is null)
            return new(row, SearchState.None, []);
        double slack = (scale.Position(median + error) - scale.Position(median)) / 2;
        double[] shown = points.Points.Any(result => Math.Abs(points.X(result) - median) <= error) ? [] : [median, lower, upper];
        return new(row, SearchState.Converged,
            [.. shown.Where(p => p > scale.From && p < scale.To).Select(p => new Wish(scale.Near(scale.Position(p), slack)))]);
    }
}
