using System.Numerics;

namespace PercolationActors.Report.Drawing;

/// <summary>Fits regions to the axes and finds room for their names, in shares of the plot's edges.</summary>
internal sealed class RegionLayout(AxisTicks x, AxisTicks y, IEnumerable<Trace> traces)
{
    private const int Places = 24;

    /// <summary>Half a name's size, with a margin.</summary>
    private static readonly Vector2 Reach = new(0.04f, 0.04f);

    /// <summary>Cut off well beyond the plot, so that edges keep their slopes within it.</summary>
    public IEnumerable<Mark> Outline(Region region) => region.Outline.Select(Share).Select(At);

    /// <summary>The place inside that is farthest from all lines; null if the name would touch one even there.</summary>
    public Mark? PlaceOfName(Region region)
    {
        Vector2[] outline = [.. region.Outline.Select(Share)];
        (Vector2 From, Vector2 To)[] edges = [.. outline.Zip([.. outline[1..], outline[0]])];
        (Vector2 From, Vector2 To)[] lines = [.. edges, .. traces.SelectMany(Segments)];
        double Room(Vector2 place) => Math.Min(
            lines.Min(line => Distance(place / Reach, line.From / Reach, line.To / Reach)),
            Math.Min(Math.Min(place.X, 1 - place.X) / Reach.X, Math.Min(place.Y, 1 - place.Y) / Reach.Y));
        var best = Enumerable.Range(0, Places * Places).Select(i => new Vector2(i / Places + 0.5f, i % Places + 0.5f) / Places)
            .Where(place => edges.Count(edge => LiesRightOf(edge.From, edge.To, place)) % 2 == 1)
            .Select(place => (Place: place, Room: Room(place))).DefaultIfEmpty().MaxBy(each => each.Room);
        return best.Room >= 1 ? At(best.Place) : null;
    }

    private static bool LiesRightOf(Vector2 from, Vector2 to, Vector2 place) =>
        from.Y > place.Y != to.Y > place.Y && float.Lerp(from.X, to.X, (place.Y - from.Y) / (to.Y - from.Y)) > place.X;

    private static float Distance(Vector2 place, Vector2 from, Vector2 to) => Vector2.Distance(place, from == to ? from
        : Vector2.Lerp(from, to, Math.Clamp(Vector2.Dot(place - from, to - from) / (to - from).LengthSquared(), 0, 1)));

    private IEnumerable<(Vector2, Vector2)> Segments(Trace trace) =>
        from pair in trace.Marks.Zip([.. trace.Marks.Skip(1), Mark.Gap])
        where !pair.First.IsGap
        let alone = pair.Second.IsGap || trace.Pen.Line == OxyPlot.LineStyle.None
        select (Share(pair.First), Share(alone ? pair.First : pair.Second));

    private Vector2 Share(Mark mark) => Vector2.Clamp(new((float)x.Share(mark.X), (float)y.Share(mark.Y)), new(-9), new(10));

    private Mark At(Vector2 share) => new(x.AtShare(share.X), y.AtShare(share.Y));
}
