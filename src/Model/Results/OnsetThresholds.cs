namespace PercolationActors.Model.Results;

/// <summary>A graph model's threshold in p: the median of the exact p at which its realizations gel.</summary>
internal static class OnsetThresholds
{
    /// <summary>Onsets are whole numbers of bonds, so those of a small system can all be alike.</summary>
    public static double LeastError(SweepLine line) => 1 / TreeModel.Of(line.Points[0].Point.System).Bonds(1) / Math.Sqrt(12);

    /// <summary>Null where the line has no onsets by that criterion.</summary>
    public static Threshold[]? Find(SweepLine line, Criterion criterion)
    {
        if (line.Onsets.FirstOrDefault(onsets => onsets.Criterion == criterion) is not { P.Length: > 0 and var count } found)
            return null;
        var (p, error) = Median.Of(found.P);
        int never = found.P.Count(double.IsInfinity);
        string lacking = $"{never} of {count} realizations " +
            (criterion == Criterion.SusceptibilityPeak ? "have no peak" : "never gel");
        string? tooSmall = SweepLine.TooSmall(criterion, line.Points[0]);
        if (double.IsInfinity(p))
            return [line.None(criterion, $"No threshold: {lacking} at any p.", line.FlagsNear(1))];
        if (p == 0)
        {
            string state = criterion == Criterion.Largest3Pct ? "every point is above 3%" : "the criterion is met";
            return [line.None(criterion, $"No threshold: {state}, even without bonds.", tooSmall, line.FlagsNear(0))];
        }
        double step = LeastError(line);
        var threshold = line.AtP(criterion, p, error < step ? step : error);
        threshold = threshold with
        {
            Message = Wording.Join(threshold.Message, tooSmall,
                never > 0 ? $"{lacking}." : null,
                count == 1 ? "One realization gives no error; raise graph.realizations." : null),
        };
        return [threshold.Value is null ? threshold : SweepLine.WithFisher(threshold, FisherFit.Of(found.Sizes))];
    }
}
