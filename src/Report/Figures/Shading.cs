using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>The sol and the gel as regions. They end where the points do, since a gel may dissolve again beyond.</summary>
internal static class Shading
{
    /// <summary>Bands across a figure that has the line's key as its abscissa.</summary>
    public static IEnumerable<Region> Along(Line line)
    {
        double[] edges = [.. Edges(line, line.Along.Column).Select(edge => edge!.Value)];
        return Enumerable.Range(0, CrossesWithin(line) ? edges.Length - 1 : 0)
            .Select(i => Region.Band(NameOf(line, i), FillOf(line, i), edges[i], edges[i + 1]));
    }

    /// <summary>Below and above a criterion's level, for curves that cross it at different places.</summary>
    public static Region[] AtLevel(double level, IEnumerable<Trace> traces)
    {
        Mark[] marks = [.. traces.SelectMany(trace => trace.Marks).Where(mark => !mark.IsGap)];
        if (marks.All(mark => mark.Y < level) || marks.All(mark => mark.Y >= level))
            return [];
        double from = marks.Min(mark => mark.X), to = marks.Max(mark => mark.X);
        Mark[] UpTo(double edge) => [new(from, level), new(to, level), new(to, edge), new(from, edge)];
        return [new($"sol", Pens.Sol, UpTo(double.NegativeInfinity)), new($"gel", Pens.Gel, UpTo(double.PositiveInfinity))];
    }

    /// <summary>Between neighbouring lines of a plane, as long as they cross alike.</summary>
    public static IEnumerable<Region> Across(IReadOnlyList<Line> lines, Column x, Column y)
    {
        List<List<Line>> runs = [];
        foreach (var line in lines.Where(line => (line.Crossings.Count == 0 || CrossesWithin(line))
            && Edges(line, x).Concat(Edges(line, y)).All(edge => edge is not null)))
        {
            if (runs is [.., var run] && Directions(run[0]).SequenceEqual(Directions(line)))
                run.Add(line);
            else
                runs.Add([line]);
        }
        Mark Corner(Line line, int edge) => new(Edges(line, x)[edge]!.Value, Edges(line, y)[edge]!.Value);
        return from run in runs
               where run.Count > 1 && run[0].Crossings.Count > 0
               from i in Enumerable.Range(0, run[0].Crossings.Count + 1)
               select new Region(NameOf(run[0], i), FillOf(run[0], i),
                   [.. run.Select(line => Corner(line, i)), .. run.Select(line => Corner(line, i + 1)).Reverse()]);
    }

    /// <summary>Theory's threshold is known also beyond the points.</summary>
    private static bool CrossesWithin(Line line) => line.Crossings is [var first, ..]
        && first.Value?.Mean >= line.X(line.Points[0]) && line.Crossings[^1].Value?.Mean <= line.X(line.Points[^1]);

    private static IEnumerable<bool> Directions(Line line) => line.Crossings.Select(crossing => crossing.GelAbove);

    /// <summary>The column at the line's first point, at each crossing, and at its last point.</summary>
    private static double?[] Edges(Line line, Column column) =>
    [
        line.Points[0][column]?.Mean, .. line.Crossings.Select(crossing => line.At(crossing, column)?.Mean),
        line.Points[^1][column]?.Mean,
    ];

    private static bool IsGel(Line line, int part) => part == 0 ? !line.Crossings[0].GelAbove : line.Crossings[part - 1].GelAbove;

    private static Markup NameOf(Line line, int part) => $"{(IsGel(line, part) ? "gel" : "sol")}";

    private static OxyPlot.OxyColor FillOf(Line line, int part) => IsGel(line, part) ? Pens.Gel : Pens.Sol;
}
