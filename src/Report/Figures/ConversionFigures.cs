using OxyPlot;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>The p that simulations reach: against time, concentration and binding energy.</summary>
internal static class ConversionFigures
{
    private const int MostHistories = 5, MostTimes = 250;

    /// <summary>The points whose p is followed in time.</summary>
    public static IReadOnlyList<Point> Choose(ResultSet results) =>
        (results.TypicalLine(ResultSet.Simulation)?.Points ?? [.. results.Done(ResultSet.Simulation)]).Spread(MostHistories);

    public static IEnumerable<Figure> Of(ResultSet results, Details details)
    {
        yield return AgainstTime(results, details);
        foreach (var kind in new[] { KeyKind.Amount, KeyKind.BindingEnergy })
        {
            var keys = results.Keys.Where(key => key.Kind == kind && results.Lines(ResultSet.Simulation, key).Count > 0);
            if (keys.MaxBy(key => key == results.AxisOf(ResultSet.Simulation)) is { } along)
                yield return AgainstKey(results, along);
        }
    }

    /// <summary>Means of runs of samples, all of one length but the last.</summary>
    private static IEnumerable<Mark> Smoothed(List<(double Time, double P)> samples, int run) =>
        samples.Chunk(run).Select(chunk => new Mark(chunk.Average(sample => sample.Time), chunk.Average(sample => sample.P)));

    private static Figure AgainstTime(ResultSet results, Details details)
    {
        var line = results.TypicalLine(ResultSet.Simulation);
        List<Point> points = [.. Choose(results).Where(point => details.Histories.ContainsKey(point.Id))];
        // Times and frame numbers cannot share an axis.
        bool timed = points.Any(point => details.Histories[point.Id].Timed);
        points.RemoveAll(point => details.Histories[point.Id].Timed != timed);
        int RunOf(Point point) => Math.Max(1, (details.Histories[point.Id].Samples.Count + MostTimes - 1) / MostTimes);
        Trace TraceOf(Point point, int index)
        {
            var marks = Smoothed(details.Histories[point.Id].Samples, RunOf(point));
            var pen = Pens.OfValue(index, points.Count, ResultSet.Simulation);
            // A few symbols tell the curves apart without colour.
            return new Trace(
                results.LabelOf(point, line),
                pen with { Width = 1 }, [.. marks.Select(mark => mark with { Open = point.Unsettled })])
            { MostSymbols = 8 };
        }
        int longest = points.Select(RunOf).DefaultIfEmpty().Max();
        return new Figure(
            "p-time", $"{results.P.Text} against time{line?.Held.At}",
            Markup.Join(" ",
                results.IsAnalysis ? Markup.Of($"A drift means that more frames should be skipped.")
                    : Markup.Of($"The first replica, once sampling has begun. A drift means that it began too early."),
                Markup.If(longest > 1, $"Up to {longest} samples in a row are averaged."),
                Selection.LeftOut(points.Count, results.Done(ResultSet.Simulation).Count(), "points")),
            new Chart(
                new Scale(timed ? Markup.Of($"Time *t* ({Column.Time})") : Markup.Of($"Frame")), new Scale(results.P.Title),
                [.. points.Select(TraceOf)]));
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
