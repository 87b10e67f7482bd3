using PercolationActors.Actors.Cluster;
using PercolationActors.Storage;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Results;

/// <summary>Copies what the user is told, and more, to the folder's log file.</summary>
internal sealed class RunLog(ResultsFolder folder, IRunObserver user, Func<string, string> redact) : IRunObserver
{
    private static readonly TimeSpan ProgressEvery = TimeSpan.FromMinutes(10);

    private readonly Lock gate = new();
    private DateTimeOffset nextProgress;

    public void Progress(CampaignStatus status)
    {
        user.Progress(status);
        if (status.Updated < nextProgress)
            return;
        nextProgress = status.Updated + ProgressEvery;
        Trace($"{status.Done} of {status.Points} points done, {status.Failed} failed, " +
            $"{status.Running} tasks on {status.Workers.Length} nodes.");
    }

    public void Warn(string message)
    {
        user.Warn(redact(message));
        Trace($"warning: {message}");
    }

    public void Note(string message)
    {
        user.Note(redact(message));
        Trace(message);
    }

    public void Trace(string message)
    {
        try
        {
            string process = $"{Environment.MachineName}:{Environment.ProcessId}";
            lock (gate)
                folder.AppendToLog($"{DateTime.UtcNow:u} {process} {redact(message).ReplaceLineEndings(" ")}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or TermEndedException)
        {
            // A standby may not write, and a full disk is reported by the writes that matter.
        }
    }
}
