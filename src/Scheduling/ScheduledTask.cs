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

    /// <summary>By node id.</summary>
    public Dictionary<string, Failure> Failures { get; } = [];

    /// <summary>The nodes that fell silent while they held it, since it last saved any progress.</summary>
    public int NodesLost { get; set; }
}

/// <summary>A task's latest failure on one node.</summary>
/// <param name="Successes">That node's, at the first of them.</param>
public sealed record Failure(string Reason, bool Repeats, int Successes);
