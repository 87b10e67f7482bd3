using System.Globalization;
using Parquet;
using Parquet.Schema;
using PercolationActors.Model;

namespace PercolationActors.Storage.Tables;

/// <summary>A run of a table's rows, column by column.</summary>
public sealed record TableBlock(IReadOnlyList<string> Names, IReadOnlyDictionary<string, Array> Columns, int Length)
{
    public IEnumerable<StoredRow> Rows => Enumerable.Range(0, Length).Select(index => new StoredRow(this, index));
}

/// <summary>A column that the table lacks reads as null.</summary>
public readonly record struct StoredRow(TableBlock Block, int Index)
{
    public object? this[string column] => Block.Columns.GetValueOrDefault(column)?.GetValue(Index);

    public string? Text(string column) => (string?)this[column];

    public double? Number(string column) =>
        this[column] is { } value ? Convert.ToDouble(value, CultureInfo.InvariantCulture) : null;
}

/// <summary>Reads tables back, also while a run replaces their files.</summary>
public static class TableReader
{
    public static async Task<List<StoredRow>> ReadAllAsync(ResultsFolder folder, string table) =>
        await ReadAsync(folder, table).SelectMany(block => block.Rows).ToListAsync();

    /// <summary>At least one block, so that an empty table still tells its columns.</summary>
    public static async IAsyncEnumerable<TableBlock> ReadAsync(ResultsFolder folder, string table)
    {
        string directory = folder.Table(table);
        string[] files = Directory.Exists(directory) ? Directory.GetFiles(directory, "part-*.parquet") : [];
        if (files.Length == 0)
            throw new InputException(
                $"{directory}: the table is missing. Run the campaign again to rebuild it from the stored results.");
        foreach (string path in files.Order(StringComparer.Ordinal))
        {
            await using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            await using var reader = await NamingFile(path, () => ParquetReader.CreateAsync(stream));
            if (
                int.TryParse(reader.CustomMetadata.GetValueOrDefault(TableShard.FormatKey), out int format)
                && format > TableShard.FormatVersion)
                throw new InputException($"{path}: was written by a newer percolate (table format {format}). Update this one.");
            var fields = reader.Schema.GetDataFields();
            string[] names = [.. fields.Select(field => field.Name)];
            if (reader.RowGroupCount == 0)
                yield return new TableBlock(names, new Dictionary<string, Array>(), 0);
            for (int i = 0; i < reader.RowGroupCount; i++)
            {
                using var group = reader.OpenRowGroupReader(i);
                var columns = new Dictionary<string, Array>();
                foreach (var field in fields)
                    columns[field.Name] = await NamingFile(path, () => ReadColumnAsync(group, field));
                yield return new TableBlock(names, columns, (int)group.RowCount);
            }
        }
    }

    private static async Task<T> NamingFile<T>(string path, Func<Task<T>> read)
    {
        try
        {
            return await read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InvalidDataException(
                $"{path}: cannot be read ({error.Message}). Delete it and run the campaign again to rebuild it.");
        }
    }

    private static async Task<Array> ReadColumnAsync(ParquetRowGroupReader group, DataField field)
    {
        if (field.ClrType == typeof(double))
            return await ReadValuesAsync<double>(group, field);
        if (field.ClrType == typeof(long))
            return await ReadValuesAsync<long>(group, field);
        if (field.ClrType == typeof(bool))
            return await ReadValuesAsync<bool>(group, field);
        string?[] texts = new string?[group.RowCount];
        await group.ReadAsync(field, texts.AsMemory());
        return texts;
    }

    private static async Task<T?[]> ReadValuesAsync<T>(ParquetRowGroupReader group, DataField field) where T : struct
    {
        var values = new T?[group.RowCount];
        await group.ReadAsync<T>(field, values.AsMemory());
        return values;
    }
}
