using System.Diagnostics;
using Npgsql;
using PercolationActors.Actors.Cluster;

namespace PercolationActors.Actors.Journals;

/// <param name="Expires">Null if nobody has ever held it.</param>
internal sealed record LeaseHolder(string? Address, DateTime? Expires, bool IsLive);

/// <summary>
/// The right to write a campaign, for one term: a row that expires by the database's clock. The holder counts it as lost a
/// little before that, by its own clocks, and never takes it up again.
/// </summary>
internal sealed class PostgresLease(string connectionString, string campaignId, string? address, TimeSpan duration)
    : IAsyncDisposable
{
    private const double SafeShare = 0.9;

    private readonly NpgsqlDataSource database = NpgsqlDataSource.Create(connectionString);
    private readonly string holder = Guid.NewGuid().ToString("N");
    private readonly TaskCompletionSource lost = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile Renewal? renewal;

    /// <summary>Fails when the lease, once held, is lost.</summary>
    public Task Lost => lost.Task;

    // Both clocks: one stands still while a machine is suspended, and the other can be set back.
    public bool IsHeld => renewal is { } last && !lost.Task.IsCompleted
        && Stopwatch.GetElapsedTime(last.Timestamp) < SafeShare * duration && DateTime.UtcNow - last.Time < SafeShare * duration;

    private TimeSpan RenewEvery => TimeSpan.FromSeconds(Math.Min(1, duration.TotalSeconds / 10));

    public async Task CreateTableAsync()
    {
        // Two that create it at once would collide, "if not exists" or not.
        await using var command = database.CreateCommand("""
            select pg_advisory_xact_lock(7301);
            create table if not exists percolate_lease (
                campaign text primary key, holder text not null, address text, expires timestamptz not null)
            """);
        await command.ExecuteNonQueryAsync();
    }

    /// <summary>Null while the database is away.</summary>
    public Task<LeaseHolder?> ReadAsync(CancellationToken cancel) =>
        TryAsync(
            "select address, expires, expires > now() from percolate_lease where campaign = @campaign",
            row =>
                row is null
                    ? new LeaseHolder(null, null, false)
                    : new LeaseHolder(row[0] as string, (DateTime)row[1], (bool)row[2]),
            cancel);

    /// <summary>Waits for the lease, and then keeps renewing it until <paramref name="over"/>.</summary>
    public async Task AcquireAsync(CancellationToken over)
    {
        while ((renewal = await ClaimAsync(over)) is null)
            await Task.Delay(RenewEvery, over);
        _ = Task.Run(() => KeepAsync(over), over);
    }

    /// <summary>Called before every write.</summary>
    public void Require()
    {
        if (!IsHeld)
            throw Loss();
    }

    public async ValueTask DisposeAsync()
    {
        lost.TrySetCanceled();
        if (renewal is not null)
            await TryAsync(
                "update percolate_lease set expires = now() where campaign = @campaign and holder = @holder",
                row => row,
                CancellationToken.None);
        await database.DisposeAsync();
    }

    private static TermEndedException Loss() => new("The lease on the campaign has run out.");

    private async Task KeepAsync(CancellationToken over)
    {
        while (IsHeld)
        {
            await Task.Delay(RenewEvery, over);
            if (IsHeld && await ClaimAsync(over) is { } renewed && IsHeld)
                renewal = renewed;
        }
        lost.TrySetException(Loss());
    }

    /// <summary>
    /// Null if another holds it, or the database is away. The time is taken before asking, to err on the safe side.
    /// </summary>
    private Task<Renewal?> ClaimAsync(CancellationToken cancel)
    {
        var asked = new Renewal(Stopwatch.GetTimestamp(), DateTime.UtcNow);
        return TryAsync(
            """
            insert into percolate_lease as lease values (@campaign, @holder, @address::text, now() + @duration)
            on conflict (campaign) do update set holder = excluded.holder, address = excluded.address, expires = excluded.expires
            where lease.holder = excluded.holder or lease.expires <= now()
            returning true
            """,
            row => row is null ? null : asked,
            cancel);
    }

    private async Task<T?> TryAsync<T>(string sql, Func<object[]?, T?> read, CancellationToken cancel) where T : class
    {
        try
        {
            await using var command = database.CreateCommand(sql);
            command.CommandTimeout = 5;
            command.Parameters.AddWithValue("campaign", campaignId);
            command.Parameters.AddWithValue("holder", holder);
            command.Parameters.AddWithValue("address", (object?)address ?? DBNull.Value);
            command.Parameters.AddWithValue("duration", duration);
            await using var reader = await command.ExecuteReaderAsync(cancel);
            object[]? row = await reader.ReadAsync(cancel)
                ? [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]
                : null;
            // Only the end of the reply says that the change was committed.
            await reader.CloseAsync();
            return read(row);
        }
        catch (Exception error)
            when (error is NpgsqlException or TimeoutException or IOException or System.Net.Sockets.SocketException)
        {
            return null;
        }
    }

    private sealed record Renewal(long Timestamp, DateTime Time);
}
