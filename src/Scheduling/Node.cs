namespace PercolationActors.Scheduling;

/// <summary>A process that runs tasks, as the coordinator knows it.</summary>
public sealed class Node(NodeReport report, TimeSpan heard)
{
    private readonly Dictionary<Type, Health> health = [];

    public NodeReport Report { get; set; } = report;

    public TimeSpan LastHeard { get; set; } = heard;

    public string Id => Report.NodeId;

    public HashSet<Attempt> Attempts { get; } = [];

    /// <summary>Why it has been told to go; null while it may stay.</summary>
    public string? Dismissal { get; set; }

    /// <summary>Why it gets no tasks, or none of some kind, at that time; null if it does.</summary>
    public string? TroubleAt(TimeSpan now) => Dismissal ?? health.Values.FirstOrDefault(each => each.RestsUntil > now)?.Trouble;

    /// <summary>A node with a broken GPU still draws graphs, so each kind of task has a record of its own.</summary>
    public Health HealthFor(ScheduledTask task) =>
        health.TryGetValue(task.Work.GetType(), out var known) ? known : health[task.Work.GetType()] = new();
}

/// <summary>How one kind of task has fared on one node.</summary>
public sealed class Health
{
    /// <summary>Tasks finished, and checkpoints handed in.</summary>
    public int Successes { get; private set; }

    /// <summary>The ids of the tasks that have failed since the last success, once for each failure.</summary>
    public List<string> Streak { get; } = [];

    /// <summary>How many of those another node has since run.</summary>
    public int Refuted { get; set; }

    /// <summary>Since the last success.</summary>
    public int Rests { get; set; }

    public TimeSpan RestsUntil { get; set; }

    public string? Trouble { get; set; }

    public void Succeed()
    {
        (Successes, Refuted, Rests, RestsUntil) = (Successes + 1, 0, 0, TimeSpan.Zero);
        Streak.Clear();
    }
}
