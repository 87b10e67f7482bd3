using OxyPlot;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>The p that simulations reach: against concentration and binding energy.</summary>
internal static class ConversionFigures
{
    public static IEnumerable<Figure> Of(ResultSet results)
    {
        foreach (var kind in new[] { KeyKind.Amount, KeyKind.BindingEnergy })
        {
            var keys = results.Keys.Where(key => key.Kind == kind && results.Lines(ResultSet.Simulation, key).Count > 0);
            if (keys.MaxBy(key => key == results.AxisOf(ResultSet.Simulation)) is { } along)
                yield return AgainstKey(results, along);
        }
    }

    private static Figure AgainstKey(ResultSet results, SweptKey along)
    {
        var all = results.Lines(ResultSet.Simulation, along);
        // Searches across this key share only a few values, which give the longest lines.
        int longest = all.Max(line => line.Points.Count);
        var lines = all.Where(line => 2 * line.Points.Count > longest || line.IsSearched).ToList().Spread(Pens.MostValues);
        var x = along.Concentration ?? along.Column;
        var (traces, shared) = Curves.ByValue(lines, x, results.P);
        // The gel line may have been found across these curves, at the values that they share.
        List<Line> crossed = [.. results.AxisOf(ResultSet.Simulation) == along ? lines : results.Lines(ResultSet.Simulation)
            .Where(line => line.Held[along] is not null && line.Held.Agrees(shared))];
        var gelPoints = new Trace($"gel point", new Pen(OxyColors.Black, Shape.Star, LineStyle.None),
            [.. crossed.Spread(Curves.MostPoints).SelectMany(line => Curves.AtCrossings(line, line.Crossings, x, results.P))]);
        return new Figure(
            along.Kind == KeyKind.Amount ? "p-concentration" : "p-binding-energy",
            $"{results.P.Text} against {x.Symbol}{shared.At}",
            Markup.Join(" ", $"Measured by molecular dynamics.",
                Selection.LeftOut(lines.Count, all.Count, "curves"), Curves.Thinned(lines)),
            new Chart(
                new Scale(x.Title, Spacing.AsTheData), new Scale(results.P.Title) { Including = [0] }, [gelPoints, .. traces]));
    }
}
