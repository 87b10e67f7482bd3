using System.Text.Json;
using Akka.Actor;
using Akka.Configuration;
using Akka.Persistence.Sql;
using Microsoft.Data.Sqlite;

namespace PercolationActors.Actors;

/// <summary>Starts actor systems from the embedded settings.</summary>
internal static class ActorSystems
{
    public const string OwnThread = "percolate.own-thread";

    public static ActorSystem Start(Config settings, IRunObserver observer)
    {
        var system = ActorSystem.Create("percolate", settings.WithFallback(Embedded("core")).WithFallback(Embedded("serializers")));
        system.EventStream.Publish(new AkkaLogRelay.RelayTo(observer));
        return system;
    }

    public static Config SqliteJournal(string path) =>
        Setting("akka.persistence.journal.sql.provider-name", "SQLite.MS")
            .WithFallback(Setting(
                "akka.persistence.journal.sql.connection-string",
                new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString()))
            .WithFallback(Embedded("journal"))
            .WithFallback(SqlPersistence.DefaultConfiguration);

    /// <summary>Quoted, so that a user's path stays text.</summary>
    private static Config Setting(string key, string value) => ConfigurationFactory.ParseString($"{key} = {JsonSerializer.Serialize(value)}");

    private static Config Embedded(string name) => ConfigurationFactory.FromResource($"{name}.conf", typeof(ActorSystems).Assembly);
}
