using OxyPlot;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>One column against the key along which the gel point is told.</summary>
internal sealed class SweepFigures(ResultSet results, string name, Column column, Markup meaning)
{
    private double? Level { get; init; }

    private IReadOnlyList<double> Including { get; init; } = [0];

    private Func<SweptKey, bool> Admits { get; init; } = _ => true;

    public static IEnumerable<Figure> Spanning(ResultSet results) =>
        new SweepFigures(results, "spanning", Quantities.Spanning, $"The share of samples in which a cluster winds round the box")
        {
            Level = 0.5,
            Including = [0, 1],
        }.Draw();

    public static IEnumerable<Figure> Largest(ResultSet results) =>
        new SweepFigures(results, "largest-fraction", Quantities.LargestFraction, $"The largest cluster's share of the chains")
            .Draw();

    /// <summary>Stiffness and the cutoff have figures of their own.</summary>
    public static IEnumerable<Figure> Loops(ResultSet results) => LoopKinds(results).SelectMany(kind =>
        new SweepFigures(results, kind.Name, kind.Column, kind.Meaning)
        {
            Admits = key => key.Kind is not (KeyKind.Stiffness or KeyKind.Cutoff),
        }.Draw());

    public static (string Name, Column Column, Markup Meaning)[] LoopKinds(ResultSet results)
    {
        (string, Column, Markup) Kind(string name, Column count, string meaning) => results.BoxesDiffer
            ? (name, count.PerChain(), Markup.Of($"{meaning}, over the number of chains"))
            : (name, count, Markup.Of($"{meaning}, in the whole box"));
        return
        [
            Kind("cycles", Quantities.Cycles, "Bonds − chains + clusters"),
            Kind("loops", results.PrimaryLoops,
                results.HasSelfLoops ? "Bonds within one chain" : "Repeated bonds between two chains"),
        ];
    }

    private IEnumerable<Figure> Draw()
    {
        if (results.Methods is [var first, ..] && results.AxisOf(first) is null && results.Done(first).Skip(1).Any())
            yield return Scattered();
        var measured = results.Methods.SelectMany(results.Lines)
            .Where(line => Admits(line.Along) && line.Points.Any(point => point[column] is not null));
        foreach (List<Line> lines in measured.GroupBy(line => line.Along).Select(along => along.ToList()))
        {
            List<Line> best = [.. lines.Where(line => line.Method == lines[0].Method)];
            var panels = Panel.Of(lines, line => line.Held);
            bool alone = best.Count == lines.Count;
            bool ofSequences = best[0].Held.Keys.Any(key => key.Kind == KeyKind.Sequence);
            if (panels.Count == 1 || panels.Count <= Panel.Most && !alone && !ofSequences)
            {
                foreach (var panel in panels)
                    yield return ByMethod(panel, all: 1);
                continue;
            }
            if (best.Count > 1)
                yield return ByValue(best);
            if (!alone)
            {
                var typical = results.TypicalLine(best[0].Method)!.Held;
                yield return ByMethod(panels.Typical(panel => panel.KeyValues.Agrees(typical))!, panels.Count);
            }
        }
    }

    /// <summary>Points that lie on no line, as analysed files do, still each have their p.</summary>
    private Figure Scattered()
    {
        var methods = results.Methods.Where(method => results.AxisOf(method) is null)
            .Select(method => results.Done(method).ToList()).ToList();
        var traces = methods.Select(points => new Trace(
            Terms.Short(points[0].Method), Pens.Of(points[0].Method) with { Line = LineStyle.None },
            [.. Curves.Marks(points.Spread(Curves.MostPoints), results.P, column)]));
        return FigureOf(results.P, new KeyValues([]), [.. traces], [],
            Selection.LeftOut(Curves.MostPoints, methods.Max(points => points.Count), "points"));
    }

    /// <param name="all">The panels that this one stands for.</param>
    private Figure ByMethod(Panel panel, int all)
    {
        List<Line> lines = [.. panel.Lines];
        var along = lines[0].Along;
        var traces = lines.ConvertAll(line => Curves.OfMethod(line.Method, Curves.Marks(line, along.Column, column)));
        if (along.Kind == KeyKind.P)
        {
            // A simulation finds its own p.
            List<Point> simulated =
                [.. results.Done(ResultSet.Simulation).Where(point => results.KeysOf(point).Agrees(panel.KeyValues))];
            traces.Insert(0,
                new Trace(Terms.Short(ResultSet.Simulation), Pens.Of(ResultSet.Simulation) with { Line = LineStyle.None },
                [.. Curves.Marks(simulated.Spread(Curves.MostPoints), results.P, column)]));
        }
        var lead = lines[0];
        var dotted = Pens.Level with { Colour = Pens.Of(lead.Method).Colour, Width = 1.3 };
        var guides = lead.Crossings.Spread(Pens.MostValues).Select((crossing, i) => new Guide(
            crossing.Value!.Value.Mean, Vertical: true, dotted, i == 0 ? Markup.Of($"gel point") : null));
        var figure = FigureOf(along.Column, panel.KeyValues, traces, guides,
            Markup.If(lines.Any(line => line.Method.IsExact), $"Theory's is the gel fraction."),
            Markup.If(lead.Crossings.Count > 0, $"The gel point is that of {lead.Method.Title}."),
            Selection.LeftOut(1, all, "combinations of the other keys"), Curves.Thinned(lines));
        return Level is null ? figure : figure with { Chart = figure.Chart with { Regions = [.. Shading.Along(lead)] } };
    }

    private Figure ByValue(List<Line> all)
    {
        var lines = all.Spread(Pens.MostValues);
        var along = (results.BoxesDiffer ? lines[0].Along.Concentration : null) ?? lines[0].Along.Column;
        var (traces, shared) = Curves.ByValue(lines, along, column);
        return FigureOf(along, shared, [.. traces], [],
            $"From {lines[0].Method.Title}.", Selection.LeftOut(lines.Count, all.Count, "curves"), Curves.Thinned(lines));
    }

    private Figure FigureOf(Column along, KeyValues held, List<Trace> traces, IEnumerable<Guide> guides, params Markup?[] notes)
    {
        var spacing = along.Name is "graph_p" or "p_a" ? Spacing.Linear : Spacing.AsTheData;
        Guide[] levels = Level is { } level ? [new Guide(level, Vertical: false, Pens.Level)] : [];
        return new Figure(
            name, $"{column.Text} against {along.Symbol}{held.At}", Markup.Join(" ", [$"{meaning}.", .. notes]),
            new Chart(new Scale(along.Title, spacing), new Scale(column.Title) { Including = Including }, traces)
            {
                Guides = [.. guides, .. levels],
                Regions = [.. levels.SelectMany(guide => Shading.AtLevel(guide.At, traces))],
            });
    }
}
