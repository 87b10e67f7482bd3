using System.Diagnostics;
using System.Net.Sockets;
using System.Runtime.Serialization;
using System.Text.RegularExpressions;
using Akka.Configuration;
using Npgsql;
using PercolationActors.Actors.Cluster;
using PercolationActors.Model;

namespace PercolationActors.Actors.Journals;

internal sealed partial class PostgresJournal(string text, TimeSpan leaseDuration) : Journal
{
    private readonly NpgsqlConnectionStringBuilder connection = Parse(text);

    public override bool IsShared => true;

    public override Config Settings => SettingsFor("PostgreSQL.15", connection.ConnectionString);

    /// <summary>
    /// Takes a URL, Npgsql's <c>Host=…;Database=…</c> or libpq's <c>host=… dbname=…</c>. No error repeats the text.
    /// </summary>
    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        // A pooled connection does not outlive a restart of the database, and we make few.
        var builder = new NpgsqlConnectionStringBuilder
        {
            Pooling = false,
            Timeout = 5,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        void Set(string key, string value) =>
            builder[
                key switch
                {
                    "dbname" => "Database",
                    "user" => "Username",
                    "connect_timeout" => "Timeout",
                    "sslrootcert" => "Root Certificate",
                    _ => key,
                }
            ] = key == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
        try
        {
            if (
                text.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase)
                || text.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase)
            )
            {
                var url = new Uri(text);
                string[] user = url.UserInfo.Split(':', 2);
                (builder.Host, builder.Port) = (url.Host.Trim('[', ']'), url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort);
                builder.Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null;
                builder.Username = user[0].Length > 0 ? Uri.UnescapeDataString(user[0]) : null;
                builder.Password = user.Length > 1 ? Uri.UnescapeDataString(user[1]) : null;
                foreach (
                    string[] pair in url
                        .Query.TrimStart('?')
                        .Split('&', StringSplitOptions.RemoveEmptyEntries)
                        .Select(pair => pair.Split('=', 2)))
                    Set(pair[0], Uri.UnescapeDataString(pair.ElementAtOrDefault(1) ?? ""));
            }
            else if (!LibpqPairs().IsMatch(text))
            {
                foreach (var (key, value) in new NpgsqlConnectionStringBuilder(text))
                    builder[key] = value;
            }
            else
            {
                var pairs = LibpqPairs().Match(text).Groups;
                foreach (var (key, value) in pairs["key"].Captures.Zip(pairs["value"].Captures))
                    Set(key.Value, LibpqEscape().Replace(value.Value, "$1"));
            }
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException)
        {
            builder.Host = null;
        }
        // A missing separator or escape puts the password in a field that errors repeat.
        return
            string.IsNullOrEmpty(builder.Host)
            || $"{builder.Host}{builder.Username}{builder.Database}".Contains('=')
            || builder.Database?.Contains('@') == true
            ? throw new InputException(
                "--journal: not a PostgreSQL connection that can be read. Write postgresql://USER:PASSWORD@HOST:PORT/DATABASE (with %-escapes "
                    + "in the password) or Host=…;Username=…;Password=…;Database=…. A SQLite path cannot contain '='.")
            : builder;
    }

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

    // A semicolon outside quotes marks Npgsql's form.
    [GeneratedRegex(@"^\s*(?>(?<key>\w+)\s*=\s*(?:'(?<value>(?:\\.|[^'\\])*)'|(?<value>(?:\\.|[^\s;\\])+))(?:\s+|$))+$")]
    private static partial Regex LibpqPairs();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex LibpqEscape();
}
