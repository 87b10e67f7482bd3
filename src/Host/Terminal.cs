using PercolationActors.Host.Display;
using Spectre.Console;

namespace PercolationActors.Host;

/// <summary>Results go to <paramref name="Output"/>, progress and errors to <paramref name="Error"/>.</summary>
/// <param name="IsLive">Whether a person is watching, as opposed to a job log.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool IsLive)
{
    private const int UsualWidth = 80, LeastWidth = 40;

    /// <summary>Of the window; null in a job log.</summary>
    public int? Window { get; init; }

    public int Width => Math.Max(LeastWidth, Window ?? UsualWidth);

    public static Terminal OfConsole() => new(Console.Out, Console.Error, IsLive: !Console.IsErrorRedirected)
    {
        Window = !(Console.IsOutputRedirected && Console.IsErrorRedirected) && Console.WindowWidth > 0 ? Console.WindowWidth
            : int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out int columns) ? columns : null,
    };

    /// <summary>Prints a paragraph of results, in lines that fit.</summary>
    public void Say(string text) => Output.WriteLine(Printing.Wrapped(text, Width));

    /// <summary>Prints a command that can be pasted, in lines that fit.</summary>
    public void Suggest(string command) => Output.WriteLine(Printing.WrappedCommand(command, Width));

    /// <summary>A job log keeps each message on one line, so that it can be searched.</summary>
    public string Fitted(string message) => Window is null ? Printing.Plain(message) : Printing.Wrapped(message, Width);

    public void Warn(string message) => Error.WriteLine(Fitted(message));

    /// <summary>
    /// Leaves out the columns that are empty throughout, and the last ones that do not fit. Cells are text, never markup.
    /// </summary>
    /// <param name="needed">So many of the first columns stay in any case. If they do not fit, each row is a paragraph.</param>
    public void Table<T>(IReadOnlyList<T> rows, int needed, params IEnumerable<(string Heading, Func<T, string?> Cell)> columns)
    {
        const int Gap = 2;
        var shown = columns.Index().Where(column => rows.Any(row => !string.IsNullOrEmpty(column.Item.Cell(row)))).ToList();
        int WidthOf((string Heading, Func<T, string?> Cell) column) =>
            Math.Max(column.Heading.Length, rows.Max(row => column.Cell(row)?.Length ?? 0)) + Gap;
        bool TooWide() => shown.Sum(column => WidthOf(column.Item)) - Gap > Width;
        while (shown.Count > 1 && shown[^1].Index >= needed && TooWide())
            shown.RemoveAt(shown.Count - 1);
        if (TooWide())
        {
            foreach (var row in rows)
                Paragraph(columns.Select(column => (column.Heading, column.Cell(row))));
            Output.WriteLine();
            return;
        }
        var grid = new Grid();
        shown.ForEach(column => grid.AddColumn(new GridColumn().PadRight(column.Index == shown[^1].Index ? 0 : Gap)));
        grid.AddRow([.. shown.Select(
            column => new Text(Printing.Plain(column.Item.Heading), new Style(decoration: Decoration.Bold)))]);
        foreach (var row in rows)
            grid.AddRow([.. shown.Select(column => new Text(Printing.Plain(column.Item.Cell(row) ?? "")))]);

        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Output),
            Ansi = IsLive && !Console.IsOutputRedirected ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = Width;
        console.Write(grid);
        Output.WriteLine();
    }

    private void Paragraph(IEnumerable<(string Heading, string? Cell)> row)
    {
        string Unbroken(string cell) => cell.Length <= Width / 2 ? cell.Replace(' ', '\u00A0') : cell;
        Say(string.Join(", ", row.Where(entry => !string.IsNullOrEmpty(entry.Cell))
            .Select(entry => $"{entry.Heading}: {Unbroken(entry.Cell!)}")));
    }
}
