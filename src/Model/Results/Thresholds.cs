namespace PercolationActors.Model.Results;

/// <summary>Finds a campaign's gel points.</summary>
public static class Thresholds
{
    /// <summary>Every crossing along every swept key, or one row without a value for a line that has none.</summary>
    /// <param name="results">The points finished so far, failed ones too.</param>
    public static IReadOnlyList<Threshold> Find(Campaign campaign, IReadOnlyList<PointResult> results)
    {
        var md = SweepLine.MdOf(results);
        var search = campaign.Search;
        var byId = search is null ? [] : results.ToDictionary(result => result.Point.Id);
        // Where a search chooses the values of one key, points line up along the others only by chance.
        var swept = results.Where(result => search is null || result.Point.Coordinates[search.Coordinate] is null)
            .GroupBy(result => result.Point.Method).SelectMany(method => Lines(campaign, method, md));
        var searched = search?.Groups.SelectMany(group => group.Assess(byId, md).Lines) ?? [];
        Threshold[] rows =
        [
            .. from found in swept.Select(line => (Line: line, Rows: Array.Empty<Threshold>())).Concat(searched)
               orderby found.Line.Method.Rank
               from criterion in found.Line.Method.Criteria
               where Applies(criterion, found.Line)
               from threshold in found.Rows.FirstOrDefault()?.Criterion == criterion
                   ? found.Rows
                   : OnsetThresholds.Find(found.Line, criterion) ?? Find(found.Line, criterion)
               select threshold,
        ];
        return [.. rows, .. InfiniteThresholds.Find(campaign, rows)];
    }

    /// <summary>Points are on one line if they differ only in one swept key and in those that a table ties to it.</summary>
    private static IEnumerable<SweepLine> Lines(
        Campaign campaign, IGrouping<Method, PointResult> method, ILookup<string, PointSummary> md)
    {
        var followers = TiedKeys.Followers(campaign, method.Key);
        var keys = Enumerable.Range(0, campaign.SweptKeys.Length);
        return from key in keys
               where CampaignKeys.Find(campaign.SweptKeys[key]) is { SweepsText: false } declared && declared != SystemKeys.Slab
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

    /// <summary>The cutoff does not change the branching number.</summary>
    private static bool Applies(Criterion criterion, SweepLine line) =>
        criterion != Criterion.FloryStockmayer || line.Variable != GraphKeys.Cutoff.Path || line.Followers.Count > 0;

    private static IEnumerable<Threshold> Find(SweepLine line, Criterion criterion) => criterion switch
    {
        Criterion.SusceptibilityPeak => PeakThresholds.Find(line),
        Criterion.FloryStockmayer when ExactThresholds.Find(line) is { } exact => exact,
        _ => new LevelThresholds(line, GelCriterion.Of(criterion)).Find(),
    };
}
