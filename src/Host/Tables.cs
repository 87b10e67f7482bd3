using PercolationActors.Storage;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Host;

/// <summary>The tables that hold a run's answer.</summary>
internal sealed record Tables(List<StoredRow> Points, List<StoredRow> Thresholds)
{
    public List<StoredRow> Pairs { get; init; } = [];

    public static async Task<Tables> ReadAsync(ResultsFolder folder) => new(
        await TableReader.ReadAllAsync(folder, TableNames.Points), await TableReader.ReadAllAsync(folder, TableNames.Thresholds))
    { Pairs = await TableReader.ReadIfAnyAsync(folder, TableNames.Pairs) };
}
