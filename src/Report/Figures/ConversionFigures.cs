using OxyPlot;
using PercolationActors.Formats.Trajectories;
using PercolationActors.Model.Campaigns;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>The p that simulations reach: against time, concentration and binding energy.</summary>
internal static class ConversionFigures
{
    private const int MostHistories = 5, MostTimes = 250;

    /// <summary>The points whose p is followed in time.</summary>
    public static IReadOnlyList<Point> Choose(Findings findings) =>
        (findings.TypicalLine(Method.Md)?.Points ?? [.. findings.Done(Method.Md)]).Spread(MostHistories);

    public static IEnumerable<Figure> Of(Findings findings, Details details)
    {
        yield return AgainstTime(findings, details);
        foreach (var kind in new[] { KeyKind.Amount, KeyKind.BindingEnergy })
        {
            var keys = findings.Keys.Where(key => key.Kind == kind && findings.Lines(Method.Md, key).Count > 0);
            if (keys.MaxBy(key => key == findings.AxisOf(Method.Md)) is { } along)
                yield return AgainstKey(findings, along);
        }
    }

    /// <summary>Means of runs of samples, all of one length but the last.</summary>
    private static IEnumerable<Mark> Smoothed(List<(double Time, double P)> samples, int run) =>
        samples.Chunk(run).Select(chunk => new Mark(chunk.Average(sample => sample.Time), chunk.Average(sample => sample.P)));

    private static Figure AgainstTime(Findings findings, Details details)
    {
        var line = findings.TypicalLine(Method.Md);
        List<Point> points = [.. Choose(findings).Where(point => details.Histories.ContainsKey(point.Id))];
        // Times and frame numbers cannot share an axis.
        bool timed = points.Any(point => details.Histories[point.Id].Timed);
        points.RemoveAll(point => details.Histories[point.Id].Timed != timed);
        int RunOf(Point point) => Math.Max(1, (details.Histories[point.Id].Samples.Count + MostTimes - 1) / MostTimes);
        Trace TraceOf(Point point, int index)
        {
            var marks = Smoothed(details.Histories[point.Id].Samples, RunOf(point));
            var pen = Pens.OfValue(index, points.Count, Method.Md);
            // A few symbols tell the curves apart without colour.
            return new Trace(
                findings.LabelOf(point, line),
                pen with { Width = 1 }, [.. marks.Select(mark => mark with { Open = point.Unsettled })])
            { MostSymbols = 8 };
        }
        int longest = points.Select(RunOf).DefaultIfEmpty().Max();
        return new Figure(
            "p-time", $"{findings.P.Name} against time{line?.Held.At}",
            Rich.Join(" ",
                findings.IsAnalysis ? Rich.Of($"A drift means that more frames should be skipped.")
                    : Rich.Of($"The first replica, once sampling has begun. A drift means that it began too early."),
                Rich.If(longest > 1, $"Up to {longest} samples in a row are averaged."),
                Selection.LeftOut(points.Count, findings.Done(Method.Md).Count(), "points")),
            new Chart(
                new Scale(timed ? Rich.Of($"Time *t* ({Quantity.Time})") : Rich.Of($"Frame")), new Scale(findings.P.Title),
                [.. points.Select(TraceOf)]));
    }

    private static Figure AgainstKey(Findings findings, Key along)
    {
        var all = findings.Lines(Method.Md, along);
        // Searches across this key share only a few values, which give the longest lines.
        int longest = all.Max(line => line.Points.Count);
        var lines = all.Where(line => 2 * line.Points.Count > longest || line.IsSearched).ToList().Spread(Pens.MostValues);
        var x = along.Concentration ?? along.Quantity;
        var (traces, shared) = Curves.ByValue(lines, x, findings.P);
        // The gel line may have been found across these curves, at the values that they share.
        List<Line> crossed = [.. findings.AxisOf(Method.Md) == along ? lines : findings.Lines(Method.Md)
            .Where(line => line.Held[along] is not null && line.Held.Agrees(shared))];
        var gelPoints = new Trace($"gel point", new Pen(OxyColors.Black, Shape.Star, LineStyle.None),
            [.. crossed.Spread(Curves.MostPoints).SelectMany(line => Curves.AtCrossings(line, line.Crossings, x, findings.P))]);
        return new Figure(
            along.Kind == KeyKind.Amount ? "p-concentration" : "p-binding-energy",
            $"{findings.P.Name} against {x.Symbol}{shared.At}",
            Rich.Join(" ", $"Measured by molecular dynamics.",
                Selection.LeftOut(lines.Count, all.Count, "curves"), Curves.Thinned(lines)),
            new Chart(
                new Scale(x.Title, Spacing.AsTheData), new Scale(findings.P.Title) { Including = [0] }, [gelPoints, .. traces]));
    }
}
