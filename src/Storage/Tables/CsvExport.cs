using System.Globalization;
using nietras.SeparatedValues;

namespace PercolationActors.Storage.Tables;

public static class CsvExport
{
    public static async Task WriteAsync(ResultsFolder folder, string table, TextWriter output)
    {
        using var csv = Open(output);
        IReadOnlyList<string>? names = null;
        await foreach (var block in TableReader.ReadAsync(folder, table))
        {
            if (names is null)
                WriteRow(csv, names = block.Names);
            foreach (var row in block.Rows)
                WriteRow(csv, names.Select(name => row[name]));
        }
    }

    public static string ToText(IEnumerable<object?[]> rows)
    {
        using var text = new StringWriter();
        using (var csv = Open(text))
        {
            foreach (var row in rows)
                WriteRow(csv, row);
        }
        return text.ToString();
    }

    internal static string Cell(object? value) => value switch
    {
        null => "",
        bool flag => flag ? "true" : "false",
        // A spreadsheet would run such text as a formula.
        string text and ['=' or '+' or '-' or '@' or '\t' or '\r', ..] => "'" + text,
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    private static SepWriter Open(TextWriter output) =>
        Sep.New(',').Writer(options => options with { Escape = true, WriteHeader = false }).To(output, leaveOpen: true);

    private static void WriteRow(SepWriter csv, IEnumerable<object?> values)
    {
        using var row = csv.NewRow();
        int column = 0;
        foreach (object? value in values)
            row[column++].Set(Cell(value));
    }
}
