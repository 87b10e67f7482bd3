using OxyPlot;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>Every method's gel line in one plane, with Flory and Stockmayer's and the loop-corrected one.</summary>
/// <param name="tracerOf">The held key whose values a method's gel line runs through, if any.</param>
internal sealed class PhaseDiagrams(ResultSet results, string name, Column x, Column y, Func<Method, SweptKey?> tracerOf)
{
    private const int MostGelPoints = 60, MostInARow = 24, TheorySteps = 400;

    public static IEnumerable<Figure> Of(ResultSet results)
    {
        List<Line> lines = [.. results.Methods.SelectMany(results.Lines)];
        // Other keys change the chains or the method, and each of their values gets a diagram of its own.
        var tracers = results.Methods.ToDictionary(
            method => method, method => TracerOf(results.Lines(method), key => key.Drives || key.Kind == KeyKind.Box));
        List<Figure> Plane(string name, Column x, Column y, IEnumerable<Line> drawn) =>
            [.. new PhaseDiagrams(results, name, x, y, method => tracers[method]).Draw([.. drawn])];
        // By more than the rounding to whole chains.
        bool Varies(Column column) =>
            results.Points.Max(point => point[column]?.Mean) > 1.02 * results.Points.Min(point => point[column]?.Mean);

        var conversions = results.Homo ? [] : Plane("phase-pa-pb", Quantities.PA, Quantities.PB, lines);
        // The sides' concentrations are in beads per σ³, so with laboratory units the gel line is drawn in the campaign's own
        // keys.
        var molar = results.Keys.FirstOrDefault(key => key.Unit is not null)?.Column;
        var concentrations = molar is not null && (!results.Homo || results.IsMixture) ? [] : results.Homo
            ? Plane("phase-c-p", molar ?? Column.Concentration, Column.P, Varies(Column.Concentration) ? lines : [])
            : Plane("phase-ca-cb", Column.CA, Column.CB, Varies(Column.CA) && Varies(Column.CB)
                ? lines.Where(line => line.Along.Kind == KeyKind.Amount && tracers[line.Method]?.Kind == KeyKind.Amount)
                : []);

        // The gel line in the campaign's own keys, unless the plane of concentrations is just that.
        var own =
            from along in lines.GroupBy(line => line.Along)
            let across = along.GroupBy(line => line.Method).Select(method =>
                TracerOf([.. method], key => key.Kind is not (KeyKind.Sequence or KeyKind.Slab)))
                .FirstOrDefault(key => key is not null)
            where across is not null
            let drawn = across.Kind == KeyKind.Amount && along.Key.Kind == (results.Homo ? KeyKind.P : KeyKind.Amount)
            where !drawn || concentrations.Count == 0 || results.IsMixture
            from figure in new PhaseDiagrams(results, "gel-line", across.Column, along.Key.Column, _ => across)
                .Draw([.. along.Where(line => line.Held[across] is not null)])
            select figure;
        return [.. conversions, .. concentrations, .. own];
    }

    /// <summary>Of the keys in which one method's lines differ: an amount if there is one, with the most values.</summary>
    private static SweptKey? TracerOf(IReadOnlyList<Line> lines, Func<SweptKey, bool> admits) => lines.Take(1)
        .SelectMany(first => first.Held.Keys).Where(admits)
        .Select(key => (Key: key, Values: lines.Select(line => line.Held[key]).Distinct().Count()))
        .Where(entry => entry.Values > 1).OrderBy(entry => (entry.Key.Kind != KeyKind.Amount, -entry.Values))
        .Select(entry => entry.Key).FirstOrDefault();

    private static Trace Joined(Trace trace, IEnumerable<IEnumerable<Mark>> branches) =>
        trace with { Marks = [.. branches.Where(branch => branch.Any()).SelectMany(branch => branch.Prepend(Mark.Gap)).Skip(1)] };

    private IEnumerable<Figure> Draw(List<Line> lines)
    {
        // A table may change several keys together, such as the shares of a mixture; those do not set diagrams apart.
        bool Follows(IGrouping<Method, Line> method, SweptKey key) => tracerOf(method.Key) is { } tracer
            && method.GroupBy(line => line.Held[tracer]).All(same => same.DistinctBy(line => line.Held[key]).Count() == 1)
            && (key == tracer || method.DistinctBy(line => line.Held[key]).Count() > 1);
        var traced = lines.GroupBy(line => line.Method)
            .ToDictionary(method => method.Key, method => results.Keys.Where(key => Follows(method, key)).ToList());
        var panels = Panel.Of(lines, line => traced[line.Method].Aggregate(line.Held, (held, key) => held.Without(key)));
        var leftOut = Selection.LeftOut(Panel.Most, panels.Count, "such diagrams");
        return panels.Spread(Panel.Most).Select(panel => Draw(panel, leftOut));
    }

    private Figure Draw(Panel panel, Markup? leftOut)
    {
        List<List<Line>> methods = [.. panel.Lines.GroupBy(line => line.Method).Select(lines => lines.ToList())];
        var best = methods[0];
        List<Trace> traces =
        [
            .. methods.Where(lines => !lines[0].Method.IsExact)
                .Select(lines => GelLine(lines, lines[0].Criterion, Terms.Short(lines[0].Method), Pens.Of(lines[0].Method))),
        ];
        int gelPoints = methods.Max(lines => lines.Count(line => line.Crossings.Count > 0));
        bool traced = traces.Any(trace => trace.Marks.Count(mark => !mark.IsGap) > 2);
        traces.Add(GelLine(best, Criterion.LoopCorrected, $"loop-corrected, {Terms.Short(best[0].Method)}", Pens.LoopCorrected));

        List<Point> all = [.. best.SelectMany(line => line.Points)];
        // A graph's points are too many, and a search's too close to its gel line, to add to one that is traced.
        var points = traced && (best[0].IsSearched || !best[0].Method.Simulates)
            ? []
            : best.Spread(MostInARow).SelectMany(line => line.Points.Spread(MostInARow)).ToList();
        Trace States(bool gel) => new(
            $"{(gel ? "gel" : "sol")}", new Pen(Pens.Grey, gel ? Shape.Dot : Shape.Cross, LineStyle.None),
            [.. Curves.Marks(points.Where(point => best[0].IsGel(point) == gel), x, y).Select(mark => new Mark(mark.X, mark.Y))]);
        Trace[] states = [States(gel: false), States(gel: true)];

        var meanField = MeanField(all, [.. traces.Concat(states).SelectMany(trace => trace.Marks)])
            ?? TheoryLine(methods[^1][0].Method.IsExact ? methods[^1] : best);
        Scale ScaleOf(Column column) => column.Name is "p_a" or "p_b"
            ? new Scale(column.Title) { Including = [0], Limit = 1 }
            : new Scale(column.Title, Spacing.AsTheData);
        return new Figure(
            name, $"Phase diagram in ({x.Symbol},\u00A0{y.Symbol}){panel.KeyValues.At}",
            Markup.Join(" ",
                Markup.If(traces.Any(trace => trace.Marks.Count > 0), $"Symbols in colour are gel points."),
                Markup.If(points.Count > 0, $"Grey marks are the state points of {best[0].Method.Title}."),
                Markup.If(traces[^1].Marks.Count > 0, $"“Loop-corrected” is theory with the measured primary loops taken out."),
                Selection.LeftOut(MostGelPoints, gelPoints, "gel points of a line"),
                points.Count > 0 ? Selection.LeftOut(points.Count, all.Count, "state points") : null, leftOut),
            new Chart(ScaleOf(x), ScaleOf(y), [.. traces, meanField, .. states])
            {
                // Lines are curved in the plane of p_A and p_B, and need not be where their ends are.
                Regions = x.Name == Quantities.PA.Column ? [] : [.. Shading.Across(best.Spread(MostGelPoints), x, y)],
            });
    }

    /// <summary>Entering and leaving the gel are two branches, which are not joined.</summary>
    private Trace GelLine(List<Line> all, Criterion criterion, Markup label, Pen pen)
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
        var trace = GelLine(lines, Criterion.FloryStockmayer, Terms.Short(ResultSet.Theory), Pens.Of(ResultSet.Theory));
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
                point[Quantities.PA]?.Mean * (point[Quantities.PB]?.Mean ?? 1) / point.Row.Number("branching")).OfType<double>(),
        ];
        if (y.Name is not ("p_a" or "p_b") || critical.Length == 0 || critical.Max() > critical.Min() * (1 + 1e-6))
            return null;
        var across = marks.Where(mark => !mark.IsGap).Select(mark => mark.X).DefaultIfEmpty(1).ToList();
        var trace = new Trace(Terms.Short(ResultSet.Theory), Pens.Of(ResultSet.Theory) with { Shape = Shape.None }, []);
        return results.Homo
            ? trace with { Marks = [new(across.Min(), critical[0]), new(across.Max(), critical[0])] }
            : trace with
            {
                Backdrop = true,
                Marks = [.. Enumerable.Range(0, TheorySteps + 1).Select(i => Math.Pow(critical[0], (double)i / TheorySteps))
                    .Select(pA => new Mark(pA, critical[0] / pA))],
            };
    }
}
