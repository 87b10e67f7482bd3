using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>Turns lines into traces.</summary>
internal static class Curves
{
    public const int MostPoints = 120;

    /// <summary>With this many points, theory reads better as a bare line.</summary>
    private const int SmoothTheory = 12;

    public static IEnumerable<Mark> Marks(IEnumerable<Point> points, Column x, Column y) =>
        points.SelectMany(point => Mark.At(point[x], point[y], point.IsFlagged));

    public static Mark[] Marks(Line line, Column x, Column y) => [.. Marks(line.Points.Spread(MostPoints), x, y)];

    public static IEnumerable<Mark> AtCrossings(Line line, IEnumerable<ThresholdRow> crossings, Column x, Column y) =>
        crossings.SelectMany(crossing => Mark.At(line.At(crossing, x), line.At(crossing, y), crossing.Flags != Flag.None));

    public static Trace OfMethod(Method method, IReadOnlyList<Mark> marks) => new(
        Terms.Short(method),
        method.IsExact && marks.Count >= SmoothTheory ? Pens.Of(method) with { Shape = Shape.None } : Pens.Of(method),
        marks);

    /// <summary>Lines of one method, told apart by the keys in which they differ.</summary>
    /// <returns>Also what they have in common.</returns>
    public static (Trace[] Traces, KeyValues Shared) ByValue(IReadOnlyList<Line> lines, Column x, Column y)
    {
        var shared = KeyValues.Common([.. lines.Select(line => line.Held)]);
        var traces = lines.Select((line, i) => new Trace(
            lines.Count > 1 ? line.Held.Except(shared).Label : Terms.Short(line.Method),
            Pens.OfValue(i, lines.Count, line.Method), Marks(line, x, y)));
        return ([.. traces], shared);
    }

    /// <summary>A caption's sentence if a line had too many points to draw.</summary>
    public static Markup? Thinned(IEnumerable<Line> lines) =>
        Selection.LeftOut(MostPoints, lines.Max(line => line.Points.Count), "points of a curve");
}
