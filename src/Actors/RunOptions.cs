using PercolationActors.Actors.Cluster;
using PercolationActors.Scheduling;

namespace PercolationActors.Actors;

/// <param name="Listen">Null in a lone run, which opens no port.</param>
/// <param name="Credentials">Null without TLS.</param>
/// <param name="HoconFile">Akka settings that go before the embedded ones.</param>
public sealed record NetworkOptions(Endpoint? Listen = null, Credentials? Credentials = null, string? HoconFile = null);

public sealed record RunOptions(NodeOptions Node, TimeSpan CheckpointEvery, bool RetryFailed = false)
{
    public NetworkOptions Network { get; init; } = new();

    /// <summary>A PostgreSQL connection or a SQLite path; null for the results folder's own.</summary>
    public string? Journal { get; init; }

    /// <summary>Wait for the coordinator that holds the campaign to fail, instead of being refused.</summary>
    public bool Standby { get; init; }
}
