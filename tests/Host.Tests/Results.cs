using System.Security.Cryptography;
using DuckDB.NET.Data;
using PercolationActors.Storage;
using PercolationActors.Storage.State;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Host.Tests;

/// <summary>A results folder as others see it: through DuckDB, and as bytes.</summary>
internal static class Results
{
    /// <summary>Runs SQL in which each table goes by its name.</summary>
    public static List<object?[]> Query(string folder, string sql)
    {
        using var connection = new DuckDBConnection("Data Source=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = string.Concat(In(folder).Select(table =>
            $"create view {table} as from '{folder.Replace("'", "''", StringComparison.Ordinal)}/{table}/*.parquet';"));
        command.ExecuteNonQuery();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        var rows = new List<object?[]>();
        while (reader.Read())
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(i => reader.IsDBNull(i) ? null : reader.GetValue(i))]);
        return rows;
    }

    /// <summary>A released folder lacks the later ones.</summary>
    public static IEnumerable<string> In(string folder) =>
        TableNames.All.Where(table => Directory.Exists(Path.Combine(folder, table)));

    public static T Single<T>(string folder, string sql) => Assert.IsType<T>(Assert.Single(Query(folder, sql))[0]);

    public static void Copy(string folder, string target)
    {
        foreach (string file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(target, Path.GetRelativePath(folder, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    public static string[] TableFiles(string folder) =>
        [.. TableNames.All.SelectMany(table => Directory.GetFiles(Path.Combine(folder, table))).Order(StringComparer.Ordinal)];

    /// <summary>Each file's name and hash.</summary>
    public static string[] Fingerprint(string folder) =>
        [
            .. TableFiles(folder)
                .Select(path =>
                    $"{Path.GetRelativePath(folder, path)} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}"),
        ];

    public static CampaignStatus? Status(string folder) =>
        File.Exists(new ResultsFolder(folder).StatusFile) ? CampaignStatus.Read(new ResultsFolder(folder)) : null;

    /// <summary>The steps that the unfinished simulations have saved, added up from a base below any start-up.</summary>
    public static long SavedSteps(string folder)
    {
        try
        {
            return new CheckpointStore(new ResultsFolder(folder).Checkpoints).Steps().Values.Sum(step => step + 1_000_000);
        }
        catch (IOException)
        {
            // The run replaced a file just then.
            return 0;
        }
    }
}
