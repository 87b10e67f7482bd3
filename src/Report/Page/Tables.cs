using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Page;

/// <summary>The page's tables.</summary>
internal static class Tables
{
    private const int MostAnswers = 20, MostThresholds = 60, MostInACell = 3;

    /// <summary>One method's gel line.</summary>
    public static Table OfLines(ResultSet results, IReadOnlyList<Line> all)
    {
        var lines = all.Spread(MostAnswers);
        var along = lines[0].Along;
        Markup Each(Line line, Func<ThresholdRow, bool> which, Column column) => Markup.Join("; ", line.Crossings.Where(which)
            .Take(MostInACell + 1).Select((crossing, i) => i < MostInACell ? Cell(line.At(crossing, column)) : $"…"));
        (Markup, Func<Line, Markup?>) AtGelPoint(Column column) => (column.Heading, line => Each(line, _ => true, column));
        return Table.Of(lines, Selection.LeftOut(lines.Count, all.Count, "combinations of the other keys"),
        [
            .. KeyColumns<Line>(results, line => line.Held),
            (Markup.Of($"gel above {along.Column.Heading}"), line => Each(line, crossing => crossing.GelAbove, along.Column)),
            (Markup.Of($"sol above {along.Column.Heading}"), line => Each(line, crossing => !crossing.GelAbove, along.Column)),
            .. new[] { results.P, Quantities.PB }.Skip(all.All(line => line.Points[0].HasGivenP) ? 1 : 0).Select(AtGelPoint),
            (Markup.Of($"note"), line =>
                Markup.Join("; ", line.Crossings.Count == 0 ? Answer.WithoutCrossing(line) : null, Answer.Doubts([line]))),
        ]);
    }

    /// <summary>Points that lie on no line.</summary>
    public static Table OfPoints(ResultSet results, IReadOnlyList<Point> all)
    {
        var points = all.Spread(MostAnswers);
        (Markup, Func<Point, Markup?>) Mean(Column column, Markup? heading = null) =>
            (heading ?? column.Heading, point => Cell(point[column]));
        return Table.Of(points, Selection.LeftOut(points.Count, all.Count, "points"),
        [
            (Markup.Of($"{(results.IsAnalysis ? "file" : "method")}"), point =>
                results.IsAnalysis ? results.NameOf(point) : Terms.Short(point.Method)),
            .. KeyColumns<Point>(results, results.KeysOf),
            (Markup.Of($"state"), point => $"{(point.IsGel ? "gel" : "sol")}"),
            Mean(Quantities.Spanning, $"spanning"), Mean(results.P), Mean(Quantities.PB),
            Mean(Quantities.LargestFraction, $"largest fraction"),
            Mean(Quantities.Cycles, $"cycles"), Mean(results.PrimaryLoops, $"primary loops"),
            Mean(Quantities.RgA, results.Homo ? null : Markup.Of($"*R*_[g,A] ({Column.Length})")),
            Mean(Quantities.Rg), Mean(Quantities.RgB, $"*R*_[g,B] ({Column.Length})"),
            Mean(Quantities.BondLifetime, $"bond lifetime ({Column.Time})"),
        ]);
    }

    /// <summary>Those that have a value come first, and of those the ones that the answer rests on.</summary>
    public static Table OfThresholds(ResultSet results)
    {
        var told = results.Methods.SelectMany(results.Lines).SelectMany(line => line.Verdicts).ToHashSet();
        var lines = results.Methods.SelectMany(method => results.Keys.SelectMany(key => results.Lines(method, key)))
            .SelectMany(line => line.Rows.Select(row => (Row: row, Line: line))).ToDictionary();
        Markup? AtThreshold(ThresholdRow row, Column column) =>
            Cell(row[column] is null ? null : lines.GetValueOrDefault(row)?.At(row, column) ?? row[column]);
        bool ShowsP(ThresholdRow row) =>
            row.Variable == GraphKeys.P.Path || results.KeysOf(row).Keys.Any(key => key.Kind == KeyKind.P);
        var keys = results.Keys.ToDictionary(key => key.Name, key => key.Column);
        List<ThresholdRow> rows =
        [
            .. results.Thresholds.OrderBy(row => (!told.Contains(row), row.Value is null)).Take(MostThresholds)
                .OrderBy(row => (row.Value is null, row.Method.Rank, row.Criterion)),
        ];
        return Table.Of(rows, Selection.LeftOut(rows.Count, results.Thresholds.Count, "rows of the thresholds table"),
        [
            (Markup.Of($"method"), row => $"{row.Method.Name}"),
            (Markup.Of($"criterion"), row => $"{row.Row.Text("criterion")}"),
            .. KeyColumns<ThresholdRow>(results, results.KeysOf),
            (Markup.Of($"threshold"), row => keys.GetValueOrDefault(row.Variable, Column.Bare($"{row.Variable}")) is var along
                && row.Value is { } value ? along.Is(value) : Markup.Of($"none\u00A0along\u00A0{along.Symbol}")),
            (Markup.Of($"above"), row => $"{row.Row.Text("direction")}"),
            (results.P.Heading, row => ShowsP(row) ? null : AtThreshold(row, results.P)),
            (Column.Of(Quantities.PB).Heading, row => AtThreshold(row, Quantities.PB)),
            (Markup.Of($"*τ*"), row => Cell(row.Tau)),
            (Markup.Of($"search"), row => $"{row.Row.Text("search")}"),
            (Markup.Of($"note"), row => $"{row.Message}"),
        ]);
    }

    public static IEnumerable<(Markup, Func<T, Markup?>)> KeyColumns<T>(ResultSet results, Func<T, KeyValues> placeOf) =>
        results.Keys.Select(key =>
            (key.Column.Heading, (Func<T, Markup?>)(row => placeOf(row)[key] is { } value ? key.Column.Given(value) : null)));

    private static Markup? Cell(Estimate? value) => value is { } known ? Column.Figures(known) : null;
}
