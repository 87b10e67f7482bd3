using System.Collections.Immutable;

namespace PercolationActors.Scheduling;

/// <summary>
/// Who runs what. None of it is journaled: tasks give the same bits anywhere, and after a restart the nodes' reports say
/// again what they hold.
/// </summary>
/// <param name="firstAttempt">Must differ from run to run.</param>
/// <param name="transferBytes">The most that uploads and downloads may hold together.</param>
public sealed class Schedule(TimeSpan checkpointEvery, long firstAttempt, long transferBytes = long.MaxValue)
{
    private static readonly Comparer<ScheduledTask> LongestFirst = Comparer<ScheduledTask>.Create((a, b) =>
        a.MostLeft != b.MostLeft ? b.MostLeft.CompareTo(a.MostLeft) : string.CompareOrdinal(a.Work.Id, b.Work.Id));

    /// <summary>No task waits for a node that has not reported for this long.</summary>
    private static readonly TimeSpan Recent = TimeSpan.FromSeconds(3);

    /// <summary>How long a campaign whose workers have all been dismissed waits for another.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromHours(1);

    private readonly Dictionary<string, ScheduledTask> tasks = [];
    private readonly SortedSet<ScheduledTask> queue = new(LongestFirst);
    private readonly Dictionary<string, Attempt> attempts = [];
    private readonly Dictionary<string, Node> nodes = [];
    private readonly List<Node> dismissed = [];
    private readonly TransferBudget budget = new(transferBytes);
    private long attemptsMade;
    private (string Reason, TimeSpan At)? lastDismissal;

    public bool IsEmpty => tasks.Count == 0;

    public IReadOnlyCollection<ScheduledTask> Queue => queue;

    public IReadOnlyCollection<Attempt> Attempts => attempts.Values;

    public IReadOnlyCollection<Node> Nodes => nodes.Values;

    /// <summary>Those that have been told to go, whether or not they have gone.</summary>
    public IEnumerable<Node> Dismissed => dismissed.Union(nodes.Values.Where(node => node.Dismissal is not null));

    /// <summary>The cost worked off since this schedule began, work that was later lost included.</summary>
    public double CostDone { get; private set; }

    public void Add(ScheduledTask task)
    {
        if (tasks.TryAdd(task.Work.Id, task))
            queue.Add(task);
    }

    /// <summary>
    /// The last dismissal's reason, once there has been no success since and no other worker for long. The tasks may be at fault
    /// too, and then no worker would ever end the campaign.
    /// </summary>
    public string? ReasonToGiveUp(TimeSpan now) =>
        lastDismissal is var (reason, at) && now - at > Patience && nodes.Values.All(node => node.Dismissal is not null)
            ? reason : null;

    /// <summary>The caller then ends the task, or queues it again.</summary>
    public Verdict Judge(Attempt attempt, string reason, bool repeats, TimeSpan now)
    {
        var verdict = Blame.OfFailure(attempt, reason, repeats, nodes.Values, now);
        if (attempt.Node.Dismissal is not null)
            lastDismissal = ($"{attempt.Task.Work.Label}: {reason}", now);
        return verdict;
    }

    public bool Knows(string nodeId) => nodes.ContainsKey(nodeId);

    /// <summary>Null for a stale lease.</summary>
    public Attempt? Find(Lease lease) =>
        attempts.TryGetValue(lease.TaskId, out var attempt) && attempt.Lease == lease ? attempt : null;

    /// <summary>
    /// Brings the schedule in line with what the node says it holds, and gives it its share of the waiting tasks.
    /// </summary>
    public Orders Answer(NodeReport report, Phase phase, TimeSpan now)
    {
        if (!nodes.TryGetValue(report.NodeId, out var node))
            node = Admit(report, now);
        else if (node.Report.Sequence >= report.Sequence)
            return new Orders(phase, [], []);
        (node.Report, node.LastHeard) = (report, now);

        var held = report.Tasks.Select(task => task.Lease).ToHashSet();
        node.Attempts.Where(attempt => !attempt.Ending && !held.Contains(attempt.Lease)).ToList().ForEach(Requeue);
        var drop = ImmutableArray.CreateBuilder<Lease>();
        foreach (var task in report.Tasks)
        {
            if ((Find(task.Lease) ?? Adopt(task, node)) is { } attempt)
                Advance(attempt, task.Progress, task.BeadStepsPerSecond);
            else
                drop.Add(task.Lease);
        }
        var orders = new Orders(phase, [], drop.ToImmutable()) { Dismissal = node.Dismissal };
        if (report.Leaving || phase == Phase.Finished)
            Forget(node);
        if (report.Leaving || phase != Phase.Running)
            return orders;
        var placement = new Placement([.. nodes.Values.Where(other => now - other.LastHeard < Recent)], now);
        return orders with { Start = [.. Assign(node, placement)], Move = Move(node, placement) };
    }

    /// <summary>What the smallest waiting task needs, if the node is idle for want of that much.</summary>
    public long? MemoryLacking(NodeReport report) =>
        report is { FreeCores: > 0, Tasks: [] }
            && queue.Min(task => (long?)task.MemoryBytes) is { } least && least > report.FreeMemory ? least : null;

    /// <summary>Forgets the nodes last heard before that time, and queues their tasks again.</summary>
    /// <returns>Also the attempts whose tasks seem to kill their nodes. Those are not queued; the caller ends them.</returns>
    public (List<Node> Silent, List<Attempt> Fatal) DropNodesSilentSince(TimeSpan time)
    {
        var silent = nodes.Values.Where(node => node.LastHeard < time).ToList();
        List<Attempt> lost = [.. silent.SelectMany(node => node.Attempts).Where(attempt => !attempt.Ending)];
        silent.ForEach(Forget);
        lost.ForEach(attempt => attempt.Task.NodesLost++);
        var fatal = lost.FindAll(attempt => attempt.Task.NodesLost >= Blame.LossesToSetAside);
        lost.Except(fatal).ToList().ForEach(Requeue);
        return (silent, fatal);
    }

    /// <summary>Its checkpoint has arrived.</summary>
    public void Saved(Attempt attempt)
    {
        var task = attempt.Task;
        if (task.Progress > task.SavedProgress)
            Succeed(attempt, finished: false);
        (task.HasCheckpoint, task.SavedProgress) = (true, task.Progress);
    }

    public void Finish(Attempt attempt, bool succeeded)
    {
        if (succeeded)
            Succeed(attempt, finished: true);
        End(attempt);
        tasks.Remove(attempt.Lease.TaskId);
    }

    public void Advance(Attempt attempt, double progress, double beadStepsPerSecond)
    {
        CostDone += attempt.Task.Cost * Math.Max(0, progress - attempt.Task.Progress);
        attempt.Task.Progress = Math.Max(attempt.Task.Progress, progress);
        attempt.BeadStepsPerSecond = beadStepsPerSecond;
    }

    public void Requeue(Attempt attempt)
    {
        End(attempt);
        attempt.Task.Progress = attempt.Task.SavedProgress;
        queue.Add(attempt.Task);
    }

    private void Succeed(Attempt attempt, bool finished)
    {
        lastDismissal = null;
        Blame.OfSuccess(attempt, finished, nodes.GetValueOrDefault);
    }

    private Node Admit(NodeReport report, TimeSpan now)
    {
        // A node that comes back was only frozen or cut off, so its tasks did not kill it.
        foreach (var task in report.Tasks.Select(held => tasks.GetValueOrDefault(held.Lease.TaskId)).OfType<ScheduledTask>())
            task.NodesLost = 0;
        return nodes[report.NodeId] = dismissed.Find(node => node.Id == report.NodeId) ?? new(report, now);
    }

    private void Forget(Node node)
    {
        nodes.Remove(node.Id);
        if (node.Dismissal is not null && !dismissed.Contains(node))
            dismissed.Add(node);
    }

    private void End(Attempt attempt)
    {
        attempts.Remove(attempt.Lease.TaskId);
        attempt.Node.Attempts.Remove(attempt);
        attempt.Transfer.Abandon();
    }

    /// <summary>
    /// A node may keep a task that it began under an earlier coordinator or before a silence, unless another has it by now, or
    /// it would run past a lowered <c>collect</c>, or take frames at other steps, or has ended short of the task.
    /// </summary>
    private Attempt? Adopt(TaskReport report, Node node) =>
        tasks.TryGetValue(report.Lease.TaskId, out var task) && queue.Contains(task) && report.Lease.Steps <= task.Steps
        && report.Lease.StepsPerFrame == task.StepsPerFrame && (report.Lease.Steps == task.Steps || report.Progress < 1)
            ? Begin(task, report.Lease, node)
            : null;

    private IEnumerable<Assignment> Assign(Node node, Placement placement)
    {
        long memory = node.Report.FreeMemory;
        for (int core = 0; core < node.Report.FreeCores; core++)
        {
            var fitting = queue.Where(task => task.MemoryBytes <= memory && placement.Admits(node, task));
            // Other tasks come before a second try, and show whether the node works. After a rest, the smallest show it best.
            var untried = fitting.Where(task => !task.Failures.ContainsKey(node.Id));
            var next = untried.FirstOrDefault();
            if (next is not null && node.HealthFor(next) is { Rests: > 0 } health)
                next = untried.Last(task => node.HealthFor(task) == health);
            next ??= fitting.FirstOrDefault(task => !placement.BelongsElsewhere(node, task));
            if (next is null || placement.BetterPlaces(node, Placement.Running(node) + 1, next) >= queue.Count)
                yield break;
            memory -= next.MemoryBytes;
            var attempt =
                Begin(next, new Lease(next.Work.Id, firstAttempt + attemptsMade++, next.Steps, next.StepsPerFrame), node);
            yield return new Assignment(attempt.Lease, next.Work, next.HasCheckpoint, checkpointEvery);
        }
    }

    /// <summary>Those asked for before are named again, since orders can be lost.</summary>
    private ImmutableArray<Lease> Move(Node node, Placement placement)
    {
        if (nodes.Count > 1 && Placement.Running(node) > 1)
        {
            int waiting = queue.Count + attempts.Values.Count(attempt => attempt.Moving);
            placement.ToMove(node, waiting).ToList().ForEach(attempt => attempt.Moving = true);
        }
        return [.. node.Attempts.Where(attempt => attempt.Moving).Select(attempt => attempt.Lease)];
    }

    private Attempt Begin(ScheduledTask task, Lease lease, Node node)
    {
        queue.Remove(task);
        var attempt = attempts[lease.TaskId] = new Attempt(task, lease, node, new(budget));
        node.Attempts.Add(attempt);
        return attempt;
    }
}
