using System.Diagnostics;
using System.Net.Sockets;
using System.Runtime.Serialization;
using Akka.Configuration;
using Npgsql;
using PercolationActors.Actors.Cluster;

namespace PercolationActors.Actors.Journals;

internal sealed class PostgresJournal(string text, TimeSpan leaseDuration) : Journal
{
    private readonly NpgsqlConnectionStringBuilder connection = PostgresConnection.Parse(text);

    public override bool IsShared => true;

    public override Config Settings => SettingsFor("PostgreSQL.15", connection.ConnectionString);

    /// <summary>Also tells a live coordinator, whose lease keeps being renewed, from one that was just killed.</summary>
    public override async Task OpenAsync(string campaignId, bool standby, CancellationToken stop)
    {
        await using var lease = NewLease(campaignId, null);
        try
        {
            await lease.CreateTableAsync();
        }
        catch (Exception error) when (error is NpgsqlException or SocketException)
        {
            string message = $"PostgreSQL at {connection.Host}:{connection.Port} cannot be used: "
                + $"{Redact(error.GetBaseException().Message).TrimEnd('.')}.";
            // Nobody watches a standby start, so it waits for a database that is only away.
            throw standby && error is NpgsqlException { IsTransient: true }
                ? new TermEndedException(message)
                : new IOException(message);
        }
        var first = await lease.ReadAsync(CancellationToken.None);
        var waited = Stopwatch.StartNew();
        for (var now = first; !stop.IsCancellationRequested; now = await lease.ReadAsync(CancellationToken.None))
        {
            // A standby that starts with its coordinator lets that one go first.
            if (standby ? now?.Expires is not null || waited.Elapsed > leaseDuration : now is not { IsLive: true })
                return;
            if (!standby && now!.Expires > first!.Expires)
                throw new InputException(
                    "Another run is using this folder. See `percolate status`, or add --standby to take over if it fails.");
            await Task.Delay(TimeSpan.FromSeconds(0.1), CancellationToken.None);
        }
    }

    /// <summary>A database that is away may come back, but one that refuses us will do so again.</summary>
    public override Exception Failure(Exception cause) => cause.GetBaseException() switch
    {
        PostgresException { SqlState: ['4', '2', ..] } refusal =>
            new IOException($"PostgreSQL refuses the journal: {refusal.MessageText}"),
        SerializationException unreadable => new IOException($"The journal cannot be read: {unreadable.Message}"),
        var other => new TermEndedException($"The journal cannot be used: {other.Message.TrimEnd('.')}."),
    };

    public override PostgresLease NewLease(string campaignId, Endpoint? address) =>
        new(connection.ConnectionString, campaignId, address?.ToString(), leaseDuration);

    public override string Redact(string message) =>
        string.IsNullOrEmpty(connection.Password) ? message : message.Replace(connection.Password, "…", StringComparison.Ordinal);
}
