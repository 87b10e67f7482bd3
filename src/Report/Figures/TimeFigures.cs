using OxyPlot;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>p and spanning against time, from which a reader can judge equilibration.</summary>
internal static class TimeFigures
{
    private const int MostHistories = 5;

    public static IReadOnlyList<Point> Choose(ResultSet results) =>
        (results.TypicalLine(ResultSet.Simulation)?.Points ?? [.. results.Done(ResultSet.Simulation)]).Spread(MostHistories);

    /// <summary>A sample spans or does not, so spanning needs longer means.</summary>
    public static IEnumerable<Figure> Of(ResultSet results, Details details) =>
    [
        FigureOf(results, details, "p-time", results.P, sample => sample.P, mostTimes: 250, shortestRun: 1),
        FigureOf(results, details, "spanning-time", Quantities.Spanning, sample => sample.Spanning, mostTimes: 25,
            shortestRun: 5, including: [0, 1]),
    ];

    private static Figure FigureOf(
        ResultSet results, Details details, string name, Column column, Func<TimedSample, double?> value, int mostTimes,
        int shortestRun, params double[] including)
    {
        var line = results.TypicalLine(ResultSet.Simulation);
        List<Point> points = [.. Choose(results).Where(point => details.Histories.ContainsKey(point.Id))];
        // Times and frame numbers cannot share an axis.
        bool timed = points.Any(point => details.Histories[point.Id].Timed);
        points.RemoveAll(point => details.Histories[point.Id].Timed != timed);
        int RunOf(Point point) => Math.Max(shortestRun, (details.Histories[point.Id].Samples.Count + mostTimes - 1) / mostTimes);
        Mark[] Means(Point point, bool kept) =>
        [
            .. details.Histories[point.Id].Samples.Where(sample => sample.Kept == kept && value(sample) is not null)
                .Chunk(RunOf(point))
                .Select(run => new Mark(run.Average(sample => sample.Time), run.Average(value)!.Value, Open: point.IsFlagged)),
        ];
        // A few symbols tell the curves apart without colour.
        var curves = points.Select((point, i) => new Trace(
            results.LabelOf(point, line), Pens.OfValue(i, points.Count, ResultSet.Simulation) with { Width = 1 },
            Means(point, kept: true))
        { MostSymbols = 8 });
        var discarded = new Trace($"discarded", new Pen(Pens.Grey, Line: LineStyle.Dot, Width: 1),
        [
            .. from point in points
               let start = Means(point, kept: false)
               where start.Length > 0
               from mark in start.Concat(Means(point, kept: true).Take(1)).Append(Mark.Gap)
               select mark with { Open = false },
        ]);
        bool unsampled = !results.IsAnalysis && discarded.Marks.Count == 0 && points.Count > 0;
        int longest = points.Select(RunOf).DefaultIfEmpty().Max();
        return new Figure(
            name, $"{column.Text} against time{line?.Held.At}",
            Markup.Join(" ",
                results.IsAnalysis ? Markup.Of($"A drift means that more frames should be skipped.")
                    : Markup.Of($"The first replica. A drift in the coloured part means that too little was discarded."),
                Markup.If(unsampled, $"The grey band is the time given for equilibration."),
                Markup.If(longest > 1, $"Up to {longest} samples in a row are averaged."),
                Selection.LeftOut(points.Count, results.Done(ResultSet.Simulation).Count(), "points")),
            new Chart(
                timed
                    ? new Scale($"Time *t* ({Column.Time})") { Including = results.IsAnalysis ? [] : [0] }
                    : new Scale($"Frame"),
                new Scale(column.Title) { Including = including }, [.. curves, discarded])
            {
                Regions = unsampled ? [Before(points.Min(point => details.Histories[point.Id].Samples[0].Time))] : [],
            });
    }

    /// <summary>A run of given lengths takes no samples while it equilibrates.</summary>
    private static Region Before(double time) => Region.Band(null, Pens.Discarded, 0, time);
}
