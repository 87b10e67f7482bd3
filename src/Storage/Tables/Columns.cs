using Parquet;
using Parquet.Schema;

namespace PercolationActors.Storage.Tables;

/// <summary>A table's flat, nullable columns, and how each is read off a row.</summary>
internal sealed class Columns<TRow>
{
    private readonly List<(DataField Field, Func<ParquetRowGroupWriter, TRow[], Task> Write)> columns = [];

    public ParquetSchema Schema => new(columns.Select(column => column.Field));

    public IEnumerable<string> Names => columns.Select(column => column.Field.Name);

    public Columns<TRow> Text(string name, Func<TRow, string?> value)
    {
        var field = new DataField<string>(name, nullable: true);
        columns.Add((field, (group, rows) => group.WriteAsync(field, Array.ConvertAll(rows, row => value(row)))));
        return this;
    }

    public Columns<TRow> Integer(string name, Func<TRow, long?> value) => Add(name, value);

    public Columns<TRow> Boolean(string name, Func<TRow, bool?> value, string after)
    {
        var added = Add(name, value).columns[^1];
        columns.RemoveAt(columns.Count - 1);
        columns.Insert(columns.FindIndex(column => column.Field.Name == after) + 1, added);
        return this;
    }

    public Columns<TRow> Number(string name, Func<TRow, double?> value) =>
        Add<double>(name, row => value(row) is { } number && double.IsFinite(number) ? number : null);

    /// <summary>Two columns: the mean, and its error as <c>_err</c>.</summary>
    public Columns<TRow> Mean(string name, Func<TRow, Estimate?> value) =>
        Number(name, row => value(row)?.Mean).Number(name + "_err", row => value(row)?.Error);

    public Columns<TRow> Each<T>(IEnumerable<T> items, Func<Columns<TRow>, T, Columns<TRow>> add) => items.Aggregate(this, add);

    public async Task WriteAsync(ParquetRowGroupWriter group, TRow[] rows)
    {
        foreach (var column in columns)
            await column.Write(group, rows);
    }

    private Columns<TRow> Add<T>(string name, Func<TRow, T?> value) where T : struct
    {
        var field = new DataField<T?>(name);
        columns.Add((field, (group, rows) => group.WriteAsync<T>(field, Array.ConvertAll(rows, row => value(row)).AsMemory())));
        return this;
    }
}
