using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Results;
using PercolationActors.Model.Searches;
using PercolationActors.Model.Statistics;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Page;

/// <summary>What the report opens with.</summary>
/// <param name="Sentences">One for each method, the best first.</param>
/// <param name="Gloss">What the first sentence's words and symbols mean.</param>
internal sealed record Answer(IReadOnlyList<Rich> Sentences, Rich? Gloss, Table? Table)
{
    public static Answer Of(Findings findings)
    {
        if (findings.Methods is not [var best, ..])
        {
            string why = findings.Points.Count > 0 ? ": no point gave a result" : " yet: no point is finished";
            return new Answer([$"There is no answer{why}."], null, null);
        }
        var table = findings.Lines(best) switch
        {
            [] => Tables.OfPoints(
                findings, [.. findings.Methods.Where(method => findings.AxisOf(method) is null).SelectMany(findings.Done)]),
            [_, _, ..] lines when lines.Any(line => line.Crossings.Count > 0) => Tables.OfLines(findings, lines),
            _ => null,
        };
        return new Answer([.. findings.Methods.Select(method => SentenceOf(findings, method))], GlossOf(findings, best), table);
    }

    /// <summary>Such as "no gel between n = 100 and 300". A range is named only if every line covers it.</summary>
    public static Rich WithoutCrossing(params IReadOnlyList<Line> lines)
    {
        static bool IsSol(Line line) => !line.Points.Any(line.IsGel);
        static bool IsGel(Line line) => line.Points.All(line.IsGel);
        var (key, along) = (lines[0].Along, lines[0].Along.Quantity);
        string finding = lines.All(IsSol) ? "no gel"
            : lines.All(IsGel) ? "a gel everywhere"
            : lines.All(line => IsSol(line) || IsGel(line)) ? "either no gel or a gel everywhere"
            : "no certain gel point";
        var ranges = lines.Select(line => (key.AskedOf(line.Points[0].Row) ?? 0, key.AskedOf(line.Points[^1].Row) ?? 0));
        if (ranges.Distinct().ToList() is not [var (from, to)])
            return $"{finding} among the finished points";
        if (from == to)
            return $"{(lines.All(IsGel) ? "a gel" : finding)} at {along.IsGiven(from)}";
        var end = Rich.Join("\u00A0", along.Given(to), along.Unit);
        return $"{finding} between {(along with { Unit = null }).IsGiven(from)} and {end}";
    }

    /// <summary>Why these lines' numbers are not final; empty if they are.</summary>
    public static Rich Doubts(IReadOnlyList<Line> lines)
    {
        static bool Unsettled(Line line) =>
            line.Crossings.Count > 0 ? line.Crossings.Any(line.IsUnsettled) : line.Points.Any(point => point.Unsettled);
        // Beside crossings, a search's row without a value stands for one more that it could not rule out.
        static bool IsFurther(Line line, ThresholdRow row) =>
            row is { Value: null, Search: not null } && line.Crossings.Count > 0;
        Rich? Where(Func<Line, bool> holds, string doubt) => lines.Count(holds) is > 0 and var count
            ? Rich.Join(" ", $"{doubt}", count < lines.Count ? Rich.Of($"in {count} of {lines.Count} cases") : null)
            : null;
        return Rich.Join("; ",
            Where(Unsettled, "not equilibrated"),
            Where(line => line.Crossings.Any(row => row.IsUncertain), "within noise of the sweep's end"),
            Where(line => line.Verdicts.Any(row => row.IsSought), "still searching"),
            Where(line => line.Verdicts.Any(row => row.IsUnresolved && !IsFurther(line, row)), "search unresolved"),
            Where(line => line.Verdicts.Any(row => !row.IsSought && IsFurther(line, row)), "another crossing is not ruled out"),
            Where(line => line.HasHoles, "points in that range failed or are unreachable"));
    }

    private static Rich SentenceOf(Findings findings, Method method)
    {
        var lines = findings.Lines(method);
        if (lines.Count == 0)
            return OfPoints(findings, method);
        // The gloss explains only the first sentence's criterion, and the random graph's is not the others'.
        bool explained = method != Method.Rg || method == findings.Methods[0];
        List<Line> crossed = [.. lines.Where(line => line.Crossings.Count > 0)];
        var doubts = Rich.Join("; ",
            Rich.If(!explained, $"by {Terms.Name(lines[0].Criterion)}"), Doubts(crossed.Count > 0 ? crossed : lines));
        var finding = lines is [var only] ? OfLine(findings, only) : OfLines(lines, crossed);
        Rich sentence = $"{Terms.Subject(method)} {finding}{Bracketed(doubts)}.";
        List<Line> rest = [.. lines.Where(line => line.Crossings.Count == 0)];
        if (crossed.Count == 0 || rest.Count == 0)
            return sentence;
        Rich which = $"{rest.Count} of the {lines.Count} {Others(lines[0])}";
        return $"{sentence} For {which} it finds {WithoutCrossing(rest)}{Bracketed(Doubts(rest))}.";
    }

    private static Rich? Bracketed(Rich doubts) => Rich.If(!doubts.IsEmpty, $" ({doubts})");

    private static Rich OfLine(Findings findings, Line line)
    {
        if (line.Crossings.Count == 0)
            return $"finds {WithoutCrossing(line)}{line.Held.At}";
        var conversions = line.Crossings.Select(crossing => line.At(crossing, findings.P))
            .Select(p => p is { } known ? Quantity.Figures(known) : null);
        // A p that the campaign gave is no news.
        var p = !line.Points[0].HasGivenP && line.Crossings.Count <= 2 ? Rich.Join(" and ", conversions) : null;
        var where = Rich.If(p is { IsEmpty: false }, $", where {findings.P.Symbol}\u00A0=\u00A0{p}");
        return $"finds a gel {Range(line)}{line.Held.At}{where}";
    }

    /// <summary>Where a line that crosses is a gel.</summary>
    private static Rich Range(Line line)
    {
        var along = line.Along.Quantity;
        Rich Between(Estimate from, Estimate to) => $"between {(along with { Unit = null }).Is(from)} and {along.Amount(to)}";
        return line.Crossings switch
        {
            [{ GelAbove: true, Value: { } from }, { GelAbove: false, Value: { } to }] => Between(from, to),
            [{ Value: { } first }, _, .., { Value: { } last }] =>
                $"that comes and goes, with {line.Crossings.Count} crossings {Between(first, last)}",
            _ => Rich.Join(" and ", line.Crossings.Select(crossing =>
                Rich.Of($"{(crossing.GelAbove ? "above" : "below")} {along.Is(crossing.Value!.Value)}"))),
        };
    }

    private static Rich Others(Line line) => line.Held.Values is [var (key, _)]
        ? Rich.Of($"values of {key.Quantity.Symbol}")
        : Rich.Of($"combinations of the other keys");

    private static Rich OfLines(IReadOnlyList<Line> lines, List<Line> crossed)
    {
        var (along, others) = (lines[0].Along.Quantity, Others(lines[0]));
        if (crossed is not [var first, ..])
            return $"finds {WithoutCrossing(lines)}, for all {lines.Count} {others}";
        Rich End(Line line) => $"{along.Is(line.Crossings[0].Value!.Value)}{line.Held.At}";
        bool above = first.Crossings[0].GelAbove;
        string range = $"{Range(first)}";
        if (crossed.Count > 1 && crossed.All(line => $"{Range(line)}" == range))
            return $"finds a gel {Range(first)} for {(crossed.Count == lines.Count ? "all " : "")}{crossed.Count} {others}";
        if (crossed.Count > 2 && crossed.All(line => line.Crossings is [var only] && only.GelAbove == above))
            return $"finds a gel {(above ? "above" : "below")} a line from {End(first)} to {End(crossed[^1])}";
        var ends = crossed.Spread(2).Select(line => Rich.Of($"{Range(line)}{line.Held.At}"));
        return $"finds a gel {Rich.Join(crossed.Count > 2 ? ", and so on to a gel " : ", and ", ends)}";
    }

    private static Rich OfPoints(Findings findings, Method method)
    {
        List<Point> points = [.. findings.Done(method)];
        string doubt = points.Any(point => point.Unsettled) ? " (not equilibrated)" : "";
        if (points is not [var point])
        {
            int gels = points.Count(each => each.IsGel);
            return findings.IsAnalysis ? Rich.Of($"There is a gel in {gels} of the {points.Count} files{doubt}.")
                : Rich.Of($"{Terms.Subject(method)} finds a gel at {gels} of its {points.Count} points{doubt}.");
        }
        string state = point.IsGel ? "a gel" : "no gel";
        Rich evidence = point[Quantity.Spanning] is { } spanning
            ? Rich.Of($"the spanning probability is {Quantity.Figures(spanning)}")
            : Rich.Of($"the branching number is {point.Row.Number("branching") ?? 0}");
        return findings.IsAnalysis ? Rich.Of($"There is {state} in {findings.NameOf(point)}: {evidence}{doubt}.")
            : Rich.Of($"{Terms.Subject(method)} finds {state}{findings.PlaceOf(point).At}: {evidence}{doubt}.");
    }

    private static Rich GlossOf(Findings findings, Method best)
    {
        var criterion = findings.Lines(best) is [var line, ..] ? line.Criterion
            : best is Method.Md or Method.Rgg ? Criterion.Spanning
            : Criterion.FloryStockmayer;
        var swept = Rich.Join(", ", findings.Keys.Select(key => Rich.Of($"{key.Name} ({key.Quantity.Symbol})")));
        string? advice = findings.Lines(best) is [{ Crossings: [] } only] ? only.Verdicts.FirstOrDefault()?.Message : null;
        return Rich.Join(" ",
            $"{advice}",
            $"The gel point is where {Terms.Meaning(criterion)}.",
            Rich.If(!swept.IsEmpty, $"Swept: {swept}."),
            $"{findings.P.Symbol} is the share of {(findings.Homo ? "" : "A ")}stickers that are bound.",
            $"Each ± and each error bar is one standard error; twice that covers about 95%.");
    }
}
