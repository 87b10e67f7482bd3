using PercolationActors.Kernels;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors;

/// <summary>What this process lends to a campaign.</summary>
public sealed record NodeOptions(int Cores, long MemoryBytes, EngineChoice Engine);

public sealed record RunOptions(NodeOptions Node, TimeSpan CheckpointEvery, bool RetryFailed = false);

/// <summary>Hears how a run goes, from any thread.</summary>
public interface IRunObserver
{
    void Progress(CampaignStatus status);

    /// <summary>Something the user should see.</summary>
    void Warn(string message);

    /// <summary>Something for the log.</summary>
    void Note(string message);
}
