namespace PercolationActors.Model.Results;

/// <summary>Finds the keys that a table varies together. Keys are places among the coordinates.</summary>
internal static class TiedKeys
{
    /// <summary>
    /// For each key, those that follow it. A column follows the earlier ones that fix its value; in a grid none does.
    /// All of the campaign's points count, so that lines do not change as points finish.
    /// </summary>
    public static ILookup<int, int> Followers(Campaign campaign, Method method)
    {
        var ties = new List<(int Leader, int Follower)>();
        StatePoint[] points = campaign.Table is null ? [] : [.. campaign.Points.Where(point => point.Method == method)];
        bool Fix(IEnumerable<int> keys, int column) => points
            .GroupBy(point => point, new SameCoordinates([.. keys]))
            .All(same => same.All(point => point.Coordinates[column] == same.Key.Coordinates[column]));

        var leaders = new List<int>();
        // No line runs from one sequence to another, so those lead.
        bool IsText(int column) => CampaignKeys.Find(campaign.SweptKeys[column])!.SweepsText;
        var columns = (campaign.Table?.Keys ?? []).Select(key => campaign.SweptKeys.IndexOf(key)).Where(key => key >= 0);
        foreach (int column in columns.OrderByDescending(IsText))
        {
            if (IsText(column) || !Fix(leaders, column))
            {
                leaders.Add(column);
                continue;
            }
            var needed = leaders.ToList();
            foreach (int leader in leaders)
            {
                if (Fix(needed.Except([leader]), column))
                    needed.Remove(leader);
            }
            ties.AddRange(needed.Select(leader => (leader, column)));
        }
        return ties.ToLookup(tie => tie.Leader, tie => tie.Follower);
    }
}

/// <summary>Compares points in some of their coordinates.</summary>
internal sealed class SameCoordinates(int[] keys) : EqualityComparer<StatePoint>
{
    public override bool Equals(StatePoint? x, StatePoint? y) =>
        x is not null && y is not null && keys.All(key => x.Coordinates[key] == y.Coordinates[key]);

    public override int GetHashCode(StatePoint point)
    {
        var hash = new HashCode();
        foreach (int key in keys)
            hash.Add(point.Coordinates[key]);
        return hash.ToHashCode();
    }
}
