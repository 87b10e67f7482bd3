using System.Collections.Immutable;
using System.Text.Json;
using PercolationActors.Formats;

namespace PercolationActors.Storage.State;

/// <summary>Stopped is a run that was asked to end early; Interrupted is one that ended without a word.</summary>
public enum RunState { Running, Finished, Stopped, Interrupted }

public sealed record WorkerStatus(string Name, int Cores, int Tasks, double BeadStepsPerSecond);

/// <param name="Dismissed">If not, it rests, and will get another try.</param>
public sealed record FaultyWorker(string Name, bool Dismissed, string Reason);

public sealed record TaskStatus(string Label, string Worker, double Progress)
{
    /// <summary>The range of its progress, while an automatic run's length is not known.</summary>
    public double? ProgressLeast { get; init; }

    public double? ProgressMost { get; init; }
}

public sealed record PointFailure(string PointId, string Label, string Message);

/// <summary>
/// How far a campaign has come. The run replaces one file with it, so that <c>status</c> never opens the journal.
/// </summary>
/// <param name="Done">Points that have their row, unreachable ones included.</param>
/// <param name="Running">Tasks under way.</param>
/// <param name="Progress">The share of the estimated work that is done.</param>
/// <param name="Failures">The first few.</param>
public sealed record CampaignStatus(
    string Name,
    RunState State,
    int Points,
    int Done,
    int Failed,
    int Running,
    int Queued,
    double Progress,
    double? SecondsLeft,
    double BeadStepsPerSecond,
    ImmutableArray<WorkerStatus> Workers,
    ImmutableArray<TaskStatus> Tasks,
    ImmutableArray<PointFailure> Failures)
{
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(60);

    /// <summary>The range of the time left, while the length of an automatic run is not known.</summary>
    public double? SecondsLeftLeast { get; init; }

    public double? SecondsLeftMost { get; init; }

    public ImmutableArray<FaultyWorker> FaultyWorkers { get; init; } = [];

    public DateTimeOffset Updated { get; init; } = DateTimeOffset.UtcNow;

    public string Host { get; init; } = Environment.MachineName;

    public int ProcessId { get; init; } = Environment.ProcessId;

    public static CampaignStatus Read(ResultsFolder folder)
    {
        if (!File.Exists(folder.StatusFile))
            throw new InputException($"{folder.Root}: no run has reported here yet.");
        var status = Json.Read<CampaignStatus>(folder.StatusFile);
        return status.State == RunState.Running && !status.IsAlive() ? status.Ended(RunState.Interrupted) : status;
    }

    public void Write(ResultsFolder folder) =>
        AtomicFile.Write(folder.StatusFile, JsonSerializer.SerializeToUtf8Bytes(this, Json.Options), folder.Fence);

    public CampaignStatus Ended(RunState state) => this with
    {
        State = state,
        Running = 0,
        Queued = Queued + Running,
        SecondsLeft = state == RunState.Finished ? 0 : null,
        SecondsLeftLeast = null,
        SecondsLeftMost = null,
        BeadStepsPerSecond = 0,
        Workers = [],
        Tasks = [],
    };

    private bool IsAlive() => DateTimeOffset.UtcNow - Updated <= Silence && Processes.MayBeAlive(Host, ProcessId);
}
