using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Page;

/// <summary>What the report opens with.</summary>
/// <param name="Sentences">One for each method, the best first.</param>
/// <param name="Gloss">What the first sentence's words and symbols mean.</param>
internal sealed record Answer(IReadOnlyList<Markup> Sentences, Markup? Gloss, Table? Table)
{
    public static Answer Of(ResultSet results)
    {
        if (results.Methods is not [var best, ..])
        {
            string why = results.Points.Count > 0 ? ": no point gave a result" : " yet: no point is finished";
            return new Answer([$"There is no answer{why}."], null, null);
        }
        if (!results.HasStickers)
            return new Answer([Phases.Sentence(results)!], $"No bead is a sticker, so there is no gel.", null);
        var table = results.Lines(best) switch
        {
            [] => Tables.OfPoints(
                results, [.. results.Methods.Where(method => results.AxisOf(method) is null).SelectMany(results.Done)]),
            [_, _, ..] lines when lines.Any(line => line.Crossings.Count > 0) => Tables.OfLines(results, lines),
            _ => null,
        };
        var sentences =
            results.Methods.Select(method => Markup.Join(" ", SentenceOf(results, method), OfInfiniteBox(results, method)));
        return new Answer([.. sentences.Append(Phases.Sentence(results)).OfType<Markup>()], GlossOf(results, best), table);
    }

    /// <summary>Such as "no gel between n = 100 and 300". A range is named only if every line covers it.</summary>
    public static Markup WithoutCrossing(params IReadOnlyList<Line> lines)
    {
        static bool IsSol(Line line) => !line.Points.Any(line.IsGel);
        static bool IsGel(Line line) => line.Points.All(line.IsGel);
        var (key, along) = (lines[0].Along, lines[0].Along.Column);
        string verdict = lines.All(IsSol) ? "no gel"
            : lines.All(IsGel) ? "a gel everywhere"
            : lines.All(line => IsSol(line) || IsGel(line)) ? "either no gel or a gel everywhere"
            : "no certain gel point";
        var ranges = lines.Select(line => (key.AskedOf(line.Points[0].Row) ?? 0, key.AskedOf(line.Points[^1].Row) ?? 0));
        if (ranges.Distinct().ToList() is not [var (from, to)])
            return $"{verdict} among the finished points";
        if (from == to)
            return $"{(lines.All(IsGel) ? "a gel" : verdict)} at {along.IsGiven(from)}";
        var end = Markup.Join("\u00A0", along.Given(to), along.Unit);
        return $"{verdict} between {(along with { Unit = null }).IsGiven(from)} and {end}";
    }

    /// <summary>Why these lines' numbers are not final; empty if they are.</summary>
    public static Markup Doubts(IReadOnlyList<Line> lines)
    {
        static bool Unsettled(Line line) =>
            line.Crossings.Count > 0 ? line.Crossings.Any(crossing => crossing.Unsettled)
                : line.Points.Any(point => point.Unsettled);
        static bool Has(Line line, Flag flag) =>
            (line.Crossings.Count > 0 ? line.Crossings : line.Points.Cast<TableRow>()).Any(row => row.Flags.HasFlag(flag));
        // Beside crossings, a search's row without a value stands for one more that it could not rule out.
        static bool IsFurther(Line line, ThresholdRow row) =>
            row is { Value: null, Search: not null } && line.Crossings.Count > 0;
        Markup? Where(Func<Line, bool> holds, string doubt) => lines.Count(holds) is > 0 and var count
            ? Markup.Join(" ", $"{doubt}", count < lines.Count ? Markup.Of($"in {count} of {lines.Count} cases") : null)
            : null;
        return Markup.Join("; ",
            Where(Unsettled, "not equilibrated"),
            Where(line => Has(line, Flag.NotConverged), "not converged"),
            Where(line => Has(line, Flag.Demixed), "demixed"),
            Where(line => Has(line, Flag.SmallBox), "box too small"),
            Where(line => Has(line, Flag.GraphUnreliable), "unreliable here"),
            Where(line => line.Crossings.Any(row => row.IsUncertain), "within noise of the sweep's end"),
            Where(line => line.Verdicts.Any(row => row.IsSought), "still searching"),
            Where(line => line.Verdicts.Any(row => row.IsUnresolved && !IsFurther(line, row)), "search unresolved"),
            Where(line => line.Verdicts.Any(row => !row.IsSought && IsFurther(line, row)), "another crossing is not ruled out"),
            Where(line => line.HasHoles, "points in that range failed or are unreachable"));
    }

    private static Markup SentenceOf(ResultSet results, Method method)
    {
        var lines = results.Lines(method);
        if (lines.Count == 0)
            return OfPoints(results, method);
        // The gloss explains only the first sentence's criterion, and the random graph's is not the others'.
        bool explained = method.ReportCriteria.Count == 1 || method == results.Methods[0];
        List<Line> crossed = [.. lines.Where(line => line.Crossings.Count > 0)];
        var doubts = Markup.Join("; ",
            Markup.If(!explained, $"by {Terms.Name(lines[0].Criterion)}"), Doubts(crossed.Count > 0 ? crossed : lines));
        var verdict = lines is [var only] ? OfLine(results, only) : OfLines(lines, crossed);
        Markup sentence = $"{Terms.Subject(method)} {verdict}{Bracketed(doubts)}.";
        List<Line> rest = [.. lines.Where(line => line.Crossings.Count == 0)];
        if (crossed.Count == 0 || rest.Count == 0)
            return sentence;
        Markup which = $"{rest.Count} of the {lines.Count} {Others(lines[0])}";
        return $"{sentence} For {which} it finds {WithoutCrossing(rest)}{Bracketed(Doubts(rest))}.";
    }

    private static Markup? OfInfiniteBox(ResultSet results, Method method)
    {
        const int Most = 2;
        List<ThresholdRow> rows = [.. results.Extrapolated.Where(row => row.Method == method && row.Value is not null)];
        var found = rows.Take(Most).Select(row => Markup.Of(
            $"{results.Keys.First(key => key.Name == row.Variable).Column.Is(row.Value!.Value)}{results.KeysOf(row).At}"));
        string more = rows.Count > Most ? ", and so on in the table of thresholds" : "";
        return Markup.If(rows.Count > 0, $"In an infinite box the gel point is {Markup.Join(" and ", found)}{more}.");
    }

    private static Markup? Bracketed(Markup doubts) => Markup.If(!doubts.IsEmpty, $" ({doubts})");

    private static Markup OfLine(ResultSet results, Line line)
    {
        if (line.Crossings.Count == 0)
            return $"finds {WithoutCrossing(line)}{line.Held.At}";
        var conversions = line.Crossings.Select(crossing => line.At(crossing, results.P))
            .Select(p => p is { } known ? Column.Figures(known) : null);
        // A p that the campaign gave is no news.
        var p = !line.Points[0].HasGivenP && line.Crossings.Count <= 2 ? Markup.Join(" and ", conversions) : null;
        var where = Markup.If(p is { IsEmpty: false }, $", where {results.P.Symbol}\u00A0=\u00A0{p}");
        return $"finds a gel {Range(line)}{line.Held.At}{where}";
    }

    /// <summary>Where a line that crosses is a gel.</summary>
    private static Markup Range(Line line)
    {
        var along = line.Along.Column;
        Markup Between(Estimate from, Estimate to) => $"between {(along with { Unit = null }).Is(from)} and {along.Amount(to)}";
        return line.Crossings switch
        {
            [{ GelAbove: true, Value: { } from }, { GelAbove: false, Value: { } to }] => Between(from, to),
            [{ Value: { } first }, _, .., { Value: { } last }] =>
                $"that comes and goes, with {line.Crossings.Count} crossings {Between(first, last)}",
            _ => Markup.Join(" and ", line.Crossings.Select(crossing =>
                Markup.Of($"{(crossing.GelAbove ? "above" : "below")} {along.Is(crossing.Value!.Value)}"))),
        };
    }

    private static Markup Others(Line line) => line.Held.Values is [var (key, _)]
        ? Markup.Of($"values of {key.Column.Symbol}")
        : Markup.Of($"combinations of the other keys");

    private static Markup OfLines(IReadOnlyList<Line> lines, List<Line> crossed)
    {
        var (along, others) = (lines[0].Along.Column, Others(lines[0]));
        if (crossed is not [var first, ..])
            return $"finds {WithoutCrossing(lines)}, for all {lines.Count} {others}";
        var common = KeyValues.Common([.. crossed.Select(line => line.Held)]);
        Markup End(Line line) => $"{along.Is(line.Crossings[0].Value!.Value)}{line.Held.Except(common).At}";
        bool above = first.Crossings[0].GelAbove;
        string range = $"{Range(first)}";
        if (crossed.Count > 1 && crossed.All(line => $"{Range(line)}" == range))
            return $"finds a gel {Range(first)} for {(crossed.Count == lines.Count ? "all " : "")}{crossed.Count} {others}";
        // Sequences have no order, so no line runs through them.
        if (crossed.Count > 2 && first.Held.Keys.All(key => key.Kind != KeyKind.Sequence)
            && crossed.All(line => line.Crossings is [var only] && only.GelAbove == above))
            return $"finds a gel {(above ? "above" : "below")} a line from {End(first)} to {End(crossed[^1])}{Throughout(common)}";
        var ends = crossed.Spread(2).Select(line => Markup.Of($"{Range(line)}{line.Held.At}"));
        return $"finds a gel {Markup.Join(crossed.Count > 2 ? ", and so on to a gel " : ", and ", ends)}";
    }

    private static Markup? Throughout(KeyValues common) => Markup.If(common.Values.Count > 0, $", all{common.At}");

    private static Markup OfPoints(ResultSet results, Method method)
    {
        List<Point> points = [.. results.Done(method)];
        string doubt = points.Any(point => point.Unsettled) ? " (not equilibrated)" : "";
        if (points is not [var point])
        {
            int gels = points.Count(each => each.IsGel);
            return results.IsAnalysis ? Markup.Of($"There is a gel in {gels} of the {points.Count} files{doubt}.")
                : Markup.Of($"{Terms.Subject(method)} finds a gel at {gels} of its {points.Count} points{doubt}.");
        }
        string state = point.IsGel ? "a gel" : "no gel";
        Markup evidence = point[Quantities.Spanning] is { } spanning
            ? Markup.Of($"the spanning probability is {Column.Figures(spanning)}")
            : Markup.Of($"the branching number is {point.Row.Number("branching") ?? 0}");
        return results.IsAnalysis ? Markup.Of($"There is {state} in {results.NameOf(point)}: {evidence}{doubt}.")
            : Markup.Of($"{Terms.Subject(method)} finds {state}{results.KeysOf(point).At}: {evidence}{doubt}.");
    }

    private static Markup GlossOf(ResultSet results, Method best)
    {
        var criterion = results.Lines(best) is [var line, ..] ? line.Criterion
            : best.HasSpace ? Criterion.Spanning
            : Criterion.FloryStockmayer;
        var swept = Markup.Join(", ", results.Keys.Select(key => Markup.Of($"{key.Name} ({key.Column.Symbol})")));
        string? advice = results.Lines(best) is [{ Crossings: [] } only] ? only.Verdicts.FirstOrDefault()?.Message : null;
        return Markup.Join(" ",
            $"{advice}",
            $"The gel point is where {Terms.Meaning(criterion)}.",
            Markup.If(!swept.IsEmpty, $"Swept: {swept}."),
            $"{results.P.Symbol} is the share of {(results.Homo ? "" : "A ")}stickers that are bound.",
            $"Each ± and each error bar is one standard error; twice that covers about 95%.");
    }
}
