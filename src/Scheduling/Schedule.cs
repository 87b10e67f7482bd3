using System.Collections.Immutable;

namespace PercolationActors.Scheduling;

/// <summary>A task that is queued or under way.</summary>
public sealed class ScheduledTask(WorkItem work, double progress, bool hasCheckpoint)
{
    public WorkItem Work => work;

    public double Cost { get; } = work.Cost();

    public long MemoryBytes { get; } = Footprint.Of(work).MemoryBytes;

    public long Steps => (work as SimulationWork)?.Steps() ?? 0;

    public long StepsPerFrame => (work as SimulationWork)?.Md.StepsPerFrame ?? 0;

    public double Progress { get; set; } = progress;

    /// <summary>Where it would go on from if its node were lost.</summary>
    public double SavedProgress { get; set; } = progress;

    public bool HasCheckpoint { get; set; } = hasCheckpoint;

    public double CostLeft => Cost * (1 - Progress);

    /// <summary>Of the tasks that will go on from it.</summary>
    public Forecast FurtherCost { get; } = work.FurtherCost();

    /// <summary>Going by the most puts an automatic run's first task first, which soon shows how long each will take.</summary>
    public double MostLeft => CostLeft + FurtherCost.Most;
}

/// <summary>One node's try at a task.</summary>
public sealed class Attempt(ScheduledTask task, Lease lease, string nodeId)
{
    public ScheduledTask Task => task;

    public Lease Lease => lease;

    public string NodeId => nodeId;

    public double BeadStepsPerSecond { get; set; }

    /// <summary>Its output or its failure has arrived and is being recorded, so losing the node no longer matters.</summary>
    public bool Ending { get; set; }

    public Transfer Transfer { get; } = new();
}

public sealed record KnownNode(NodeReport Report, TimeSpan LastHeard);

/// <summary>
/// Who runs what. None of it is journaled: tasks give the same bits anywhere, and after a restart the nodes' reports say
/// again what they hold.
/// </summary>
/// <param name="firstAttempt">Must differ from run to run.</param>
public sealed class Schedule(TimeSpan checkpointEvery, long firstAttempt)
{
    private static readonly Comparer<ScheduledTask> LongestFirst = Comparer<ScheduledTask>.Create((a, b) =>
        a.MostLeft != b.MostLeft ? b.MostLeft.CompareTo(a.MostLeft) : string.CompareOrdinal(a.Work.Id, b.Work.Id));

    private readonly Dictionary<string, ScheduledTask> tasks = [];
    private readonly SortedSet<ScheduledTask> queue = new(LongestFirst);
    private readonly Dictionary<string, Attempt> attempts = [];
    private readonly Dictionary<string, KnownNode> nodes = [];
    private long attemptsMade;

    public bool IsEmpty => tasks.Count == 0;

    public IReadOnlyCollection<ScheduledTask> Queue => queue;

    public IReadOnlyCollection<Attempt> Attempts => attempts.Values;

    public IReadOnlyCollection<KnownNode> Nodes => nodes.Values;

    /// <summary>The cost worked off since this schedule began, work that was later lost included.</summary>
    public double CostDone { get; private set; }

    public void Add(ScheduledTask task)
    {
        if (tasks.TryAdd(task.Work.Id, task))
            queue.Add(task);
    }

    public bool Knows(string nodeId) => nodes.ContainsKey(nodeId);

    /// <summary>Null for a stale lease.</summary>
    public Attempt? Find(Lease lease) =>
        attempts.TryGetValue(lease.TaskId, out var attempt) && attempt.Lease == lease ? attempt : null;

    /// <summary>Brings the schedule in line with what the node says it holds, and fills its free cores.</summary>
    public Orders Answer(NodeReport report, Phase phase, TimeSpan now)
    {
        if (nodes.TryGetValue(report.NodeId, out var known) && known.Report.Sequence >= report.Sequence)
            return new Orders(phase, [], []);
        nodes[report.NodeId] = new KnownNode(report, now);

        var held = report.Tasks.Select(task => task.Lease).ToHashSet();
        Requeue(attempt => attempt.NodeId == report.NodeId && !held.Contains(attempt.Lease));
        var drop = ImmutableArray.CreateBuilder<Lease>();
        foreach (var task in report.Tasks)
        {
            if ((Find(task.Lease) ?? Adopt(task, report.NodeId)) is { } attempt)
                Advance(attempt, task.Progress, task.BeadStepsPerSecond);
            else
                drop.Add(task.Lease);
        }
        if (report.Leaving || phase == Phase.Finished)
            nodes.Remove(report.NodeId);
        return new Orders(phase, phase == Phase.Running ? [.. Assign(report)] : [], drop.ToImmutable());
    }

    /// <summary>What the smallest waiting task needs, if the node is idle for want of that much.</summary>
    public long? MemoryLacking(NodeReport report) =>
        report is { FreeCores: > 0, Tasks: [] }
            && queue.Min(task => (long?)task.MemoryBytes) is { } least && least > report.FreeMemory ? least : null;

    /// <summary>Forgets the nodes last heard before that time, and queues their tasks again.</summary>
    public List<KnownNode> DropNodesSilentSince(TimeSpan time)
    {
        var silent = nodes.Values.Where(node => node.LastHeard < time).ToList();
        foreach (var node in silent)
        {
            nodes.Remove(node.Report.NodeId);
            Requeue(attempt => attempt.NodeId == node.Report.NodeId);
        }
        return silent;
    }

    public void Finish(Attempt attempt)
    {
        attempts.Remove(attempt.Lease.TaskId);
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
        attempts.Remove(attempt.Lease.TaskId);
        attempt.Task.Progress = attempt.Task.SavedProgress;
        queue.Add(attempt.Task);
    }

    private void Requeue(Func<Attempt, bool> isLost)
    {
        foreach (var attempt in attempts.Values.Where(attempt => !attempt.Ending && isLost(attempt)).ToList())
            Requeue(attempt);
    }

    /// <summary>
    /// A node may keep a task that it began under an earlier coordinator or before a silence, unless another has it by now or
    /// it would run past a <c>collect</c> that has been lowered since, or take frames at other steps, or has ended short of the
    /// task.
    /// </summary>
    private Attempt? Adopt(TaskReport report, string nodeId) =>
        tasks.TryGetValue(report.Lease.TaskId, out var task) && queue.Contains(task) && report.Lease.Steps <= task.Steps
        && report.Lease.StepsPerFrame == task.StepsPerFrame && (report.Lease.Steps == task.Steps || report.Progress < 1)
            ? Begin(task, report.Lease, nodeId)
            : null;

    private IEnumerable<Assignment> Assign(NodeReport report)
    {
        long memory = report.FreeMemory;
        for (
            int core = 0;
            core < report.FreeCores && queue.FirstOrDefault(task => task.MemoryBytes <= memory) is { } next;
            core++)
        {
            memory -= next.MemoryBytes;
            var attempt = Begin(
                next, new Lease(next.Work.Id, firstAttempt + attemptsMade++, next.Steps, next.StepsPerFrame), report.NodeId);
            yield return new Assignment(attempt.Lease, next.Work, next.HasCheckpoint, checkpointEvery);
        }
    }

    private Attempt Begin(ScheduledTask task, Lease lease, string nodeId)
    {
        queue.Remove(task);
        return attempts[lease.TaskId] = new Attempt(task, lease, nodeId);
    }
}
