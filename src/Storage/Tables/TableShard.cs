using System.Runtime.CompilerServices;
using Parquet;
using PercolationActors.Formats;

namespace PercolationActors.Storage.Tables;

/// <summary>What a table's rows came from, kept in each file's metadata.</summary>
/// <param name="Points">The campaign's table of points as CSV, if it has one.</param>
public sealed record Provenance(string Name, string Campaign, string? Points = null)
{
    public const string NameKey = "percolate.name", CampaignKey = "percolate.campaign", VersionKey = "percolate.version";
}

/// <summary>
/// One file of a table. Its stamp says which rows it holds, so a run rewrites only the shards that have changed.
/// </summary>
internal sealed class TableShard(ResultsFolder folder, string table, int index)
{
    public const int FormatVersion = 1;
    public const string FormatKey = "percolate.format_version";
    private const string StampKey = "percolate.rows";
    private const int RowsPerGroup = 100_000;

    private readonly string path = Path.Combine(folder.Table(table), Sharding.FileName(index));
    private string? knownStamp;

    public bool Exists => File.Exists(path);

    public async Task<bool> HoldsAsync(string stamp)
    {
        if (!Exists)
            return false;
        try
        {
            if (knownStamp is null)
            {
                await using var reader = await ParquetReader.CreateAsync(path);
                knownStamp = reader.CustomMetadata.GetValueOrDefault(StampKey);
            }
            return knownStamp == stamp;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Whatever the damage, the stored results give the file back.
            return false;
        }
    }

    public async Task WriteAsync<TRow>(Columns<TRow> columns, IEnumerable<TRow> rows, Provenance provenance, string stamp)
    {
        using var file = new AtomicFile(path, folder.Fence);
        await using (var writer = await ParquetWriter.CreateAsync(columns.Schema, file.Stream))
        {
            var metadata = new Dictionary<string, string>
            {
                [FormatKey] = $"{FormatVersion}",
                [Provenance.VersionKey] = Product.Version,
                [Provenance.NameKey] = provenance.Name,
                [Provenance.CampaignKey] = provenance.Campaign,
                [StampKey] = stamp,
            };
            if (provenance.Points is { } points)
                metadata["percolate.points"] = points;
            writer.CustomMetadata = metadata;
            foreach (var chunk in rows.Chunk(RowsPerGroup))
            {
                using var group = writer.CreateRowGroup();
                await columns.WriteAsync(group, chunk);
                DropEmptyRanges(group);
            }
        }
        file.Commit();
        knownStamp = stamp;
    }

    /// <summary>Parquet.Net gives a column of nulls the minimum and maximum 0, which a reader may take for its values.</summary>
    private static void DropEmptyRanges(ParquetRowGroupWriter group)
    {
        foreach (var column in MetadataOf(group).Columns.Select(chunk => chunk.MetaData!))
        {
            if (column.Statistics?.NullCount == column.NumValues)
                column.Statistics = new() { NullCount = column.NumValues };
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_owGroup")]
    private static extern ref Parquet.Meta.RowGroup MetadataOf(ParquetRowGroupWriter group);
}
