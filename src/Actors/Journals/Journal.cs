using Akka.Configuration;
using Akka.Persistence.Sql;
using PercolationActors.Actors.Cluster;
using PercolationActors.Storage;

namespace PercolationActors.Actors.Journals;

/// <summary>The database that holds a campaign's events.</summary>
internal abstract class Journal
{
    /// <summary>Whether several coordinators may use it, taking turns by a lease.</summary>
    public abstract bool IsShared { get; }

    public abstract Config Settings { get; }

    /// <summary>Anything that looks like a connection is taken for one, so that a password never becomes a file's name.</summary>
    public static Journal Of(string? text, ResultsFolder folder, TimeSpan leaseDuration) =>
        text is not null && (text.Contains('=') || text.Contains("://", StringComparison.Ordinal))
            ? new PostgresJournal(text, leaseDuration)
            : new SqliteJournal(text ?? folder.Journal, isInFolder: text is null);

    /// <summary>Fails at once, and by name, where Akka would retry in silence.</summary>
    public abstract Task OpenAsync(string campaignId, bool standby, CancellationToken stop);

    /// <summary>What a failed read or write means for the run.</summary>
    public abstract Exception Failure(Exception cause);

    public virtual PostgresLease? NewLease(string campaignId, Endpoint? address) => null;

    public virtual string Redact(string message) => message;

    protected static Config SettingsFor(string provider, string connection) =>
        ActorSystems.Setting("akka.persistence.journal.sql.provider-name", provider)
            .WithFallback(ActorSystems.Setting("akka.persistence.journal.sql.connection-string", connection))
            .WithFallback(ActorSystems.Embedded("journal"))
            .WithFallback(SqlPersistence.DefaultConfiguration);
}
