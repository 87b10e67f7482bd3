using OxyPlot;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;
using PercolationActors.Model.Campaigns;

namespace PercolationActors.Report.Figures;

/// <summary>One quantity against the key along which the gel point is told.</summary>
internal sealed class SweepFigures(Findings findings, string name, Quantity quantity, Rich meaning)
{
    private double? Level { get; init; }

    private IReadOnlyList<double> Including { get; init; } = [0];

    private Func<Key, bool> Admits { get; init; } = _ => true;

    public static IEnumerable<Figure> Spanning(Findings findings) =>
        new SweepFigures(findings, "spanning", Quantity.Spanning, $"The share of samples in which a cluster winds round the box")
        {
            Level = 0.5,
            Including = [0, 1],
        }.Draw();

    public static IEnumerable<Figure> Largest(Findings findings) =>
        new SweepFigures(findings, "largest-fraction", Quantity.Largest, $"The largest cluster's share of the chains").Draw();

    /// <summary>Stiffness and the cutoff have figures of their own.</summary>
    public static IEnumerable<Figure> Loops(Findings findings) => LoopKinds(findings).SelectMany(kind =>
        new SweepFigures(findings, kind.Name, kind.Quantity, kind.Meaning)
        {
            Admits = key => key.Kind is not (KeyKind.Stiffness or KeyKind.Cutoff),
        }.Draw());

    public static (string Name, Quantity Quantity, Rich Meaning)[] LoopKinds(Findings findings) =>
    [
        ("cycles", Quantity.Cycles, Rich.Of($"Bonds − chains + clusters, in the whole box")),
        ("loops", findings.PrimaryLoops, Rich.Of(
            $"{(findings.Homo ? "Bonds within one chain" : "Repeated bonds between two chains")}, in the whole box")),
    ];

    private IEnumerable<Figure> Draw()
    {
        if (findings.Methods is [var first, ..] && findings.AxisOf(first) is null && findings.Done(first).Skip(1).Any())
            yield return Scattered();
        var measured = findings.Methods.SelectMany(findings.Lines)
            .Where(line => Admits(line.Along) && line.Points.Any(point => point[quantity] is not null));
        foreach (List<Line> lines in measured.GroupBy(line => line.Along).Select(along => along.ToList()))
        {
            List<Line> best = [.. lines.Where(line => line.Method == lines[0].Method)];
            var panels = Panel.Of(lines, line => line.Held);
            bool alone = best.Count == lines.Count;
            if (panels.Count == 1 || panels.Count <= Panel.Most && !alone)
            {
                foreach (var panel in panels)
                    yield return ByMethod(panel, all: 1);
                continue;
            }
            if (best.Count > 1)
                yield return ByValue(best);
            if (!alone)
            {
                var typical = findings.TypicalLine(best[0].Method)!.Held;
                yield return ByMethod(panels.Typical(panel => panel.Place.Agrees(typical))!, panels.Count);
            }
        }
    }

    /// <summary>Points that lie on no line, as analysed files do, still each have their p.</summary>
    private Figure Scattered()
    {
        var methods = findings.Methods.Where(method => findings.AxisOf(method) is null)
            .Select(method => findings.Done(method).ToList()).ToList();
        var traces = methods.Select(points => new Trace(
            Terms.Short(points[0].Method), Pens.Of(points[0].Method) with { Line = LineStyle.None },
            [.. Curves.Marks(points.Spread(Curves.MostPoints), findings.P, quantity)]));
        return FigureOf(findings.P, new Place([]), [.. traces], [],
            Selection.LeftOut(Curves.MostPoints, methods.Max(points => points.Count), "points"));
    }

    /// <param name="all">The panels that this one stands for.</param>
    private Figure ByMethod(Panel panel, int all)
    {
        List<Line> lines = [.. panel.Lines];
        var along = lines[0].Along;
        var traces = lines.ConvertAll(line => Curves.OfMethod(line.Method, Curves.Marks(line, along.Quantity, quantity)));
        if (along.Kind == KeyKind.P)
        {
            // A simulation finds its own p.
            List<Point> simulated = [.. findings.Done(Method.Md).Where(point => findings.PlaceOf(point).Agrees(panel.Place))];
            traces.Insert(0, new Trace(Terms.Short(Method.Md), Pens.Of(Method.Md) with { Line = LineStyle.None },
                [.. Curves.Marks(simulated.Spread(Curves.MostPoints), findings.P, quantity)]));
        }
        var lead = lines[0];
        var dotted = Pens.Level with { Colour = Pens.Of(lead.Method).Colour, Width = 1.3 };
        var guides = lead.Crossings.Spread(Pens.MostValues).Select((crossing, i) => new Guide(
            crossing.Value!.Value.Mean, Vertical: true, dotted, i == 0 ? Rich.Of($"gel point") : null));
        return FigureOf(along.Quantity, panel.Place, traces, guides,
            Rich.If(lines.Any(line => line.Method == Method.Theory), $"Theory's is the gel fraction."),
            Rich.If(lead.Crossings.Count > 0, $"The gel point is that of {Terms.Long(lead.Method)}."),
            Selection.LeftOut(1, all, "combinations of the other keys"), Curves.Thinned(lines));
    }

    private Figure ByValue(List<Line> all)
    {
        var lines = all.Spread(Pens.MostValues);
        var (traces, shared) = Curves.ByValue(lines, lines[0].Along.Quantity, quantity);
        return FigureOf(lines[0].Along.Quantity, shared, [.. traces], [],
            $"From {Terms.Long(lines[0].Method)}.", Selection.LeftOut(lines.Count, all.Count, "curves"), Curves.Thinned(lines));
    }

    private Figure FigureOf(Quantity along, Place held, List<Trace> traces, IEnumerable<Guide> guides, params Rich?[] notes)
    {
        var spacing = along.Column is "graph_p" or "p_a" ? Spacing.Linear : Spacing.AsTheData;
        Guide[] levels = Level is { } level ? [new Guide(level, Vertical: false, Pens.Level)] : [];
        return new Figure(
            name, $"{quantity.Name} against {along.Symbol}{held.At}", Rich.Join(" ", [$"{meaning}.", .. notes]),
            new Chart(new Scale(along.Title, spacing), new Scale(quantity.Title) { Including = Including }, traces)
            {
                Guides = [.. guides, .. levels],
            });
    }
}
