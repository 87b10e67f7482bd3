using Akka.Configuration;
using Microsoft.Data.Sqlite;

namespace PercolationActors.Actors.Journals;

/// <param name="isInFolder">Whether the results folder's lock keeps other runs from it.</param>
internal sealed class SqliteJournal(string path, bool isInFolder) : Journal
{
    private const int IoError = 10;

    /// <summary>Null for SQLite's own locks.</summary>
    private string? vfs;

    public override bool IsShared => false;

    public override Config Settings => SettingsFor("SQLite.MS", Connection);

    private string Connection =>
        new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), Pooling = false, Vfs = vfs }.ToString();

    public override async Task OpenAsync(string campaignId, bool standby, CancellationToken stop)
    {
        try
        {
            await using var connection = new SqliteConnection(Connection);
            await connection.OpenAsync(CancellationToken.None);
            await using var check = new SqliteCommand("pragma quick_check(1)", connection);
            if (await check.ExecuteScalarAsync(CancellationToken.None) is string finding and not "ok")
                throw Failure(new InvalidDataException(finding));
            // A new database gets its first page here, so a full disk shows now and not as a journal that never starts.
            await using var first = new SqliteCommand("create table if not exists percolate (format integer)", connection);
            await first.ExecuteNonQueryAsync(CancellationToken.None);
        }
        catch (SqliteException error)
            when (error.SqliteErrorCode == IoError && isInFolder && vfs is null && !OperatingSystem.IsWindows())
        {
            // A mount without locks, as Lustre often is. SQLite can lock by making a directory, which a kill leaves behind.
            vfs = "unix-dotfile";
            if (Directory.Exists(path + ".lock"))
                Directory.Delete(path + ".lock");
            await OpenAsync(campaignId, standby, stop);
        }
        catch (SqliteException error)
        {
            throw Failure(error);
        }
    }

    public override Exception Failure(Exception cause) =>
        new IOException($"{path}: the journal cannot be used: {cause.GetBaseException().Message}", cause);
}
