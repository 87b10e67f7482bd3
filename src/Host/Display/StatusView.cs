using PercolationActors.Storage.State;
using TaskStatus = PercolationActors.Storage.State.TaskStatus;

namespace PercolationActors.Host.Display;

internal static class StatusView
{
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
        terminal.Output.WriteLine(
            $"{Printing.Plain(status.Name)}: {Names.Of(status.State)}, {Math.Floor(100 * status.Progress)}%. {Line(status)}.");
        if (status.State is RunState.Stopped or RunState.Interrupted)
            terminal.Output.WriteLine($"Last heard {status.Updated:u}. The command that started it resumes it.");
        var console = terminal.Results();
        if (status.Workers.Length > 0)
        {
            console.Write(Printing.Table(
                status.Workers,
                ("worker", worker => worker.Name),
                ("cores", worker => $"{worker.Cores}"),
                ("tasks", worker => $"{worker.Tasks}"),
                ("speed", worker => Printing.Speed(worker.BeadStepsPerSecond))));
        }
        if (status.Tasks.Length > 0)
            console.Write(
                Printing.Table(status.Tasks, ("task", t => t.Label), ("on", t => t.Worker), ("done", Done)));
        foreach (var (name, dismissed, reason) in status.FaultyWorkers)
            terminal.Output.WriteLine(
                Printing.Plain($"faulty worker: {name} {(dismissed ? "is dismissed" : "rests")}: {reason}"));
        foreach (var failure in status.Failures)
            terminal.Output.WriteLine(Printing.Plain($"failed: {failure.Label}: {failure.Message}"));
    }
}
