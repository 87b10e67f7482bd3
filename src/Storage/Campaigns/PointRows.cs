using System.Collections.Immutable;
using System.Globalization;
using nietras.SeparatedValues;
using PercolationActors.Formats.Text;

namespace PercolationActors.Storage.Campaigns;

/// <param name="Values">One for each of the table's keys; for a sequence, its place among the column's distinct ones.</param>
internal sealed record PointRow(int Line, double[] Values);

/// <summary>The table that <c>points</c> names.</summary>
/// <param name="Keys">In the order of the columns.</param>
internal sealed record PointRows(string Path, int HeaderLine, ImmutableArray<string> Keys, ImmutableArray<PointRow> Rows)
{
    /// <summary>For each column, its distinct sequences in the order of the rows; none in a column of numbers.</summary>
    private IReadOnlyList<string>[] Sequences { get; init; } = [];

    private MolarUnit?[] Units { get; init; } = [];

    private ImmutableArray<string> LeftOut { get; init; } = [];

    /// <summary>Without a table, one row that sets nothing.</summary>
    public static PointRows None { get; } = new("", 0, [], [new PointRow(0, [])]);

    /// <summary>Puts each column in its key's place among the settings, as a list that is then checked like any other.</summary>
    public static PointRows Apply(string path, Setting root)
    {
        var file = TextFile.Read(path, Limits.TableBytes);
        var known = new TableKeys(root);
        var sheet = Sheet.Read(file.Text, path, heading => known.Find(heading) is not null, Limits.TableRows);
        int[] remarks = [.. Enumerable.Range(0, sheet.Header.Cells.Length).Where(column => HoldsRemarks(sheet, column, known))];
        var columns = ReadHeader(sheet.Header, remarks, known, path, file.IsLegacy);
        if (sheet.Rows.Count == 0)
            throw new InputException($"{path}:{sheet.Header.Line}: no rows below the header; add one for each point");

        // A comma in a remark says nothing of how the numbers are written.
        var numbers = new SheetNumbers(sheet with
        {
            Rows = [.. sheet.Rows.Select(row =>
                row with
                {
                    Cells = [.. row.Cells.Select((cell, i) => remarks.Contains(i) ? "" : MolarUnit.Split(cell).Number)],
                })],
        });
        var named = columns.Select(column => column.Index).Concat(remarks).ToHashSet();
        var rows = ImmutableArray.CreateBuilder<PointRow>(sheet.Rows.Count);
        foreach (var row in sheet.Rows)
        {
            for (int i = 0; i < row.Cells.Length; i++)
            {
                if (row.Cells[i].Length > 0 && !named.Contains(i))
                {
                    throw new InputException(
                        $"{path}:{row.Line}: column {i + 1}: \"{ErrorText.Excerpt(row.Cells[i])}\" has no heading; "
                            + "name or remove the column"
                            + (sheet.Separator == ',' ? ", and write numbers without commas" : ""));
                }
            }
            rows.Add(new PointRow(row.Line, [.. columns.Select(column => column.Read(row, numbers))]));
        }
        var table = new PointRows(path, sheet.Header.Line, [.. columns.Select(column => column.Key.Name)], rows.MoveToImmutable())
        {
            Sequences = [.. columns.Select(column => column.Sequences.Keys)],
            Units = [.. columns.Select(column => column.Unit)],
            LeftOut = [.. remarks.Select(column => ErrorText.Excerpt(sheet.Header.Cells[column]))],
        };
        foreach (var (k, (_, key, heading)) in columns.Index())
        {
            var cells = table.Rows.Select(row =>
                heading with
                {
                    Line = row.Line,
                    Value = key.Key.SweepsText || table.Units[k] is not null ? table.Spell(row, k) : row.Values[k],
                });
            key.Set(heading with { Value = cells.ToList() });
        }
        return table;
    }

    /// <summary>The rows in one spelling, so that saving the table in another way changes nothing.</summary>
    public PointTable ToTable()
    {
        using var writer = Sep.New(',').Writer(options => options with { Escape = true }).ToText();
        var seen = new HashSet<string>();
        foreach (var row in Rows)
        {
            string[] cells = [.. row.Values.Select((_, k) => Spell(row, k))];
            if (!seen.Add(string.Join(',', cells)))
                continue;
            using var line = writer.NewRow();
            for (int k = 0; k < cells.Length; k++)
                line[Keys[k].ReplaceLineEndings(" ")].Set(cells[k]);
        }
        return new PointTable(Keys, writer.ToString().ReplaceLineEndings("\n")) { LeftOut = LeftOut };
    }

    /// <summary>How messages name the rows, whatever the order of rows and columns.</summary>
    public ImmutableArray<string> Labels()
    {
        int[] order = [.. Enumerable.Range(0, Keys.Length).OrderBy(k => Keys[k], StringComparer.Ordinal)];
        string Label(PointRow row) =>
            string.Join(' ', order.Select(k => $"{Keys[k]}={Spell(row, k)}"));
        return [.. Rows.Select(row => $"({Label(row)})").Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>Points a complaint about a whole system at the row that gave it.</summary>
    public InputException Blame(PointRow row, InputException error) =>
        $"{Path}:{HeaderLine}:" is var header && error.Message.StartsWith(header, StringComparison.Ordinal)
            ? new($"{Path}:{row.Line}:{error.Message[header.Length..]}")
            : new($"{Path}:{row.Line}: with this row, {error.Message}");

    private string Spell(PointRow row, int column) => Sequences[column].Count > 0
        ? Sequences[column][(int)row.Values[column]]
        : row.Values[column].ToString("R", CultureInfo.InvariantCulture) + Units[column]?.Name;

    /// <summary>
    /// A column of numbers under an unknown heading may be a key's, so it is an error unless it is called remarks.
    /// </summary>
    private static bool HoldsRemarks(Sheet sheet, int column, TableKeys known)
    {
        string heading = sheet.Header.Cells[column];
        if (heading.Length == 0 || known.Find(heading) is not null
            || !sheet.Header.Cells.Any(other => known.Find(other) is not null))
            return false;
        string[] cells = [.. sheet.Rows.Select(row => row.Cells.ElementAtOrDefault(column) ?? "").Where(cell => cell.Length > 0)];
        return heading.ToLowerInvariant().TrimEnd('s') is "remark" or "note" or "comment" or "label" or "description"
            || !known.IsNearlyKey(heading)
                && (cells.Length == 0 || cells.Any(cell => cell.Any(c => char.IsLetter(c) && c is not ('e' or 'E'))));
    }

    private static List<Column> ReadHeader(Sheet.Row header, int[] remarks, TableKeys known, string path, bool isLegacy)
    {
        var columns = new List<Column>();
        foreach (var (index, name) in header.Cells.Index().Where(cell => cell.Item.Length > 0 && !remarks.Contains(cell.Index)))
        {
            var heading = new Setting(path, header.Line, $"column {index + 1} ({ErrorText.Excerpt(name)})", null);
            var key = known.Find(name) ?? throw heading.Error(isLegacy && !System.Text.Ascii.IsValid(name)
                ? TextFile.AmbiguousName
                : known.Explain(name));
            if (columns.Find(other => other.Key.Overlaps(key)) is { } first)
                throw heading.Error($"{first.Key.Name} is given too, in column {first.Index + 1}; keep one of them");
            columns.Add(new Column(index, key, heading));
        }
        return columns;
    }

    private sealed record Column(int Index, TableKey Key, Setting Heading)
    {
        private bool? hasUnits;

        public OrderedDictionary<string, int> Sequences { get; } = [];

        /// <summary>The heading's, or else the first row's.</summary>
        public MolarUnit? Unit { get; private set; } = Key.Unit;

        public double Read(Sheet.Row row, SheetNumbers numbers)
        {
            string text = row.Cells.ElementAtOrDefault(Index) ?? "";
            var cell = Heading with { Line = row.Line, Value = text };
            return text.Length == 0
                ? throw cell.Error("empty; give every row a value in every column, with the header's separator between them")
                : Key.Key.SweepsText ? PlaceOf(Sequence.Abbreviate(cell.Locate(() => Sequence.Expand(text, foreignLetter: null))))
                : Key.Key == SpeciesKeys.Concentration ? cell.Locate(() => Concentration(text, numbers))
                : cell.Locate(() => numbers.Read(text, Key.IsWhole, share: Key.Name == GraphKeys.P.Path)) + 0.0;
        }

        private double Concentration(string text, SheetNumbers numbers)
        {
            var (number, written) = MolarUnit.Split(text);
            if (written is null && char.IsAsciiDigit(text[0]) && char.IsLetter(text[^1]))
                throw new InputException($"the unit of \"{ErrorText.Excerpt(text)}\" is not known; use {MolarUnit.Known}");
            double value = numbers.Read(number, whole: false, share: false) + 0.0;
            var own = written ?? Key.Unit;
            if (value != 0 && (hasUnits ??= own is not null) != (own is not null))
                throw new InputException(
                    "some values of this column have a unit and some have none; give one to all, or to none");
            return own is null ? value : (Unit ??= own).From(value, own);
        }

        private int PlaceOf(string sequence) =>
            Sequences.TryAdd(sequence, Sequences.Count, out int place) ? Sequences.Count - 1 : place;
    }
}
