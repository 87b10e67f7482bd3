using nietras.SeparatedValues;

namespace PercolationActors.Formats.Text;

/// <summary>A header and the rows of numbers below it, as a spreadsheet or a script saved them.</summary>
/// <param name="Separator">Null where the header is a single cell.</param>
/// <param name="Rows">Without blank ones and comments.</param>
public sealed record Sheet(char? Separator, Sheet.Row Header, IReadOnlyList<Sheet.Row> Rows)
{
    public const int MaxLineLength = 20_000, MaxTitleLines = 100;

    // The semicolon is first, so that a lone column keeps its decimal commas.
    private const string Separators = ";,\t|";

    /// <param name="Cells">Trimmed, and without the empty ones at the end.</param>
    public sealed record Row(int Line, string[] Cells);

    private readonly record struct Line(int Number, string Text)
    {
        public bool IsComment => Text.AsSpan().TrimStart().TrimStart('"') is ['#', ..];

        public bool QuotesPair => Text.AsSpan().Count('"') % 2 == 0;

        public bool IsNumbers => Text.Any(char.IsAsciiDigit) && Text.All(c => !char.IsLetter(c) || c is 'e' or 'E') && !IsComment;
    }

    /// <param name="isKnown">Tells a column's name from the words of a title.</param>
    public static Sheet Read(string text, string path, Func<string, bool> isKnown, int maxRows)
    {
        var lines = Lines(text, path, maxRows);
        string separators = Separators;
        if (lines.Count > 0 && Declared(lines[0].Text) is { } declared)
        {
            separators = declared.ToString();
            lines.RemoveAt(0);
        }
        var (separator, header, alone) = FindHeader([.. lines.Take(MaxTitleLines + 1)], separators, isKnown)
            ?? throw new InputException(
                $"{path}:1: no header; put the columns' names on the first line, as in species.B.count,graph.p");
        if (lines.Find(line => line.Number < header.Line && line.IsNumbers) is { Number: > 0 } stray)
            throw Error(
                path, stray, $"numbers above the header on line {header.Line}; move them below it, or start the line with #");

        var body = lines.FindAll(line => line.Number > header.Line && !line.IsComment);
        if (body.Find(line => !line.QuotesPair) is { Number: > 0 } open)
            throw Error(path, open, "a quote is not closed; close it on the same line");
        if (body.Count > maxRows)
            throw TooManyRows(path, body[maxRows].Number, maxRows);
        return new Sheet(alone ? null : separator, header, Split(body, separator).FindAll(row => row.Cells.Length > 0));
    }

    private static List<Line> Lines(string text, string path, int maxRows)
    {
        var lines = new List<Line>();
        int number = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (line.Length > MaxLineLength)
                throw new InputException(
                    $"{path}:{number}: longer than the limit of {MaxLineLength:N0} characters; check that it is the right file");
            // 0x1A ends the files of some old programs.
            if (line.ContainsAnyExcept(Separators + " \u00A0\"\u001A"))
                lines.Add(new Line(number, line.ToString()));
            if (lines.Count > 2 * maxRows)
                throw TooManyRows(path, number, maxRows);
        }
        return lines;
    }

    /// <summary>Excel's <c>sep=;</c> line.</summary>
    private static char? Declared(string line) =>
        line.TrimStart('"', ' ') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var mark, ..] && Separators.Contains(mark)
            ? mark
            : null;

    private static (char Separator, Row Header, bool Alone)? FindHeader(Line[] top, string separators, Func<string, bool> isKnown)
    {
        var readings = (
            from line in top
            where line.QuotesPair && !line.IsNumbers
            select separators
                .Select(separator => (Line: line, Separator: separator, Row: Split([line], separator)[0]))
                .MaxBy(split => (split.Row.Cells.Count(isKnown), line.Text.AsSpan().Count(split.Separator)))).ToList();
        bool Names(Row row, double share) =>
            row.Cells.Count(isKnown) is > 0 and var known && known >= share * row.Cells.Count(cell => cell.Length > 0);

        int found = readings.FindIndex(split => !split.Line.IsComment && Names(split.Row, 0.5));
        // NumPy writes its header as a comment.
        if (found < 0)
            found = readings.FindIndex(split => Names(split.Row, 1));
        // Otherwise the line above the numbers, so that its names can be complained of.
        if (found < 0 && Array.Find(top, line => line.IsNumbers) is var first)
            found = readings.FindLastIndex(split =>
                split.Row.Cells.Length > 0 && (first.Number == 0 || split.Line.Number < first.Number));
        if (found < 0)
            return null;
        var (at, mark, header) = readings[found];
        return (mark, header, separators.Length > 1 && !at.Text.Contains(mark));
    }

    /// <param name="lines">Each with its quotes in pairs, and so one row.</param>
    private static List<Row> Split(List<Line> lines, char separator)
    {
        using var reader = Sep.New(separator)
            .Reader(options =>
                options with
                {
                    HasHeader = false,
                    Unescape = true,
                    Trim = SepTrim.All,
                    DisableColCountCheck = true,
                })
            .FromText(string.Join('\n', lines.Select(line => line.Text)));
        var rows = new List<Row>(lines.Count);
        foreach (var row in reader)
        {
            int count = row.ColCount;
            while (count > 0 && row[count - 1].Span.IsWhiteSpace())
                count--;
            string[] cells = new string[count];
            for (int i = 0; i < count; i++)
                cells[i] = row[i].Span.Trim().ToString();
            rows.Add(new Row(lines[rows.Count].Number, cells));
        }
        return rows;
    }

    private static InputException Error(string path, Line line, string problem) =>
        new($"{path}:{line.Number}: `{ErrorText.Excerpt(line.Text)}`: {problem}");

    private static InputException TooManyRows(string path, int line, int maxRows) =>
        new($"{path}:{line}: more than the limit of {maxRows:N0} rows; sweep with ranges, or split the campaign");
}
