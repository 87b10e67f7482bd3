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
               from key in Enumerable.Range(0, campaign.SweptKeys.Length)
               from points in method.Where(r => r.Point.Coordinates[key] is not null).GroupBy(r => r.Point, new SameLine(key))
               where points.Count() > 1
               let line = new SweepLine(campaign.SweptKeys[key], key, points, md)
               from criterion in Enum.GetValues<Criterion>()
               where Applies(criterion, line)
               from threshold in OnsetThresholds.Find(line, criterion) ?? Find(line, criterion)
               select threshold,
        ];
    }

    private static bool Applies(Criterion criterion, SweepLine line) => criterion switch
    {
        Criterion.Spanning => line.Method is Method.Md or Method.Rgg,
        Criterion.FloryStockmayer => line.Variable != KeyNames.GraphCutoff,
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

    /// <summary>Points are on one line if they differ in one swept key only.</summary>
    private sealed class SameLine(int key) : EqualityComparer<StatePoint>
    {
        public override bool Equals(StatePoint? x, StatePoint? y) =>
            x is not null && y is not null
            && x.Coordinates.AsSpan()[..key].SequenceEqual(y.Coordinates.AsSpan()[..key])
            && x.Coordinates.AsSpan()[(key + 1)..].SequenceEqual(y.Coordinates.AsSpan()[(key + 1)..]);

        public override int GetHashCode(StatePoint point)
        {
            var hash = new HashCode();
            for (int i = 0; i < point.Coordinates.Length; i++)
                hash.Add(i == key ? null : point.Coordinates[i]);
            return hash.ToHashCode();
        }
    }
}
