namespace PercolationActors.Scheduling;

/// <summary>One node's try at a task.</summary>
public sealed class Attempt(ScheduledTask task, Lease lease, Node node, Transfer transfer)
{
    public ScheduledTask Task => task;

    public Lease Lease => lease;

    public Node Node => node;

    public double BeadStepsPerSecond { get; set; }

    /// <summary>Its output or its failure has arrived and is being recorded, so losing the node no longer matters.</summary>
    public bool Ending { get; set; }

    /// <summary>It has been asked for its checkpoint, so that another node can go on from there.</summary>
    public bool Moving { get; set; }

    public Transfer Transfer { get; } = transfer;
}
