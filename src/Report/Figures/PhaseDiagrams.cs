using OxyPlot;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Results;

namespace PercolationActors.Report.Figures;

/// <summary>Every method's gel line in one plane, with Flory and Stockmayer's and the loop-corrected one.</summary>
/// <param name="tracerOf">The held key whose values a method's gel line runs through, if any.</param>
internal sealed class PhaseDiagrams(Findings findings, string name, Quantity x, Quantity y, Func<Method, Key?> tracerOf)
{
    private const int MostGelPoints = 60, MostInARow = 24, TheorySteps = 400;

    public static IEnumerable<Figure> Of(Findings findings)
    {
        List<Line> lines = [.. findings.Methods.SelectMany(findings.Lines)];
        // Other keys change the chains or the method, and each of their values gets a diagram of its own.
        var tracers = findings.Methods.ToDictionary(
            method => method, method => TracerOf(findings.Lines(method), key => key.Drives || key.Kind == KeyKind.Box));
        List<Figure> Plane(string name, Quantity x, Quantity y, IEnumerable<Line> drawn) =>
            [.. new PhaseDiagrams(findings, name, x, y, method => tracers[method]).Draw([.. drawn])];
        bool Varies(Quantity quantity) => findings.Points.Select(point => point[quantity]).Distinct().Skip(1).Any();

        var conversions = findings.Homo ? [] : Plane("phase-pa-pb", Quantity.PA, Quantity.PB, lines);
        var concentrations = findings.Homo
            ? Plane("phase-c-p", Quantity.Concentration, Quantity.P, Varies(Quantity.Concentration) ? lines : [])
            : Plane("phase-ca-cb", Quantity.CA, Quantity.CB, Varies(Quantity.CA) && Varies(Quantity.CB)
                ? lines.Where(line => line.Along.Kind == KeyKind.Amount && tracers[line.Method]?.Kind == KeyKind.Amount)
                : []);

        // The gel line in the campaign's own keys, unless the plane of concentrations is just that.
        var own =
            from along in lines.GroupBy(line => line.Along)
            let across = along.GroupBy(line => line.Method).Select(method => TracerOf([.. method], _ => true))
                .FirstOrDefault(key => key is not null)
            where across is not null
            let drawn = across.Kind == KeyKind.Amount && along.Key.Kind == (findings.Homo ? KeyKind.P : KeyKind.Amount)
            where !drawn || concentrations.Count == 0
            from figure in new PhaseDiagrams(findings, "gel-line", across.Quantity, along.Key.Quantity, _ => across)
                .Draw([.. along.Where(line => line.Held[across] is not null)])
            select figure;
        return [.. conversions, .. concentrations, .. own];
    }

    /// <summary>Of the keys in which one method's lines differ: an amount if there is one, with the most values.</summary>
    private static Key? TracerOf(IReadOnlyList<Line> lines, Func<Key, bool> admits) => lines.Take(1)
        .SelectMany(first => first.Held.Keys).Where(admits)
        .Select(key => (Key: key, Values: lines.Select(line => line.Held[key]).Distinct().Count()))
        .Where(entry => entry.Values > 1).OrderBy(entry => (entry.Key.Kind != KeyKind.Amount, -entry.Values))
        .Select(entry => entry.Key).FirstOrDefault();

    private static Trace Joined(Trace trace, IEnumerable<IEnumerable<Mark>> branches) =>
        trace with { Marks = [.. branches.Where(branch => branch.Any()).SelectMany(branch => branch.Prepend(Mark.Gap)).Skip(1)] };

    private IEnumerable<Figure> Draw(List<Line> lines)
    {
        var panels = Panel.Of(lines, line => line.Held.Without(tracerOf(line.Method)));
        var leftOut = Selection.LeftOut(Panel.Most, panels.Count, "such diagrams");
        return panels.Spread(Panel.Most).Select(panel => Draw(panel, leftOut));
    }

    private Figure Draw(Panel panel, Rich? leftOut)
    {
        List<List<Line>> methods = [.. panel.Lines.GroupBy(line => line.Method).Select(lines => lines.ToList())];
        var best = methods[0];
        List<Trace> traces =
        [
            .. methods.Where(lines => lines[0].Method != Method.Theory)
                .Select(lines => GelLine(lines, lines[0].Criterion, Terms.Short(lines[0].Method), Pens.Of(lines[0].Method))),
        ];
        int gelPoints = methods.Max(lines => lines.Count(line => line.Crossings.Count > 0));
        bool traced = traces.Any(trace => trace.Marks.Count(mark => !mark.IsGap) > 2);
        traces.Add(GelLine(best, Criterion.LoopCorrected, $"loop-corrected, {Terms.Short(best[0].Method)}", Pens.LoopCorrected));

        List<Point> all = [.. best.SelectMany(line => line.Points)];
        // A graph's points are too many, and a search's too close to its gel line, to add to one that is traced.
        var points = traced && (best[0].IsSearched || best[0].Method != Method.Md)
            ? []
            : best.Spread(MostInARow).SelectMany(line => line.Points.Spread(MostInARow)).ToList();
        Trace States(bool gel) => new(
            $"{(gel ? "gel" : "sol")}", new Pen(Pens.Grey, gel ? Shape.Dot : Shape.Cross, LineStyle.None),
            [.. Curves.Marks(points.Where(point => best[0].IsGel(point) == gel), x, y).Select(mark => new Mark(mark.X, mark.Y))]);
        Trace[] states = [States(gel: false), States(gel: true)];

        var meanField = MeanField(all, [.. traces.Concat(states).SelectMany(trace => trace.Marks)])
            ?? TheoryLine(methods[^1][0].Method == Method.Theory ? methods[^1] : best);
        Scale ScaleOf(Quantity quantity) => quantity.Column is "p_a" or "p_b"
            ? new Scale(quantity.Title) { Including = [0], Limit = 1 }
            : new Scale(quantity.Title, Spacing.AsTheData);
        return new Figure(
            name, $"Phase diagram in ({x.Symbol},\u00A0{y.Symbol}){panel.Place.At}",
            Rich.Join(" ",
                Rich.If(traces.Any(trace => trace.Marks.Count > 0), $"Symbols in colour are gel points."),
                Rich.If(points.Count > 0, $"Grey marks are the state points of {Terms.Long(best[0].Method)}."),
                Rich.If(traces[^1].Marks.Count > 0, $"“Loop-corrected” is theory with the measured primary loops taken out."),
                Selection.LeftOut(MostGelPoints, gelPoints, "gel points of a line"),
                points.Count > 0 ? Selection.LeftOut(points.Count, all.Count, "state points") : null, leftOut),
            new Chart(ScaleOf(x), ScaleOf(y), [.. traces, meanField, .. states]));
    }

    /// <summary>Entering and leaving the gel are two branches, which are not joined.</summary>
    private Trace GelLine(List<Line> all, Criterion criterion, Rich label, Pen pen)
    {
        var lines = all.Where(line => line.CrossingsBy(criterion).Count > 0).ToList().Spread(MostGelPoints);
        IEnumerable<Mark> Branch(bool gelAbove, int nth) => lines.SelectMany(line => Curves.AtCrossings(
            line, line.CrossingsBy(criterion).Where(crossing => crossing.GelAbove == gelAbove).Skip(nth).Take(1), x, y));
        return Joined(
            new Trace(label, all.Count > 1 ? pen : pen with { Line = LineStyle.None }, []),
            Enumerable.Range(0, lines.Select(line => line.CrossingsBy(criterion).Count).DefaultIfEmpty().Max())
                .SelectMany(nth => new[] { Branch(gelAbove: true, nth), Branch(gelAbove: false, nth) }));
    }

    /// <summary>A bare line, unless a branch has only one gel point, which would then not show.</summary>
    private Trace TheoryLine(List<Line> lines)
    {
        var trace = GelLine(lines, Criterion.FloryStockmayer, Terms.Short(Method.Theory), Pens.Of(Method.Theory));
        Mark[] marks = [Mark.Gap, .. trace.Marks, Mark.Gap];
        bool lone = Enumerable.Range(0, trace.Marks.Count).Any(i => marks[i].IsGap && marks[i + 2].IsGap);
        return lone ? trace : trace with { Pen = trace.Pen with { Shape = Shape.None } };
    }

    /// <summary>
    /// Theory gels at one value of p, or of p_A p_B, as long as the functionalities are the same at all points. Null if they
    /// are not, and in the planes where it has no closed form.
    /// </summary>
    private Trace? MeanField(List<Point> points, List<Mark> marks)
    {
        double[] critical =
        [
            .. points.Where(point => point.Row.Number("branching") > 0).Select(point =>
                point[Quantity.PA]?.Mean * (point[Quantity.PB]?.Mean ?? 1) / point.Row.Number("branching")).OfType<double>(),
        ];
        if (y.Column is not ("p_a" or "p_b") || critical.Length == 0 || critical.Max() > critical.Min() * (1 + 1e-6))
            return null;
        var across = marks.Where(mark => !mark.IsGap).Select(mark => mark.X).DefaultIfEmpty(1).ToList();
        var trace = new Trace(Terms.Short(Method.Theory), Pens.Of(Method.Theory) with { Shape = Shape.None }, []);
        return findings.Homo
            ? trace with { Marks = [new(across.Min(), critical[0]), new(across.Max(), critical[0])] }
            : trace with
            {
                Backdrop = true,
                Marks = [.. Enumerable.Range(0, TheorySteps + 1).Select(i => Math.Pow(critical[0], (double)i / TheorySteps))
                    .Select(pA => new Mark(pA, critical[0] / pA))],
            };
    }
}
