using PercolationActors.Host.Report.Reading;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Results;

namespace PercolationActors.Host.Report.Page;

/// <summary>What the report opens with.</summary>
/// <param name="Sentences">One for each method, the best first.</param>
/// <param name="Gloss">What the first sentence's words and symbols mean.</param>
internal sealed record Answer(IReadOnlyList<Rich> Sentences, Rich? Gloss, IReadOnlyList<Table> Tables)
{
    public static Answer Of(Findings findings)
    {
        if (findings.Methods is not [var best, ..])
        {
            return new Answer(
                [$"{(findings.Points.Count > 0 ? "There is no answer: no point gave a result." : "There is no answer yet: no point is finished.")}"],
                null, []);
        }
        List<Table> tables = [];
        if (findings.Lines(best) is { Count: > 1 } lines)
            tables.Add(Page.Tables.OfLines(findings, lines));
        List<Point> lone = [.. findings.Methods.Where(method => findings.AxisOf(method) is null).SelectMany(findings.Done)];
        if (findings.AxisOf(best) is null)
            tables.Add(Page.Tables.OfPoints(findings, lone));
        return new Answer([.. findings.Methods.Select(method => SentenceOf(findings, method))], GlossOf(findings, best), tables);
    }

    /// <summary>Such as "no gel between n = 100 and 300".</summary>
    public static Rich WithoutCrossing(Line line)
    {
        var along = line.Along.Quantity;
        string finding = line.Points.All(point => !point.IsGel) ? "no gel"
            : line.Points.All(point => point.IsGel) ? "a gel everywhere"
            : "no certain gel point";
        double Asked(Point point) => line.Along.AskedOf(point.Row) ?? 0;
        return $"{finding} between {(along with { Unit = null }).IsGiven(Asked(line.Points[0]))} and {Rich.Join("\u00A0", Quantity.Given(Asked(line.Points[^1])), along.Unit)}";
    }

    /// <summary>Why these lines' numbers are not final; empty if they are.</summary>
    public static Rich Doubts(IReadOnlyList<Line> lines)
    {
        bool Unsettled(Line line) => line.Crossings.Count > 0 ? line.Crossings.Any(line.IsUnsettled) : line.Points.Any(point => point.Unsettled);
        Rich? Where(Func<Line, bool> holds, string doubt) => lines.Count(holds) is > 0 and var count
            ? Rich.Join(" ", $"{doubt}", count < lines.Count ? Rich.Of($"for {count} of them") : null)
            : null;
        return Rich.Join("; ",
            Where(Unsettled, "not equilibrated"), Where(line => line.Verdicts.Any(row => row.IsSought), "still searching"),
            Where(line => line.Verdicts.Any(row => row.IsUnresolved), "search unresolved"));
    }

    private static Rich SentenceOf(Findings findings, Method method)
    {
        var lines = findings.Lines(method);
        if (lines.Count == 0)
            return OfPoints(findings, method);
        // The gloss explains only the first sentence's criterion, and the random graph's is not the others'.
        bool explained = method != Method.Rg || method == findings.Methods[0];
        var doubts = Rich.Join("; ", explained ? null : Rich.Of($"by {Terms.Name(lines[0].Criterion)}"), Doubts(lines));
        return $"{Terms.Subject(method)} {(lines is [var only] ? OfLine(findings, only) : OfLines(lines))}{(doubts.IsEmpty ? null : Rich.Of($" ({doubts})"))}.";
    }

    private static Rich OfLine(Findings findings, Line line)
    {
        if (line.Crossings.Count == 0)
            return $"finds {WithoutCrossing(line)}{line.Held.At}";
        var conversions = line.Crossings.Select(crossing => line.At(crossing, findings.P))
            .Select(p => p is { } known ? Quantity.Figures(known) : null);
        var p = line.Along.Kind == KeyKind.P ? null : Rich.Join(" and ", conversions);
        return $"finds a gel {Range(line)}{line.Held.At}{(p is { IsEmpty: false } ? Rich.Of($", where {findings.P.Symbol}\u00A0=\u00A0{p}") : null)}";
    }

    /// <summary>Where a line that crosses is a gel.</summary>
    private static Rich Range(Line line)
    {
        var along = line.Along.Quantity;
        return line.Crossings is [{ GelAbove: true, Value: { } from }, { GelAbove: false, Value: { } to }]
            ? Rich.Of($"between {(along with { Unit = null }).Is(from)} and {along.Amount(to)}")
            : Rich.Join(" and ", line.Crossings.Select(crossing => Rich.Of($"{(crossing.GelAbove ? "above" : "below")} {along.Is(crossing.Value!.Value)}")));
    }

    private static Rich OfLines(IReadOnlyList<Line> lines)
    {
        List<Line> crossed = [.. lines.Where(line => line.Crossings.Count > 0)];
        if (crossed.Count == 0)
        {
            List<Point> points = [.. lines.SelectMany(line => line.Points).OrderBy(lines[0].X)];
            return $"finds {WithoutCrossing(lines[0] with { Points = points })}, in all {lines.Count} combinations of the other keys";
        }
        var ends = Rich.Join(", and ", crossed.Spread(2).Select(line => Rich.Of($"{Range(line)}{line.Held.At}")));
        return Rich.Join("; ",
            crossed.Count > 2 ? Rich.Of($"traces a gel line of {crossed.Count} points, with a gel {ends}") : Rich.Of($"finds a gel {ends}"),
            crossed.Count < lines.Count ? Rich.Of($"{lines.Count - crossed.Count} of the {lines.Count} lines have no gel point in their range") : null);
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
        Rich evidence = point[Quantity.Spanning] is var (share, error)
            ? Rich.Of($"a cluster spans the box in {Quantity.Figures(new(100 * share, 100 * error))}% of the samples")
            : Rich.Of($"the branching number is {point.Row.Number("branching") ?? 0}");
        return findings.IsAnalysis ? Rich.Of($"There is {state} in {findings.NameOf(point)}: {evidence}{doubt}.")
            : Rich.Of($"{Terms.Subject(method)} finds {state}{findings.PlaceOf(point).At}: {evidence}{doubt}.");
    }

    private static Rich GlossOf(Findings findings, Method best)
    {
        var criterion = findings.Lines(best) is [var line, ..] ? line.Criterion
            : best is Method.Md or Method.Rgg ? Criterion.Spanning
            : Criterion.FloryStockmayer;
        return Rich.Join(" ",
            $"The gel point is where {Terms.Meaning(criterion)}.",
            findings.Keys.Count > 0 ? Rich.Of($"Swept: {Rich.Join(", ", findings.Keys.Select(key => Rich.Of($"{key.Name} ({key.Quantity.Symbol})")))}.") : null,
            $"{findings.P.Symbol} is the share of {(findings.Homo ? "" : "A ")}stickers that are bound.",
            $"Each ± and each error bar is one standard error; twice that covers about 95%.");
    }
}
