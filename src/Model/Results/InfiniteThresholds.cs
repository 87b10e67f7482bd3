namespace PercolationActors.Model.Results;

/// <summary>Extrapolates spanning thresholds in several boxes, at equal concentrations, to an infinite one.</summary>
public static class InfiniteThresholds
{
    /// <summary>1/ν of percolation in three dimensions (Wang, Zhou, Zhang, Garoni and Deng, 2013).</summary>
    public const double Exponent = 1.141;

    private const int FewestBoxes = 3;

    internal static IEnumerable<Threshold> Find(Campaign campaign, IEnumerable<Threshold> rows)
    {
        int box = campaign.SweptKeys.IndexOf(SystemKeys.Box.Path);
        return from row in rows
               where box >= 0 && row.Criterion == Criterion.Spanning && !row.Varying.Contains(SystemKeys.Box.Path)
               where CampaignKeys.Find(row.Variable) != SpeciesKeys.Count
               group row by (row.Line.Method, row.Variable) into alike
               let tied = TiedKeys.Followers(campaign, alike.Key.Method)[box].Append(box).ToList()
               let varying = alike.SelectMany(row => row.Varying).Select(key => campaign.SweptKeys.IndexOf(key))
               let held = new SameCoordinates([.. Enumerable.Range(0, campaign.SweptKeys.Length).Except(tied).Except(varying)])
               from lines in alike.GroupBy(row => row.Line, held)
               where lines.DistinctBy(BoxOf).Count() >= FewestBoxes && HaveEqualConcentrations(campaign, lines)
               from found in Extrapolate([.. lines], [.. tied.Select(key => campaign.SweptKeys[key])])
               select found;
    }

    private static double BoxOf(Threshold row) => row.Line.System.Box;

    /// <summary>A table may give counts that grow with the box, as far as whole chains allow.</summary>
    private static bool HaveEqualConcentrations(Campaign campaign, IEnumerable<Threshold> rows)
    {
        var largest = rows.MaxBy(BoxOf)!.Line.System;
        return rows.All(row => row.Line.System.Species.All(species =>
            campaign.Values.ContainsKey(SpeciesKeys.Concentration.PathFor(species.Name))
            || largest.Species.First(other => other.Name == species.Name).Count * row.Line.System.Volume / largest.Volume
                is var expected && Math.Abs(species.Count - expected) <= Math.Min(1, 0.1 * expected)));
    }

    private static IEnumerable<Threshold> Extrapolate(Threshold[] rows, string[] boxKeys)
    {
        var blank = new Threshold(Criterion.SpanningInfinite, rows[0].Variable, rows[0].Line)
        {
            Followers = [.. rows[0].Followers, .. boxKeys],
        };
        // A box with two crossings in one direction does not tell which is the one.
        Threshold[] fitted =
        [
            .. from row in rows
               where row is { Value: not null, ValueError: > 0 }
               group row by row.Direction into alike
               let single = alike.GroupBy(BoxOf).Where(same => same.Count() == 1).Select(same => same.Single()).ToArray()
               where single.Length >= FewestBoxes
               select Fit(blank, single),
        ];
        return fitted.Length > 0 ? fitted.OrderBy(row => row.Value)
            : [blank with { Message = $"No threshold: spanning crosses 0.5 in fewer than {FewestBoxes} of the boxes." }];
    }

    /// <summary>
    /// x(L) = x + a L^(−1/ν), by weighted least squares. The error grows if the boxes scatter more than theirs allow.
    /// </summary>
    private static Threshold Fit(Threshold blank, Threshold[] rows)
    {
        double[] u = [.. rows.Select(row => Math.Pow(BoxOf(row), -Exponent))];
        double[] weights = [.. rows.Select(row => Math.Pow(row.ValueError!.Value, -2))];
        double Sum(Func<int, double?> term) => Enumerable.Range(0, rows.Length).Sum(i => weights[i] * term(i) ?? double.NaN);
        double total = Sum(_ => 1), mean = Sum(i => u[i]) / total, spread = Sum(i => Math.Pow(u[i] - mean, 2));
        double Line(Func<Threshold, double?> of, double at) =>
            Sum(i => of(rows[i])) / total + (at - mean) * Sum(i => (u[i] - mean) * of(rows[i])) / spread;
        double? Share(Func<Threshold, double?> of) => Line(of, 0) is var p && double.IsFinite(p) ? Math.Clamp(p, 0, 1) : null;
        double scatter = Sum(i => Math.Pow(rows[i].Value!.Value - Line(row => row.Value, u[i]), 2)) / (rows.Length - 2);
        string boxes = Wording.List([.. rows.Select(BoxOf).Order().Select(Wording.Exact)]);
        return blank with
        {
            Direction = rows[0].Direction,
            Value = Line(row => row.Value, 0),
            ValueError = Math.Sqrt((1 / total + mean * mean / spread) * Math.Max(1, scatter)),
            PA = Share(row => row.PA),
            PB = Share(row => row.PB),
            Flags = rows.Aggregate(Flag.None, (flags, row) => flags | row.Flags),
            Message = Wording.Join($"Extrapolated from the boxes {boxes}.", scatter < 4 ? null
                : $"They scatter {Wording.Number(Math.Sqrt(scatter))} times as much as their errors; leave out the smallest."),
        };
    }
}
