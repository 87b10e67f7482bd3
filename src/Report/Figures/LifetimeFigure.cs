using OxyPlot;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>The bond lifetime against ε, with an exponential fit.</summary>
internal static class LifetimeFigure
{
    public static IEnumerable<Figure> Of(ResultSet results)
    {
        static List<Point> Measured(Line line) => [.. line.Points.Where(point => point[Quantities.BondLifetime]?.Mean > 0)];
        var lines = results.Keys.Where(key => key.Kind == KeyKind.BindingEnergy)
            .SelectMany(key => results.Lines(ResultSet.Simulation, key)).ToList();
        if (lines.Typical(candidate => Measured(candidate).Count) is not { } line)
            yield break;
        var points = Measured(line);
        if (ExponentialFit.Of(
            [.. points.Select(point => (line.X(point), point[Quantities.BondLifetime]!.Value.Mean))]) is not { } fit)
            yield break;
        var energy = line.Along.Column;
        var logPrefactor = Column.Bare($"ln(*a*/{Column.Time})");
        var rate = Column.Bare($"*b*");
        Markup formula = $"*a* exp(*b*{energy.Symbol}/{Column.Energy})";
        yield return new Figure(
            "lifetime", $"Bond lifetime against {energy.Symbol}{line.Held.At}",
            Markup.Join(" ",
                $"From the bonds that survive between samples.",
                $"The fit is {Column.Of(Quantities.BondLifetime).Symbol} = {formula}",
                $"with {rate.Is(fit.Rate)} and {logPrefactor.Is(fit.LogPrefactor)};",
                $"{(points.Count > 2 ? "its errors come from the points' scatter" : "two points give it no errors")}.",
                Markup.If(points.Count < line.Points.Count,
                    $"At {line.Points.Count - points.Count} more, all bonds or none survived."),
                Selection.LeftOut(1, lines.Count, "combinations of the other keys"), Curves.Thinned([line])),
            new Chart(new Scale(energy.Title), new Scale(Column.Of(Quantities.BondLifetime).Title, Spacing.Log),
            [
                new Trace(Terms.Short(ResultSet.Simulation), Pens.Of(ResultSet.Simulation) with { Line = LineStyle.None },
                    [.. Curves.Marks(points.Spread(Curves.MostPoints), energy, Quantities.BondLifetime)]),
                new Trace($"{formula}, {rate.Is(fit.Rate)}", Pens.Fit with { Line = LineStyle.Dash },
                    [.. points.Spread(2).Select(line.X).Select(x => new Mark(x, fit.At(x)))]),
            ]));
    }
}
