using System.Globalization;
using Parquet;
using Parquet.Schema;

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

    public Flag Flags => FlagCodes.Parse(Text("flags"));

    public string? Text(string column) => (string?)this[column];

    public double? Number(string column) => Block.Columns.GetValueOrDefault(column) switch
    {
        double?[] numbers => numbers[Index],
        long?[] integers => integers[Index],
        var other => other?.GetValue(Index) is { } value ? Convert.ToDouble(value, CultureInfo.InvariantCulture) : null,
    };
}

/// <summary>Reads tables back, also while a run replaces their files.</summary>
public static class TableReader
{
    private const string PointId = "point_id";

    public static bool Exists(ResultsFolder folder, string table) => FilesOf(folder, table).Length > 0;

    public static async Task<List<StoredRow>> ReadAllAsync(ResultsFolder folder, string table) =>
        await ReadAsync(folder, table).SelectMany(block => block.Rows).ToListAsync();

    /// <summary>For a table that released folders lack.</summary>
    public static async Task<List<StoredRow>> ReadIfAnyAsync(ResultsFolder folder, string table) =>
        Exists(folder, table) ? await ReadAllAsync(folder, table) : [];

    /// <summary>At least one block, so that an empty table still tells its columns.</summary>
    public static async IAsyncEnumerable<TableBlock> ReadAsync(ResultsFolder folder, string table)
    {
        foreach (string path in RequiredFilesOf(folder, table))
        {
            await using var stream = Open(path);
            await using var reader = await ReaderOfAsync(path, stream);
            var fields = reader.Schema.GetDataFields();
            if (reader.RowGroupCount == 0)
                yield return ReleasedFlags.AddTo(
                    new([.. fields.Select(field => field.Name)], new Dictionary<string, Array>(), 0));
            for (int i = 0; i < reader.RowGroupCount; i++)
            {
                using var group = reader.OpenRowGroupReader(i);
                yield return ReleasedFlags.AddTo(await ReadBlockAsync(path, group, fields));
            }
        }
    }

    /// <summary>Some columns of some points' rows in <c>samples</c> or <c>cluster_sizes</c>, without reading the rest.</summary>
    public static async IAsyncEnumerable<StoredRow> ReadPointsAsync(
        ResultsFolder folder, string table, IEnumerable<string> pointIds, params string[] columns)
    {
        var byFile = pointIds.ToLookup(id => Sharding.FileName(Sharding.Of(id)));
        foreach (string path in FilesOf(folder, table).Where(path => byFile.Contains(Path.GetFileName(path))))
        {
            await using var stream = Open(path);
            await using var reader = await ReaderOfAsync(path, stream);
            var fields = reader.Schema.GetDataFields();
            HashSet<string?> wanted = [.. byFile[Path.GetFileName(path)]], unseen = [.. wanted];
            for (int i = 0; i < reader.RowGroupCount; i++)
            {
                using var group = reader.OpenRowGroupReader(i);
                var ids = (string?[])(await ReadBlockAsync(path, group, fields.Where(f => f.Name == PointId))).Columns[PointId];
                int[] rows = [.. Enumerable.Range(0, ids.Length).Where(row => wanted.Contains(ids[row]))];
                if (rows.Length == 0)
                    continue;
                var block = await ReadBlockAsync(path, group, fields.Where(f => f.Name == PointId || columns.Contains(f.Name)));
                foreach (int row in rows)
                {
                    unseen.Remove(ids[row]);
                    yield return new StoredRow(block, row);
                }
                // A point's rows lie together.
                if (unseen.Count == 0 && rows[^1] < ids.Length - 1)
                    break;
            }
        }
    }

    /// <summary>The <c>percolate.*</c> entries of a table's first file.</summary>
    public static async Task<IReadOnlyDictionary<string, string>> ReadMetadataAsync(ResultsFolder folder, string table)
    {
        string path = RequiredFilesOf(folder, table)[0];
        await using var stream = Open(path);
        await using var reader = await ReaderOfAsync(path, stream);
        return reader.CustomMetadata;
    }

    private static string[] FilesOf(ResultsFolder folder, string table) => Directory.Exists(folder.Table(table))
        ? [.. Directory.GetFiles(folder.Table(table), "part-*.parquet").Order(StringComparer.Ordinal)]
        : [];

    private static string[] RequiredFilesOf(ResultsFolder folder, string table) =>
        FilesOf(folder, table) is { Length: > 0 } files
            ? files
            : throw new InputException(
                $"{folder.Table(table)}: the table is missing. Run the campaign again to rebuild it from the stored results.");

    private static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static async Task<ParquetReader> ReaderOfAsync(string path, Stream stream)
    {
        var reader = await NamingFile(path, () => ParquetReader.CreateAsync(stream));
        return int.TryParse(reader.CustomMetadata.GetValueOrDefault(TableShard.FormatKey), out int format)
            && format > TableShard.FormatVersion
            ? throw new InputException($"{path}: was written by a newer percolate (table format {format}). Update this one.")
            : reader;
    }

    private static async Task<TableBlock> ReadBlockAsync(string path, ParquetRowGroupReader group, IEnumerable<DataField> fields)
    {
        var columns = new OrderedDictionary<string, Array>();
        foreach (var field in fields)
            columns[field.Name] = await NamingFile(path, () => ReadColumnAsync(group, field));
        return new TableBlock([.. columns.Keys], columns, (int)group.RowCount);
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
