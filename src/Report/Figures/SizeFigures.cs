using OxyPlot;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>n_s of each method below, at and above its gel point, beside theory.</summary>
internal static class SizeFigures
{
    private const int MostCurves = 4, LargestTheorySize = 20_000;

    /// <summary>The power law is drawn this many times too high, so as not to hide the points.</summary>
    private const double Lift = 4;

    /// <summary>Theory alone has no smallest count to end its axis.</summary>
    private const double TheoryFloor = 1e-9;

    public static IEnumerable<Point> Choose(ResultSet results) =>
        MethodsOf(results).SelectMany(method => Choose(results, method));

    public static IEnumerable<Figure> Of(ResultSet results, Details details) =>
        MethodsOf(results).Select(method => Draw(results, details, method));

    /// <summary>The point nearest to each gel point, and others halfway from those to the ends of the line.</summary>
    private static IReadOnlyList<Point> Choose(ResultSet results, Method method)
    {
        if (results.TypicalLine(method) is not { } line)
            return results.Done(method).ToList().Spread(MostCurves);
        if (line.Crossings.Count == 0 || line.Points.Count <= MostCurves)
            return line.Points.Spread(MostCurves);
        double[] at = [.. line.Crossings.Take(2).Select(crossing => crossing.Value!.Value.Mean)];
        double[] wanted = [(line.X(line.Points[0]) + at[0]) / 2, (at[0] + (at.Length > 1 ? at[1] : line.X(line.Points[^1]))) / 2];
        List<Point> chosen = [];
        foreach (double x in at.Concat(wanted))
            chosen.Add(line.Points.Except(chosen).MinBy(point => Math.Abs(line.X(point) - x))!);
        return [.. chosen.OrderBy(line.X)];
    }

    /// <summary>Theory is drawn in the others' figures, and gets its own only if it is alone.</summary>
    private static IEnumerable<Method> MethodsOf(ResultSet results) =>
        results.Methods.Where(method => !method.IsExact || results.Methods.Count == 1);

    private static Figure Draw(ResultSet results, Details details, Method method)
    {
        var line = results.TypicalLine(method);
        List<Point> points = [.. Choose(results, method).Where(point => details.Sizes.ContainsKey(point.Id))];
        List<Trace> traces = [], theories = [];
        foreach (var (i, point) in points.Index())
        {
            var pen = Pens.OfValue(i, points.Count, method);
            var label = Markup.Join(": ", results.LabelOf(point, line), $"{(line?.IsGel(point) ?? point.IsGel ? "gel" : "sol")}");
            var sizes = details.Sizes[point.Id];
            if (method.IsExact)
            {
                traces.Add(new Trace(label, pen with { Shape = Shape.None },
                    [.. Curve(sizes.Where(size => size.ClustersPerChain > TheoryFloor))]));
                continue;
            }
            long chains = (long)((point.Row.Number("n_a") ?? 0) + (point.Row.Number("n_b") ?? 0));
            traces.Add(new Trace(label, pen with { Line = LineStyle.None },
            [
                .. SizeBins.Of(sizes, chains, growth: Math.Max(1.3, Math.Pow(sizes[^1].Size, 1.0 / 24)))
                    .Select(bin => new Mark(bin.Size, bin.Share, 0, bin.Error, Open: point.Unsettled)),
            ]));
            var theory = Curve(TheoryAt(point, chains, results.Homo));
            theories.Add(new Trace(null, new Pen(pen.Colour, Width: 0.9), [.. theory]) { Backdrop = true });
        }
        bool hasTheory = theories.Any(trace => trace.Marks.Count > 0);
        if (hasTheory)
        {
            var pen = new Pen(points.Count > 1 ? Pens.Grey : theories[0].Pen.Colour, Width: 0.9);
            theories.Add(new Trace(Terms.Short(ResultSet.Theory), pen, [Mark.Gap]) { Backdrop = true });
        }
        var (slope, slopeNote) = PowerLaw(line, details);
        return new Figure(
            $"cluster-sizes-{method.Name}", $"Cluster sizes from {method.Title}{line?.Held.At}",
            Markup.Join(" ",
                $"Means over bins of growing width, with{(method.IsExact ? "out the gel" : " the largest cluster")}.",
                Markup.If(hasTheory, $"Thin lines are theory's finite clusters at the same {results.P.Symbol}."),
                slopeNote, Selection.LeftOut(points.Count, results.Done(method).Count(), "points")),
            new Chart(
                new Scale($"Cluster size *s* (chains)", Spacing.Log), new Scale($"Clusters per chain *n*_[*s*]", Spacing.Log),
                [.. slope, .. traces, .. theories]));
    }

    private static IEnumerable<SizeShare> TheoryAt(Point point, long chains, bool homo)
    {
        (int, double) Side(string count, Column p) => ((int)(point.Row.Number(count) ?? 0), point[p]?.Mean ?? 0);
        return TreeSizes.Of(
                homo ? [Side("n_a", Quantities.PA)] : [Side("n_a", Quantities.PA), Side("n_b", Quantities.PB)],
                point.Row.Number("bonds") ?? 0, point.Row.Number("branching") ?? 0, (int)Math.Min(chains, LargestTheorySize))
            .Select((share, i) => new SizeShare(i + 1, share)).Where(size => size.ClustersPerChain > 1e-30);
    }

    /// <summary>Narrow bins smooth over the sizes that a nearly saturated side rules out.</summary>
    private static IEnumerable<Mark> Curve(IEnumerable<SizeShare> sizes) => sizes.ToList() is [.., var last] all
        ? SizeBins.Of(all, last.Size, growth: 1.15).Select(bin => new Mark(bin.Size, bin.Share))
        : [];

    /// <summary>The fitted exponent over its own range or, where none could be fitted, the universal one as a guide.</summary>
    private static (Trace[] Slope, Markup? Note) PowerLaw(Line? line, Details details)
    {
        if (line?.Crossings is not [var crossing, ..] || !details.Sizes.TryGetValue(line.Nearest.Id, out var sizes))
            return ([], null);
        bool inSpace = line.Method.HasSpace;
        var (tau, from, to) = crossing.Tau is { } fitted
            ? (fitted, (int)crossing.Row.Number("fisher_exponent_from")!, (int)crossing.Row.Number("fisher_exponent_to")!)
            : (new(inSpace ? 2.19 : 2.5, null), 3, Math.Max(6, sizes[^1].Size / 4));
        double amplitude = Lift * SizeBins.Amplitude(sizes, tau.Mean, from, to);
        if (amplitude == 0)
            return ([], null);
        var label = Column.Bare($"*τ*").Is(tau);
        Mark[] ends = [new(from, amplitude * Math.Pow(from, -tau.Mean)), new(to, amplitude * Math.Pow(to, -tau.Mean))];
        if (crossing.Tau is not null)
        {
            return ([new Trace(label, Pens.Fit with { Width = 1.6 }, ends)],
                $"The black line is *s*^[−*τ*] as fitted at the gel point for *s* = {from} to {to}, raised to clear the points.");
        }
        string kind = inSpace ? "percolation in three dimensions" : "mean field";
        return ([new Trace($"{label} (guide)", Pens.Fit with { Line = LineStyle.Dash }, ends)],
            $"The dashed line is *s*^[−*τ*] of {kind}; no exponent could be fitted.");
    }
}
