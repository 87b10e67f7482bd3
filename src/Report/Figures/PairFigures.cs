using PercolationActors.Formats.Text;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Report.Figures;

/// <summary>Which types of bead bind which: at one point as a matrix, and along a line.</summary>
internal static class PairFigures
{
    /// <summary>With more types a cell has no room for its number, and with many more none for its name.</summary>
    private const int MostNumbered = 5, MostTypes = 12;

    public static IEnumerable<Figure> Of(ResultSet results, Details details)
    {
        if (SnapshotFigure.Candidates(results).FirstOrDefault(point => details.Pairs.Contains(point.Id)) is not { } point)
            yield break;
        StoredRow[] rows = [.. details.Pairs[point.Id].OrderByDescending(BondsOf)];
        yield return Matrix(results, point, rows);
        if (rows.Length > 1 && results.TypicalLine(ResultSet.Simulation) is { } line)
            yield return Along(line, details, [.. rows.Select(NameOf)]);
    }

    private static double BondsOf(StoredRow pair) => pair.Number("bonds") ?? 0;

    private static string[] TypesOf(StoredRow pair) => [pair.Text("bead_1")!, pair.Text("bead_2")!];

    private static string NameOf(StoredRow pair) => string.Join('–', TypesOf(pair));

    private static Figure Matrix(ResultSet results, Point point, StoredRow[] pairs)
    {
        string[] all = [.. pairs.SelectMany(TypesOf).Distinct()];
        List<string> types = [.. all.Take(MostTypes).Order(StringComparer.Ordinal)];
        var unit = MolarUnit.All.FirstOrDefault(each => pairs[0].Block.Names.Contains(KeyNames.Column("kd", each)));
        var kd = Column.Of(KeyNames.Column("kd", unit), Quantities.KdOfPair(0).Label);
        kd = unit is null ? kd : kd with { Unit = $"{unit.Name}" };
        string[] columns = ["bead_1", "bead_2", "bonds", "bonds_err", kd.Name, kd.Name + "_err"];
        var cells = (
            from pair in pairs
            let places = TypesOf(pair).Select(name => types.IndexOf(name)).ToArray()
            where places.Min() >= 0
            from mark in new Mark[] { new(places[0], places[1]), new(places[1], places[0]) }.Distinct()
            select (Pair: pair, At: mark)).ToList();
        double widest = 110.0 / Math.Max(types.Count, 2), most = Math.Max(BondsOf(pairs[0]), double.Epsilon);
        var scale = new Scale(
            $"Type of bead")
        { Categories = [.. types.Select(name => ErrorText.Excerpt(name, 40 / types.Count))] };
        return new Figure(
            "pairs", Markup.Join(" at ", $"Which types bind which", results.NameOf(point)),
            Markup.Join(" ",
                $"A circle's area goes with the pair's bonds, of which the largest has {Wording.Number(BondsOf(pairs[0]))}.",
                Markup.If(types.Count <= MostNumbered, $"The numbers are dissociation constants, {kd.Heading}."),
                Selection.LeftOut(types.Count, all.Length, "types")),
            new Chart(scale, scale, [.. cells.Select(cell =>
                new Trace(null, Pens.Area, [cell.At]) { Size = Math.Max(1, widest * Math.Sqrt(BondsOf(cell.Pair) / most)) })])
            {
                Notes =
                [
                    .. from cell in cells
                       where types.Count <= MostNumbered && cell.Pair.Number(kd.Name) is not null
                       select (cell.At, Markup.Of($"{Wording.Number(cell.Pair.Number(kd.Name)!.Value)}")),
                ],
            })
        { Data = [[.. columns], .. pairs.Select(pair => columns.Select(name => pair[name]).ToArray())] };
    }

    /// <param name="names">The pairs with the most bonds first.</param>
    private static Figure Along(Line line, Details details, string[] names)
    {
        IEnumerable<Mark> MarksOf(string name) =>
            from point in line.Points.Spread(Curves.MostPoints)
            let all = point[Quantities.Bonds]?.Mean
            from pair in details.Pairs[point.Id]
            where NameOf(pair) == name && all > 0
            from mark in Mark.At(point[line.Along.Column], new(BondsOf(pair) / all!.Value, pair.Number("bonds_err") / all),
                point.Unsettled)
            select mark;
        int shown = Math.Min(names.Length, Pens.MostValues);
        return new Figure(
            "pair-shares", $"Each pair's share of the bonds against {line.Along.Column.Symbol}{line.Held.At}",
            Markup.Join(" ", $"Measured by molecular dynamics.", Selection.LeftOut(shown, names.Length, "pairs"),
            Curves.Thinned([line])),
            new Chart(
                new Scale(line.Along.Column.Title, Spacing.AsTheData), new Scale($"Share of the bonds") { Including = [0, 1] },
                [.. names.Take(shown)
                    .Select((name, i) => new Trace($"{name}", Pens.OfValue(i, shown, line.Method), [.. MarksOf(name)]))]));
    }
}
