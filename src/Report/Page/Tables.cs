using PercolationActors.Report.Reading;
using PercolationActors.Model;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Statistics;

namespace PercolationActors.Report.Page;

/// <summary>The page's tables.</summary>
internal static class Tables
{
    private const int MostAnswers = 20, MostThresholds = 60, MostInACell = 3;

    /// <summary>One method's gel line.</summary>
    public static Table OfLines(Findings findings, IReadOnlyList<Line> all)
    {
        var lines = all.Spread(MostAnswers);
        var along = lines[0].Along;
        Rich Each(Line line, Func<ThresholdRow, bool> which, Quantity quantity) => Rich.Join("; ", line.Crossings.Where(which)
            .Take(MostInACell + 1).Select((crossing, i) => i < MostInACell ? Cell(line.At(crossing, quantity)) : $"…"));
        (Rich, Func<Line, Rich?>) AtGelPoint(Quantity quantity) => (quantity.Heading, line => Each(line, _ => true, quantity));
        return Table.Of(lines, Selection.LeftOut(lines.Count, all.Count, "combinations of the other keys"),
        [
            .. KeyColumns<Line>(findings, line => line.Held),
            (Rich.Of($"gel above {along.Quantity.Heading}"), line => Each(line, crossing => crossing.GelAbove, along.Quantity)),
            (Rich.Of($"sol above {along.Quantity.Heading}"), line => Each(line, crossing => !crossing.GelAbove, along.Quantity)),
            .. new[] { findings.P, Quantity.PB }.Skip(all.All(line => line.Points[0].HasGivenP) ? 1 : 0).Select(AtGelPoint),
            (Rich.Of($"note"), line =>
                Rich.Join("; ", line.Crossings.Count == 0 ? Answer.WithoutCrossing(line) : null, Answer.Doubts([line]))),
        ]);
    }

    /// <summary>Points that lie on no line.</summary>
    public static Table OfPoints(Findings findings, IReadOnlyList<Point> all)
    {
        var points = all.Spread(MostAnswers);
        (Rich, Func<Point, Rich?>) Mean(Quantity quantity, Rich? heading = null) =>
            (heading ?? quantity.Heading, point => Cell(point[quantity]));
        return Table.Of(points, Selection.LeftOut(points.Count, all.Count, "points"),
        [
            (Rich.Of($"{(findings.IsAnalysis ? "file" : "method")}"), point =>
                findings.IsAnalysis ? findings.NameOf(point) : Terms.Short(point.Method)),
            .. KeyColumns<Point>(findings, findings.PlaceOf),
            (Rich.Of($"state"), point => $"{(point.IsGel ? "gel" : "sol")}"),
            Mean(Quantity.Spanning, $"spanning"), Mean(findings.P), Mean(Quantity.PB),
            Mean(Quantity.Largest, $"largest fraction"),
            Mean(Quantity.Cycles, $"cycles"), Mean(findings.PrimaryLoops, $"primary loops"),
            Mean(Quantity.RgA, findings.Homo ? null : Rich.Of($"*R*_[g,A] ({Quantity.Length})")),
            Mean(Quantity.RgB, $"*R*_[g,B] ({Quantity.Length})"), Mean(Quantity.Lifetime, $"bond lifetime ({Quantity.Time})"),
        ]);
    }

    /// <summary>Those that have a value come first, and of those the ones that the answer rests on.</summary>
    public static Table OfThresholds(Findings findings)
    {
        var told = findings.Methods.SelectMany(findings.Lines).SelectMany(line => line.Verdicts).ToHashSet();
        var lines = findings.Methods.SelectMany(method => findings.Keys.SelectMany(key => findings.Lines(method, key)))
            .SelectMany(line => line.Rows.Select(row => (Row: row, Line: line))).ToDictionary();
        Rich? AtThreshold(ThresholdRow row, Quantity quantity) =>
            Cell(row[quantity] is null ? null : lines.GetValueOrDefault(row)?.At(row, quantity) ?? row[quantity]);
        bool ShowsP(ThresholdRow row) =>
            row.Variable == KeyNames.GraphP || findings.PlaceOf(row).Keys.Any(key => key.Kind == KeyKind.P);
        var keys = findings.Keys.ToDictionary(key => key.Name, key => key.Quantity);
        List<ThresholdRow> rows =
        [
            .. findings.Thresholds.OrderBy(row => (!told.Contains(row), row.Value is null)).Take(MostThresholds)
                .OrderBy(row => (row.Value is null, row.Method, row.Criterion)),
        ];
        return Table.Of(rows, Selection.LeftOut(rows.Count, findings.Thresholds.Count, "rows of the thresholds table"),
        [
            (Rich.Of($"method"), row => $"{Names.Of(row.Method)}"),
            (Rich.Of($"criterion"), row => $"{row.Row.Text("criterion")}"),
            .. KeyColumns<ThresholdRow>(findings, findings.PlaceOf),
            (Rich.Of($"threshold"), row => keys.GetValueOrDefault(row.Variable, Quantity.Bare($"{row.Variable}")) is var along
                && row.Value is { } value ? along.Is(value) : Rich.Of($"none\u00A0along\u00A0{along.Symbol}")),
            (Rich.Of($"above"), row => $"{row.Row.Text("direction")}"),
            (findings.P.Heading, row => ShowsP(row) ? null : AtThreshold(row, findings.P)),
            (Quantity.PB.Heading, row => AtThreshold(row, Quantity.PB)),
            (Rich.Of($"*τ*"), row => Cell(row.Tau)),
            (Rich.Of($"search"), row => $"{row.Row.Text("search")}"),
            (Rich.Of($"note"), row => $"{row.Message}"),
        ]);
    }

    private static IEnumerable<(Rich, Func<T, Rich?>)> KeyColumns<T>(Findings findings, Func<T, Place> placeOf) =>
        findings.Keys.Select(key =>
            (key.Quantity.Heading, (Func<T, Rich?>)(row => placeOf(row)[key] is { } value ? key.Quantity.Given(value) : null)));

    private static Rich? Cell(Estimate? value) => value is { } known ? Quantity.Figures(known) : null;
}
