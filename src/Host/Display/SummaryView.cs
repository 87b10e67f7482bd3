using PercolationActors.Storage;
using PercolationActors.Storage.Tables;
using Spectre.Console;

namespace PercolationActors.Host.Display;

/// <summary>What a finished run prints, read back from its tables.</summary>
internal static class SummaryView
{
    private const int MostRows = 40;
    private const int MostNotes = 10;

    /// <param name="campaign">Null for an analysis.</param>
    public static void Print(
        ResultsFolder folder, Tables tables, IReadOnlyList<string> sweptKeys, Campaign? campaign, Terminal terminal)
    {
        var (points, thresholds) = tables;
        var console = terminal.Results();
        var units = campaign?.Units ?? LabUnits.None;
        string? Cell(StoredRow row, string key) => CampaignKeys.Find(key)!.SweepsText
            ? PointLabel.OfSequence(campaign, key, row.Text(KeyNames.Column(key))!)
            : row.Number(units.ColumnOf(key)) is var value && value is not null && units.Of(key) is { } unit
                ? $"{Rounding.Number(value)} {unit.Name}" : Rounding.Number(value);
        var keys = sweptKeys.Select(key => (Heading: key, Cell: (Func<StoredRow, string?>)(row => Cell(row, key)))).ToList();
        string Label(StoredRow row) =>
            string.Join(
                ' ',
                keys.Where(key => key.Cell(row) != "")
                    .Select(key => $"{key.Heading}={key.Cell(row)}")
                    .Prepend(row.Text("source") ?? row.Text("method")));

        console.Write(
            Printing.Table(
                [.. points.Take(MostRows)],
                [
                    ("method", row => row.Text("method")),
                    ("file", row => row.Text("source")),
                    .. keys, Mean("p_a", "p_a"), Mean("spanning", "spanning"), Mean("largest", "largest_fraction"),
                    Mean("c_dense", "c_dense"),
                    ("c_dilute", row => row.Number("c_dilute_bound") is { } bound
                        ? $"< {Rounding.Number(bound)}" : Mean("", "c_dilute").Cell(row)),
                    ("note", row => row.Text("status") != "done" ? row.Text("status") : Printing.Flags(row.Flags)),
                ]));
        More(points.Count, MostRows, TableNames.Points, terminal);

        var noted = points.Where(row => row.Text("message") is not null).OrderBy(row => row.Text("status") != "failed").ToList();
        foreach (var row in noted.Take(MostNotes))
        {
            string label = $"{Label(row)}:", message = row.Text("message")!;
            terminal.Output.WriteLine(
                Printing.Plain(message.StartsWith(label, StringComparison.Ordinal) ? message : $"{label} {message}"));
        }
        More(noted.Count, MostNotes, TableNames.Points, terminal);

        if (thresholds.Count > 0)
        {
            console.Write(
                Printing.Table(
                    [.. thresholds.OrderBy(Rank).Take(MostRows)],
                    [
                        ("method", row => row.Text("method")),
                        ("criterion", row => row.Text("criterion")),
                        .. keys,
                        ("threshold", row =>
                            $"{row.Text("variable")} "
                            + (row["value"] is null
                                ? "not crossed"
                                : $"= {Mean("", "value").Cell(row)} {row.Text("unit")}".TrimEnd())),
                        ("above it", row => row.Text("direction")),
                        ("p_a", row => Rounding.Number(row.Number("p_a"))),
                        ("search", row => row.Text("search")),
                        ("doubts", row => Printing.Flags(row.Flags)),
                        ("note", row => row.Text("message")),
                    ]));
            More(thresholds.Count, MostRows, TableNames.Thresholds, terminal);
        }
        terminal.Output.WriteLine(Printing.Plain($"Tables are in {folder.Root}"));
    }

    private static (bool, bool, bool) Rank(StoredRow threshold) => (
        threshold.Text("criterion") != Names.Of(Criterion.SpanningInfinite) || threshold["value"] is null,
        threshold["search"] is null, threshold["value"] is null);

    private static (string Heading, Func<StoredRow, string?> Cell) Mean(string heading, string column) =>
        (heading, row => Rounding.Estimate(row.Number(column), row.Number(column + "_err")));

    private static void More(int rows, int shown, string table, Terminal terminal)
    {
        if (rows > shown)
            terminal.Output.WriteLine($"… and {rows - shown} more in the {table} table.");
    }
}
