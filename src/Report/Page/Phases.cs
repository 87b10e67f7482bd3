using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Page;

/// <summary>What the page says of demixing.</summary>
internal static class Phases
{
    private const int MostRows = 30;

    /// <summary>Null where every point is one phase of chains that may gel, which needs no word.</summary>
    public static Markup? Sentence(ResultSet results)
    {
        List<Point> points = [.. results.Done(ResultSet.Simulation)];
        int demixed = points.Count(point => point.IsDemixed);
        if (points is [{ IsSlab: true } only] && only[Quantities.CDense] is { } dense)
            return $"The solution demixes into {Column.Of(Quantities.CDense).Is(dense)} and {Dilute(only, named: true)}.";
        if (demixed == 0)
            return Markup.If(!results.HasStickers || points.Any(point => point.IsSlab),
                $"The solution does not demix at any point.");
        var critical = from plane in Binodal.Of(results).Take(2)
                       where plane.Critical is not null
                       select Markup.Of($"The critical point{plane.Held.At} is near {plane.Along.Column.Is(plane.Critical!.At)} "
                           + $"and {Column.Concentration.Is(plane.Critical.Concentration)}.");
        return Markup.Join(" ", [$"The solution demixes at {demixed} of the {points.Count} simulated points.", .. critical]);
    }

    /// <summary>Null without slabs.</summary>
    public static Table? OfSlabs(ResultSet results)
    {
        List<Point> all = [.. results.Done(ResultSet.Simulation).Where(point => point.IsSlab)];
        var points = all.Spread(MostRows);
        return all.Count == 0 ? null : Table.Of(points, Selection.LeftOut(points.Count, all.Count, "slabs"),
        [
            .. Tables.KeyColumns<Point>(results, results.KeysOf),
            (Column.Of(Quantities.CDense).Heading,
            point => point[Quantities.CDense] is { } dense ? Column.Figures(dense) : $"dissolved"),
            (Column.Of(Quantities.CDilute).Heading, point => Dilute(point, named: false)),
            (Markup.Of($"the layer is"), point =>
                Markup.If(results.HasStickers && point.IsDemixed, $"{(point.IsGel ? "a gel" : "a liquid")}")),
        ]);
    }

    private static Markup? Dilute(Point point, bool named)
    {
        var column = Column.Of(Quantities.CDilute);
        return point[column] is { } value ? (named ? column.Is(value) : Column.Figures(value))
            : point[Quantities.CDiluteBound] is { Mean: var bound }
                ? Markup.Join("\u00A0", named ? column.Symbol : null, $"<", $"{Wording.Number(bound)}",
                    named ? column.Unit : null)
            : null;
    }
}
