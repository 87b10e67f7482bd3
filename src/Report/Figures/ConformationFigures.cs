using OxyPlot;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;
using PercolationActors.Model.Campaigns;

namespace PercolationActors.Report.Figures;

/// <summary>How the reach of a chain sets its loops: R_g and loops against stiffness, and loops against the cutoff.</summary>
internal sealed class ConformationFigures
{
    private readonly Findings findings;
    private readonly Key key;
    private readonly Panel? panel;

    private ConformationFigures(Findings findings, Key key)
    {
        (this.findings, this.key) = (findings, key);
        var best = findings.Methods.Select(method => findings.Lines(method, key)).FirstOrDefault(lines => lines.Count > 0) ?? [];
        // A search visits other values on each of its lines, so that few run along this key, and those far from the gel point.
        bool SearchedAcross(Line line) => line.Along != key && line.IsSearched && line.Crossings.Count > 0;
        if (best is [var first, ..] && !findings.Lines(first.Method).Any(SearchedAcross))
        {
            var typical = best.Typical(line => (line.Points.Count, -line.Points.Average(point => Math.Abs(point.Excess))))!;
            panel = Panel.Of([.. findings.Methods.SelectMany(method => findings.Lines(method, key))], line => line.Held)
                .Typical(candidate => candidate.Place.Agrees(typical.Held));
        }
    }

    public static IEnumerable<Figure> Of(Findings findings) => findings.Keys
        .Where(key => key.Kind is KeyKind.Stiffness or KeyKind.Cutoff)
        .SelectMany(key => new ConformationFigures(findings, key).Draw());

    private IEnumerable<Figure> Draw()
    {
        if (key.Kind == KeyKind.Stiffness && findings.Methods is [var best, ..])
        {
            var pen = Pens.Of(best);
            string source = best == Method.Md ? Terms.Long(best) : "the short runs that set the cutoff";
            yield return FigureOf("rg", Quantity.RgA, $"The mean over chains, from {source}",
            [
                new Trace(findings.Homo ? Terms.Short(best) : $"A chains", pen, MarksOf(best, Quantity.RgA)),
                new Trace($"B chains", pen with { Shape = Shape.Diamond, Line = LineStyle.Dash }, MarksOf(best, Quantity.RgB)),
            ], []);
        }
        foreach (var (name, quantity, meaning) in SweepFigures.LoopKinds(findings))
        {
            var traces = findings.Methods.Select(method => Curves.OfMethod(method, MarksOf(method, quantity)));
            yield return FigureOf(name, quantity, meaning, [.. traces], [.. Levels(quantity)]);
        }
    }

    /// <summary>The methods that have no cutoff, where they have just one point to compare with.</summary>
    private IEnumerable<Guide> Levels(Quantity quantity) =>
        from method in findings.Methods
        where key.Kind == KeyKind.Cutoff && method != Method.Rgg && panel is not null
        let points = findings.Done(method).Where(point => findings.PlaceOf(point).Agrees(panel!.Place)).Take(2).ToList()
        where points.Count == 1 && points[0][quantity] is not null
        let pen = new Pen(Pens.Of(method).Colour, Line: LineStyle.Dash)
        select new Guide(points[0][quantity]!.Value.Mean, Vertical: false, pen, Terms.Short(method));

    private Mark[] MarksOf(Method method, Quantity quantity) => panel is not null
        ? [.. panel.Lines.Where(line => line.Method == method).SelectMany(line => Curves.Marks(line, key.Quantity, quantity))]
        : [.. AcrossGelPoints(method).Spread(Curves.MostPoints)
            .SelectMany(line => Curves.AtCrossings(line, line.Crossings.Take(1), key.Quantity, quantity))];

    /// <summary>The method's lines that differ in this key alone.</summary>
    private List<Line> AcrossGelPoints(Method method) => Held is { } held
        ? [.. findings.Lines(method).Where(line => line.Held[key] is not null && line.Held.Agrees(held))]
        : [];

    private Place? Held => field ??= panel?.Place ?? findings.Methods.Select(findings.TypicalLine)
        .FirstOrDefault(line => line?.Held[key] is not null)?.Held.Without(key);

    private Figure FigureOf(string name, Quantity quantity, Rich meaning, Trace[] traces, Guide[] levels) => new(
        $"{name}-{(key.Kind == KeyKind.Cutoff ? "cutoff" : "stiffness")}",
        $"{quantity.Name} against {key.Quantity.Symbol}{Held?.At}",
        Rich.Join(" ",
            $"{meaning}{(panel is null ? ", each at its own gel point" : "")}.",
            Rich.If(levels.Length > 0, $"Dashed levels are the methods that have no cutoff."),
            panel is null ? null : Curves.Thinned(panel.Lines)),
        new Chart(
            new Scale(key.Quantity.Title, Spacing.AsTheData),
            new Scale(quantity.Title) { Including = [0, .. levels.Select(level => level.At)] }, traces)
        { Guides = levels });
}
