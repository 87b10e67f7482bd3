using PercolationActors.Model.Campaigns;

namespace PercolationActors.Model.Results;

/// <summary>Finds a campaign's gel points.</summary>
public static class Thresholds
{
    /// <summary>Every crossing along every swept key, or one row without a value for a line that has none.</summary>
    /// <param name="results">The points finished so far, failed ones too.</param>
    public static IReadOnlyList<Threshold> Find(Campaign campaign, IReadOnlyList<PointResult> results)
    {
        var md = results.Where(r => r.Point.Method == Method.Md).ToLookup(r => r.Point.SystemId, r => r.Summary);
        return
        [
            .. from method in results.GroupBy(result => result.Point.Method)
               from line in Lines(campaign, method, md)
               from criterion in Enum.GetValues<Criterion>()
               where Applies(criterion, line)
               from threshold in OnsetThresholds.Find(line, criterion) ?? Find(line, criterion)
               select threshold,
        ];
    }

    /// <summary>Points are on one line if they differ only in one swept key and in those that a table ties to it.</summary>
    private static IEnumerable<SweepLine> Lines(
        Campaign campaign, IGrouping<Method, PointResult> method, ILookup<string, PointSummary> md)
    {
        var followers = TiedKeys.Followers(campaign, method.Key);
        var keys = Enumerable.Range(0, campaign.SweptKeys.Length);
        return from key in keys
               let held = new SameCoordinates([.. keys.Except(followers[key].Append(key))])
               from points in method.Where(r => r.Point.Coordinates[key] is not null).GroupBy(r => r.Point, held)
               where points.Count() > 1
               let varying = followers[key]
                   .Where(other => points.Any(r => r.Point.Coordinates[other] != points.Key.Coordinates[other]))
               select new SweepLine(campaign.SweptKeys[key], key, points, md)
               {
                   Followers = [.. varying.Select(other => campaign.SweptKeys[other])],
               };
    }

    private static bool Applies(Criterion criterion, SweepLine line) => criterion switch
    {
        Criterion.Spanning => line.Method is Method.Md or Method.Rgg,
        Criterion.FloryStockmayer => line.Variable != KeyNames.GraphCutoff || line.Followers.Count > 0,
        _ => line.Method != Method.Theory,
    };

    private static IEnumerable<Threshold> Find(SweepLine line, Criterion criterion) => criterion switch
    {
        Criterion.Spanning => new LevelThresholds(line, GelCriterion.Spanning).Find(),
        Criterion.Largest3Pct => new LevelThresholds(line, GelCriterion.Largest).Find(),
        Criterion.SusceptibilityPeak => PeakThresholds.Find(line),
        Criterion.FloryStockmayer => ExactThresholds.Find(line) ?? new LevelThresholds(line, GelCriterion.Branching).Find(),
        _ => new LevelThresholds(line, GelCriterion.CorrectedBranching).Find(),
    };
}
