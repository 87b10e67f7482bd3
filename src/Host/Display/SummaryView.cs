using PercolationActors.Report;
using PercolationActors.Storage;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Host.Display;

/// <summary>
/// What a finished run prints: its tables in short, and last of all the answer, its doubts and the report's path.
/// </summary>
internal static class SummaryView
{
    private const int MostPoints = 16, MostThresholds = 12;

    /// <summary>The answer is to stay on the screen.</summary>
    private const int LastLines = 10;

    /// <param name="campaign">Null for an analysis.</param>
    public static async Task PrintAsync(
        ResultsFolder folder, Tables tables, IReadOnlyList<string> sweptKeys, Campaign? campaign, Terminal terminal)
    {
        var (points, thresholds) = tables;
        var findings = await FindingsAsync(folder, campaign, terminal);
        (string Heading, Func<StoredRow, string?> Cell)[] place =
        [
            ("method", row => campaign is null || campaign.Methods.Length == 1 ? null : row.Text("method")),
            ("file", row => row["source"] is null ? null : Path.GetFileName(row.Text("source"))),
            .. sweptKeys.Select(key => (Short(key), (Func<StoredRow, string?>)(row => findings?.ValueOf(row, key)))),
        ];
        void More(int rows, int shown, string table)
        {
            if (rows <= shown)
                return;
            terminal.Say($"… and {rows - shown} more. This shows them all:");
            terminal.Suggest($"percolate export {Quoted(folder.Root)} --table {table}");
        }

        bool binds = points.Any(row => row["p_a"] is not null);
        terminal.Table([.. points.Take(MostPoints)], needed: place.Length + 4,
        [
            .. place,
            ("note", row => row.Text("status") != "done" ? row.Text("status") : row.Flags == Flag.None ? null : "flagged"),
            Mean("c_dense", "c_dense"),
            ("c_dilute", row =>
                row.Number("c_dilute_bound") is { } bound ? $"< {Rounding.Number(bound)}" : Mean("", "c_dilute").Cell(row)),
            .. binds ? [Mean("spanning", "spanning"), Mean("p_a", "p_a"), Mean("largest", "largest_fraction")]
                : new[] { Mean("S(q)", "structure_factor") },
        ]);
        More(points.Count, MostPoints, TableNames.Points);

        var found = thresholds.Where(row => row["value"] is not null).OrderBy(Rank).ToList();
        int variables = found.DistinctBy(row => row.Text("variable")).Count();
        if (found.Count > 0)
        {
            terminal.Table([.. found.Take(MostThresholds)], needed: place.Length + 3,
            [
                .. place,
                ("along", row => variables > 1 ? Short(row.Text("variable")!) : null),
                (variables > 1 ? "threshold" : $"{Short(found[0].Text("variable")!)} threshold",
                    row => $"{Mean("", "value").Cell(row)} {row.Text("unit")}".TrimEnd()),
                ("criterion", row => row.Text("criterion")),
                ("above", row => row.Text("direction")),
                ("search", row => row.Text("search")),
            ]);
            More(found.Count, MostThresholds, TableNames.Thresholds);
        }

        if (findings is not null)
            Print(findings, terminal);
    }

    /// <summary>The results are safe by now, so any trouble is only a warning.</summary>
    private static async Task<Findings?> FindingsAsync(ResultsFolder folder, Campaign? campaign, Terminal terminal)
    {
        try
        {
            return await Findings.ReadAsync(folder, campaign);
        }
        catch (Exception error)
        {
            terminal.Warn($"warning: The results are safe, but could not be summed up: {error.Message}");
            return null;
        }
    }

    /// <summary>What does not fit under the answer goes above it.</summary>
    private static void Print(Findings findings, Terminal terminal)
    {
        int Lines(string text) => Printing.Wrapped(text, terminal.Width).Split('\n').Length;
        int room = LastLines - 1 - Lines(findings.Answer);
        string[] doubts = [.. findings.Doubts];
        int below = doubts.TakeWhile(doubt => (room -= Lines(doubt)) >= 0).Count();
        foreach (string text in findings.Others.Concat(doubts.Skip(below)))
            terminal.Say(text);
        if (findings.Others.Count + doubts.Length > below)
            terminal.Output.WriteLine();
        foreach (string text in doubts.Take(below).Prepend(findings.Answer))
            terminal.Say(text);
    }

    /// <summary>Without its table's name, such as B.count.</summary>
    public static string Short(string key) => key[(key.IndexOf('.', StringComparison.Ordinal) + 1)..];

    private static string Quoted(string path) => path.All(c => char.IsAsciiLetterOrDigit(c) || "._-/:\\".Contains(c)) ? path
        : $"'{path.Replace("'", OperatingSystem.IsWindows() ? "''" : "'\\''", StringComparison.Ordinal)}'";

    private static (bool, bool, bool) Rank(StoredRow threshold) => (
        threshold.Text("criterion") != Names.Of(Criterion.SpanningInfinite), threshold["search"] is null,
        threshold.Text("criterion") != Names.Of(Criterion.Spanning));

    private static (string Heading, Func<StoredRow, string?> Cell) Mean(string heading, string column) =>
        (heading, row => Rounding.Estimate(row.Number(column), row.Number(column + "_err")));
}
