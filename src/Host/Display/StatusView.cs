using PercolationActors.Storage.State;
using TaskStatus = PercolationActors.Storage.State.TaskStatus;

namespace PercolationActors.Host.Display;

internal static class StatusView
{
    private const int MostRows = 12;

    public static string Line(CampaignStatus status) => string.Join(", ", new[]
    {
        status is { SecondsLeftLeast: { } least, SecondsLeftMost: { } most }
            ? $"{Printing.Duration(least)} to {Printing.Duration(most)} left"
            : status is { State: RunState.Running, SecondsLeft: { } left } ? $"{Printing.Duration(left)} left" : null,
        $"{status.Done} of {status.Points} points done",
        status.Failed > 0 ? $"{status.Failed} failed" : null,
        status.FaultyWorkers.Length > 0 ? $"{status.FaultyWorkers.Length} faulty worker(s)" : null,
        status.Running > 0 ? $"{status.Running} running" : null,
        status.BeadStepsPerSecond > 0 ? Printing.Speed(status.BeadStepsPerSecond) : null,
    }.OfType<string>());

    public static string Done(TaskStatus task) =>
        task is { ProgressLeast: { } least, ProgressMost: { } most } ? $"{100 * least:0}–{most:0%}" : $"{task.Progress:0%}";

    public static void Print(CampaignStatus status, Terminal terminal)
    {
        terminal.Say(
            $"{Printing.Plain(status.Name)}: {Names.Of(status.State)}, {Math.Floor(100 * status.Progress)}%. {Line(status)}.");
        if (status.State is RunState.Stopped or RunState.Interrupted)
            terminal.Say($"Last heard {status.Updated:u}. The command that started it resumes it.");
        if (status.Workers.Length > 0)
        {
            terminal.Table(
                [.. status.Workers.Take(MostRows)], needed: 1,
                ("worker", worker => worker.Name),
                ("cores", worker => $"{worker.Cores}"),
                ("tasks", worker => $"{worker.Tasks}"),
                ("speed", worker => Printing.Speed(worker.BeadStepsPerSecond)));
        }
        if (status.Tasks.Length > 0)
            terminal.Table([.. status.Tasks.Take(MostRows)], needed: 3, ("task", t => t.Label), ("on", t => t.Worker),
                ("done", Done));
        foreach (var (name, dismissed, reason) in status.FaultyWorkers)
            terminal.Say(
                Printing.Plain($"faulty worker: {name} {(dismissed ? "is dismissed" : "rests")}: {reason}"));
        foreach (var failure in status.Failures.Take(MostRows))
            terminal.Say(Printing.Plain($"failed: {failure.Label}: {failure.Message}"));
        if (Math.Max(status.Failures.Length, Math.Max(status.Workers.Length, status.Tasks.Length)) > MostRows)
            terminal.Say($"Each list is cut to {MostRows} rows; --json shows them all.");
    }
}
