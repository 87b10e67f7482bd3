using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>The chains of one frame, coloured by cluster.</summary>
internal static class SnapshotFigure
{
    /// <summary>Simulations, the one nearest to a gel point first.</summary>
    public static IEnumerable<Point> Candidates(ResultSet results) =>
        new[] { results.TypicalLine(ResultSet.Simulation)?.Nearest }.OfType<Point>()
            .Union(results.Done(ResultSet.Simulation).OrderBy(point => Math.Abs(point.Excess)));

    public static IEnumerable<Figure> Of(ResultSet results, Details details)
    {
        if (details.Snapshot is not var (point, sketch))
            yield break;
        var box = sketch.Box;
        double width = sketch.Window * box.Lx, height = sketch.Window * box.Ly;
        // Strokes thin out as the picture fills.
        double stroke = Math.Clamp(130 / Math.Sqrt(sketch.Layers.Sum(layer => layer.Path.Length)), 0.7, 2.6);
        Trace TraceOf(SketchLayer layer, int rank)
        {
            bool own = layer.LargestSize > 1 && rank < Pens.Kinds.Count;
            Markup label = layer.LargestSize == 1 ? Markup.Of($"single chains")
                : !own ? Markup.Of($"other clusters")
                : rank == 0 ? Markup.Of($"largest: {layer.LargestSize} chains")
                : Markup.Of($"{layer.LargestSize}");
            var pen = own ? new Pen(Pens.Kinds[rank], Width: stroke)
                : new Pen(layer.LargestSize > 1 ? Pens.Grey : Pens.Pale, Width: 0.7 * stroke);
            return new Trace(label, pen, [.. layer.Path.Select(vertex => new Mark(vertex.X * box.Lx, vertex.Y * box.Ly))]);
        }
        var name = results.NameOf(point);
        // Another point stands in where the nearest has lost its last step.
        bool nearest = results.Done(ResultSet.Simulation).Skip(1).Any()
            && (results.IsAnalysis || point == Candidates(results).First());
        yield return new Figure(
            "snapshot", Markup.Join(results.IsAnalysis ? " of " : " at ", $"Snapshot", name),
            Markup.Join(" ",
                $"The last {(results.IsAnalysis ? "frame" : "step")}, seen along *z*, with the largest clusters in colour.",
                Markup.If(nearest, $"Of the simulated points, this is nearest to a gel point."),
                Selection.LeftOut(sketch.ChainsShown, sketch.Chains,
                    $"chains, those at the front{(sketch.Window < 1 ? " of a part of the box" : "")}"),
                Markup.If((box.Xy, box.Xz, box.Yz) != (0, 0, 0), $"The tilted box is sheared upright.")),
            new Chart(
                new Scale($"*x* ({Column.Length})") { Including = [0, width] },
                new Scale($"*y* ({Column.Length})") { Including = [0, height] },
                [.. sketch.Layers.Select(TraceOf)])
            { IsMap = true });
    }
}
