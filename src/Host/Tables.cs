using PercolationActors.Storage;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Host;

/// <summary>The two tables that hold a run's answer.</summary>
internal sealed record Tables(List<StoredRow> Points, List<StoredRow> Thresholds)
{
    public static async Task<Tables> ReadAsync(ResultsFolder folder) => new(
        await TableReader.ReadAllAsync(folder, TableNames.Points), await TableReader.ReadAllAsync(folder, TableNames.Thresholds));
}
