using System.Globalization;

namespace PercolationActors.Storage.Tables;

/// <summary>Which file of <c>samples</c> and <c>cluster_sizes</c> holds a point's rows.</summary>
internal static class Sharding
{
    public const int Count = 16;

    public static int Of(string pointId) => int.Parse(pointId.AsSpan(0, 2), NumberStyles.HexNumber, null) % Count;

    public static string FileName(int shard) => $"part-{shard:00}.parquet";
}
