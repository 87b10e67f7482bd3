using Spectre.Console;

namespace PercolationActors.Host.Display;

/// <summary>How numbers and users' text look on a terminal.</summary>
internal static class Printing
{
    /// <summary>Without control characters, which a terminal would obey.</summary>
    public static string Plain(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));

    public static string Duration(double seconds) => Math.Round(seconds) switch
    {
        < 60 and var s => $"{s:0} s",
        < 3600 and var s => $"{Math.Floor(s / 60):0} min {s % 60:0} s",
        < 2 * 86400 and var s => $"{Math.Floor(s / 3600):0} h {Math.Floor(s % 3600 / 60):0} min",
        var s => $"{s / 86400:0.#} days",
    };

    public static string Flags(Flag flags) =>
        string.Join(", ", FlagCodes.Each(flags).Select(flag => Names.Of(flag).Replace('_', ' ')));

    public static string Bytes(double bytes) => bytes switch
    {
        < 1e6 => $"{Math.Ceiling(bytes / 1e3):0} kB",
        < 1e9 => $"{bytes / 1e6:0.#} MB",
        _ => $"{bytes / 1e9:0.#} GB",
    };

    public static string Speed(double beadStepsPerSecond) => $"{beadStepsPerSecond / 1e6:0} M bead-steps/s";

    /// <summary>Leaves out the columns that are empty throughout. Cells are text, never markup.</summary>
    public static Table Table<T>(IReadOnlyList<T> rows, params IEnumerable<(string Heading, Func<T, string?> Cell)> columns)
    {
        var shown = columns.Where(column => rows.Any(row => !string.IsNullOrEmpty(column.Cell(row)))).ToList();
        var table = new Table().Border(TableBorder.Simple);
        foreach (var column in shown)
            table.AddColumn(new TableColumn(new Text(Plain(column.Heading), new Style(decoration: Decoration.Bold))));
        foreach (var row in rows)
            table.AddRow(shown.Select(column => new Text(Plain(column.Cell(row) ?? ""))));
        return table;
    }
}
