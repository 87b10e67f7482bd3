using PercolationActors.Scheduling;

namespace PercolationActors.Actors.Tests;

internal enum Fate { Runs, Finishes, Crashes, BlowsUp, BlowsUpAtRandom, KillsWorker }

/// <summary>
/// A schedule and made-up workers that each report once a second, with the journal's part in giving a task three tries.
/// </summary>
internal sealed class SimulatedCluster
{
    private readonly Dictionary<string, int> tries = [];
    private TimeSpan now;
    private long sequence;

    public SimulatedCluster(int tasks, double collect = 100)
    {
        var plan = Given.Plan("collect = 100\nreplicas = 2", $"collect = {collect}\nreplicas = {tasks}");
        Tasks = [.. plan.Missing(CampaignState.Empty).Take(tasks)];
        Tasks.ForEach(work => Schedule.Add(new ScheduledTask(work, 0, hasCheckpoint: false)));
    }

    public Schedule Schedule { get; } = new(TimeSpan.FromMinutes(1), firstAttempt: 0);

    public string? ReasonToGiveUp => Schedule.ReasonToGiveUp(now);

    public List<WorkItem> Tasks { get; }

    public List<Worker> Workers { get; } = [];

    public List<string> Finished { get; } = [];

    public List<string> Failed { get; } = [];

    /// <param name="fate">Of a task that it has held for a second.</param>
    public Worker Add(int cores, Func<string, Fate> fate)
    {
        Workers.Add(new($"worker {Workers.Count}", cores, fate));
        return Workers[^1];
    }

    public void Run(int seconds)
    {
        for (int second = 0; second < seconds; second++, now += TimeSpan.FromSeconds(1))
        {
            foreach (var worker in Workers.Where(worker => worker.IsAlive))
            {
                worker.Held.ToList().ForEach(lease => Work(worker, lease));
                if (worker.IsAlive)
                    Report(worker);
            }
            Schedule.DropNodesSilentSince(now - TimeSpan.FromSeconds(20)).Fatal.ForEach(SetAside);
        }
    }

    private void Work(Worker worker, Lease lease)
    {
        var (fate, attempt) = (worker.Fate(lease.TaskId), Schedule.Find(lease)!);
        worker.IsAlive &= fate != Fate.KillsWorker;
        if (fate == Fate.Runs || !worker.IsAlive)
            return;
        worker.Held.Remove(lease);
        if (fate == Fate.Finishes)
        {
            Schedule.Finish(attempt, succeeded: true);
            Finished.Add(lease.TaskId);
            return;
        }
        var verdict = Schedule.Judge(
            attempt, fate == Fate.BlowsUpAtRandom ? $"{now}" : $"{fate}", fate is Fate.BlowsUp or Fate.BlowsUpAtRandom, now);
        tries[lease.TaskId] = tries.GetValueOrDefault(lease.TaskId) + (verdict == Verdict.OneTry ? 1 : 0);
        if (verdict == Verdict.Certain || tries[lease.TaskId] >= CampaignState.Tries)
            SetAside(attempt);
        else
            Schedule.Requeue(attempt);
    }

    private void Report(Worker worker)
    {
        var report = new NodeReport(worker.Name, worker.Name, ++sequence, worker.Cores, worker.Cores - worker.Held.Count,
            long.MaxValue,
            [.. worker.Held.Select(lease => new TaskReport(lease, 0, 0))]);
        var orders = Schedule.Answer(report, Phase.Running, now);
        worker.Held.RemoveAll(orders.Move.Contains);
        worker.Held.AddRange(orders.Start.Select(start => start.Lease));
        (worker.Moves, worker.Dismissal) = (worker.Moves + orders.Move.Length, orders.Dismissal);
        worker.IsAlive = orders.Dismissal is null;
    }

    private void SetAside(Attempt attempt)
    {
        Schedule.Finish(attempt, succeeded: false);
        Failed.Add(attempt.Lease.TaskId);
    }

    internal sealed record Worker(string Name, int Cores, Func<string, Fate> Fate)
    {
        public List<Lease> Held { get; } = [];

        public bool IsAlive { get; set; } = true;

        public int Moves { get; set; }

        public string? Dismissal { get; set; }
    }
}
