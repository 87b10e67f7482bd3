using PercolationActors.Model.Campaigns;

namespace PercolationActors.Model.Results;

/// <summary>Finds a campaign's gel points.</summary>
public static class Thresholds
{
    /// <summary>Every crossing along every swept key, or one row without a value for a line that has none.</summary>
    /// <param name="results">The points finished so far, failed ones too.</param>
    public static IReadOnlyList<Threshold> Find(Campaign campaign, IReadOnlyList<PointResult> results) =>
    [
        .. from method in results.GroupBy(result => result.Point.Method)
           from criterion in GelCriterion.All
           where criterion.Methods.Contains(method.Key)
           from key in Enumerable.Range(0, campaign.SweptKeys.Length)
           from line in method.Where(r => r.Point.Coordinates[key] is not null).GroupBy(r => r.Point, new SameLine(key))
           where line.Count() > 1
           from threshold in new SweepLine(criterion, campaign.SweptKeys[key], key, line).Thresholds()
           select threshold,
    ];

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
