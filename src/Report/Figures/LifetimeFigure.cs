using OxyPlot;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Graphs;
using PercolationActors.Model.Statistics;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>The bond lifetime against ε, with an exponential fit.</summary>
internal static class LifetimeFigure
{
    public static IEnumerable<Figure> Of(Findings findings)
    {
        static List<Point> Measured(Line line) => [.. line.Points.Where(point => point[Quantity.Lifetime]?.Mean > 0)];
        var lines = findings.Keys.Where(key => key.Kind == KeyKind.BindingEnergy)
            .SelectMany(key => findings.Lines(Method.Md, key)).ToList();
        if (lines.Typical(candidate => Measured(candidate).Count) is not { } line)
            yield break;
        var points = Measured(line);
        if (ExponentialFit.Of([.. points.Select(point => (line.X(point), point[Quantity.Lifetime]!.Value.Mean))]) is not { } fit)
            yield break;
        var energy = line.Along.Quantity;
        var logPrefactor = Quantity.Bare($"ln(*a*/{Quantity.Time})");
        var rate = Quantity.Bare($"*b*");
        Rich formula = $"*a* exp(*b*{energy.Symbol}/{Quantity.Energy})";
        yield return new Figure(
            "lifetime", $"Bond lifetime against {energy.Symbol}{line.Held.At}",
            Rich.Join(" ",
                $"From the bonds that survive between samples. The fit is {Quantity.Lifetime.Symbol} = {formula}",
                $"with {rate.Is(fit.Rate)} and {logPrefactor.Is(fit.LogPrefactor)};",
                $"{(points.Count > 2 ? "its errors come from the points' scatter" : "two points give it no errors")}.",
                Rich.If(points.Count < line.Points.Count,
                    $"At {line.Points.Count - points.Count} more, all bonds or none survived."),
                Selection.LeftOut(1, lines.Count, "combinations of the other keys"), Curves.Thinned([line])),
            new Chart(new Scale(energy.Title), new Scale(Quantity.Lifetime.Title, Spacing.Log),
            [
                new Trace(Terms.Short(Method.Md), Pens.Of(Method.Md) with { Line = LineStyle.None },
                    [.. Curves.Marks(points.Spread(Curves.MostPoints), energy, Quantity.Lifetime)]),
                new Trace($"{formula}, {rate.Is(fit.Rate)}", Pens.Fit with { Line = LineStyle.Dash },
                    [.. points.Spread(2).Select(line.X).Select(x => new Mark(x, fit.At(x)))]),
            ]));
    }
}
