using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Chains;
using PercolationActors.Model.Networks;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>The chains of one frame, coloured by cluster.</summary>
internal static class SnapshotFigure
{
    /// <summary>Simulations, the one nearest to a gel point first.</summary>
    public static IEnumerable<Point> Candidates(Findings findings) =>
        new[] { findings.TypicalLine(Method.Md)?.Nearest }.OfType<Point>()
            .Union(findings.Done(Method.Md).OrderBy(point => Math.Abs(point.Excess)));

    public static IEnumerable<Figure> Of(Findings findings, Details details)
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
            Rich label = layer.LargestSize == 1 ? Rich.Of($"single chains")
                : !own ? Rich.Of($"other clusters")
                : rank == 0 ? Rich.Of($"largest: {layer.LargestSize} chains")
                : Rich.Of($"{layer.LargestSize}");
            var pen = own ? new Pen(Pens.Kinds[rank], Width: stroke)
                : new Pen(layer.LargestSize > 1 ? Pens.Grey : Pens.Pale, Width: 0.7 * stroke);
            return new Trace(label, pen, [.. layer.Path.Select(vertex => new Mark(vertex.X * box.Lx, vertex.Y * box.Ly))]);
        }
        var name = findings.NameOf(point);
        // Another point stands in where the nearest has lost its last step.
        bool nearest = findings.Done(Method.Md).Skip(1).Any() && (findings.IsAnalysis || point == Candidates(findings).First());
        yield return new Figure(
            "snapshot", Rich.Join(findings.IsAnalysis ? " of " : " at ", $"Snapshot", name),
            Rich.Join(" ",
                $"The last {(findings.IsAnalysis ? "frame" : "step")}, seen along *z*, with the largest clusters in colour.",
                Rich.If(nearest, $"Of the simulated points, this is nearest to a gel point."),
                Selection.LeftOut(sketch.ChainsShown, sketch.Chains,
                    $"chains, those at the front{(sketch.Window < 1 ? " of a part of the box" : "")}"),
                Rich.If((box.Xy, box.Xz, box.Yz) != (0, 0, 0), $"The tilted box is sheared upright.")),
            new Chart(
                new Scale($"*x* ({Quantity.Length})") { Including = [0, width] },
                new Scale($"*y* ({Quantity.Length})") { Including = [0, height] },
                [.. sketch.Layers.Select(TraceOf)])
            { IsMap = true });
    }
}
