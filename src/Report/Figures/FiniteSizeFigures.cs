using OxyPlot;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>
/// The spanning curves of several boxes: crossing at the infinite system's threshold, and scaled onto one curve.
/// </summary>
internal static class FiniteSizeFigures
{
    /// <summary>Points are drawn this far beyond the last at which some box is neither a plain sol nor a plain gel.</summary>
    private const double Margin = 1.5, Plain = 0.02;

    public static IEnumerable<Figure> Of(ResultSet results) =>
        results.Extrapolated.Where(row => row.Value?.Mean > 0).ToList().Spread(Panel.Most).SelectMany(row => Of(results, row));

    private static IEnumerable<Figure> Of(ResultSet results, ThresholdRow row)
    {
        var (along, box) =
            (results.Keys.First(key => key.Name == row.Variable), results.Keys.First(key => key.Kind == KeyKind.Box));
        var (held, threshold) = (results.KeysOf(row), row.Value!.Value);
        var lines = results.Lines(row.Method, along).Where(line => line.Held.Agrees(held)).ToList().Spread(Pens.MostValues);
        Column x = along.Column, y = Quantities.Spanning;
        Figure Draw(string name, Markup title, Markup caption, Markup axis, LineStyle joined, Func<Line, double, double> position)
        {
            double centre = position(lines[0], threshold.Mean);
            double reach = Margin * lines.SelectMany(line => line.Points
                .Where(point => point[y]?.Mean is > Plain and < 1 - Plain)
                .Select(point => Math.Abs(position(line, line.X(point)) - centre))).DefaultIfEmpty(double.PositiveInfinity).Max();
            var traces = lines.Select((line, i) => new Trace(
                box.Column.IsGiven(line.Held[box]!.Value), Pens.OfValue(i, lines.Count, row.Method) with { Line = joined },
                [
                    .. Curves.Marks(line, x, y).Select(mark => mark with { X = position(line, mark.X) })
                        .Where(mark => Math.Abs(mark.X - centre) <= reach),
                ]));
            return new(name, $"{title}{held.At}", $"From {row.Method.Title}. {caption}",
                new Chart(new Scale(axis), new Scale(y.Title) { Including = [0, 1] }, [.. traces])
                {
                    Guides = [new(centre, Vertical: true, Pens.Level with { Width = 1.3 }, $"infinite box")],
                });
        }

        yield return Draw("spanning-boxes", $"Spanning in several boxes",
            $"The curves cross near the infinite system's threshold, {x.Is(threshold)}.", x.Title, LineStyle.Solid,
            (_, value) => value);
        yield return Draw("spanning-collapse", $"Finite-size scaling",
            $"Where the boxes are large enough, the curves fall on one. 1/*ν* is that of three dimensions, 1.141.",
            $"({x.Symbol} / {x.Symbol}^[∞] − 1) *L*^[1/*ν*]", LineStyle.None,
            (line, value) => (value / threshold.Mean - 1) * Math.Pow(line.Held[box]!.Value, InfiniteThresholds.Exponent));
    }
}
