using OxyPlot;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>How the reach of a chain sets its loops: R_g and loops against stiffness, and loops against the cutoff.</summary>
internal sealed class ConformationFigures
{
    private readonly ResultSet results;
    private readonly SweptKey key;
    private readonly Panel? panel;

    private ConformationFigures(ResultSet results, SweptKey key)
    {
        (this.results, this.key) = (results, key);
        var best = results.Methods.Select(method => results.Lines(method, key)).FirstOrDefault(lines => lines.Count > 0) ?? [];
        // A search visits other values on each of its lines, so that few run along this key, and those far from the gel point.
        bool SearchedAcross(Line line) => line.Along != key && line.IsSearched && line.Crossings.Count > 0;
        if (best is [var first, ..] && !results.Lines(first.Method).Any(SearchedAcross))
        {
            var typical = best.Typical(line => (line.Points.Count, -line.Points.Average(point => Math.Abs(point.Excess))))!;
            panel = Panel.Of([.. results.Methods.SelectMany(method => results.Lines(method, key))], line => line.Held)
                .Typical(candidate => candidate.KeyValues.Agrees(typical.Held));
        }
    }

    public static IEnumerable<Figure> Of(ResultSet results) => results.Keys
        .Where(key => key.Kind is KeyKind.Stiffness or KeyKind.Cutoff)
        .SelectMany(key => new ConformationFigures(results, key).Draw());

    private IEnumerable<Figure> Draw()
    {
        if (key.Kind == KeyKind.Stiffness && results.Methods is [var best, ..])
        {
            var pen = Pens.Of(best);
            string source = best.Simulates ? best.Title : "the short runs that set the cutoff";
            yield return FigureOf("rg", Quantities.RgA, $"The mean over chains, from {source}",
            [
                new Trace(results.Homo ? Terms.Short(best) : $"A chains", pen, MarksOf(best, Quantities.RgA)),
                new Trace($"all chains", pen, MarksOf(best, Quantities.Rg)),
                new Trace($"B chains", pen with { Shape = Shape.Diamond, Line = LineStyle.Dash }, MarksOf(best, Quantities.RgB)),
            ], []);
        }
        foreach (var (name, column, meaning) in SweepFigures.LoopKinds(results))
        {
            var traces = results.Methods.Select(method => Curves.OfMethod(method, MarksOf(method, column)));
            yield return FigureOf(name, column, meaning, [.. traces], [.. Levels(column)]);
        }
    }

    /// <summary>The methods that have no cutoff, where they have just one point to compare with.</summary>
    private IEnumerable<Guide> Levels(Column column) =>
        from method in results.Methods
        where key.Kind == KeyKind.Cutoff && !method.Uses(GraphKeys.Cutoff) && panel is not null
        let points = results.Done(method).Where(point => results.KeysOf(point).Agrees(panel!.KeyValues)).Take(2).ToList()
        where points.Count == 1 && points[0][column] is not null
        let pen = new Pen(Pens.Of(method).Colour, Line: LineStyle.Dash)
        select new Guide(points[0][column]!.Value.Mean, Vertical: false, pen, Terms.Short(method));

    private Mark[] MarksOf(Method method, Column column) => panel is not null
        ? [.. panel.Lines.Where(line => line.Method == method).SelectMany(line => Curves.Marks(line, key.Column, column))]
        : [.. AcrossGelPoints(method).Spread(Curves.MostPoints)
            .SelectMany(line => Curves.AtCrossings(line, line.Crossings.Take(1), key.Column, column))];

    /// <summary>The method's lines that differ in this key alone.</summary>
    private List<Line> AcrossGelPoints(Method method) => Held is { } held
        ? [.. results.Lines(method).Where(line => line.Held[key] is not null && line.Held.Agrees(held))]
        : [];

    private KeyValues? Held => field ??= panel?.KeyValues ?? results.Methods.Select(results.TypicalLine)
        .FirstOrDefault(line => line?.Held[key] is not null)?.Held.Without(key);

    private Figure FigureOf(string name, Column column, Markup meaning, Trace[] traces, Guide[] levels) => new(
        $"{name}-{(key.Kind == KeyKind.Cutoff ? "cutoff" : "stiffness")}",
        $"{column.Text} against {key.Column.Symbol}{Held?.At}",
        Markup.Join(" ",
            $"{meaning}{(panel is null ? ", each at its own gel point" : "")}.",
            Markup.If(levels.Length > 0, $"Dashed levels are the methods that have no cutoff."),
            panel is null ? null : Curves.Thinned(panel.Lines)),
        new Chart(
            new Scale(key.Column.Title, Spacing.AsTheData),
            new Scale(column.Title) { Including = [0, .. levels.Select(level => level.At)] }, traces)
        { Guides = levels });
}
