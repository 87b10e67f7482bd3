using System.Text.Json.Serialization;
using PercolationActors.Model.Methods.Theory;

namespace PercolationActors.Model.Planning;

/// <summary>A run of replicas or realizations of one result.</summary>
/// <param name="Key">A hash of everything that the result depends on, so that an edited campaign finds what it can reuse.</param>
/// <param name="PointId">A point that needs it.</param>
public sealed record PartId(string Key, int First, int Count, string PointId);

/// <summary>A task. It holds all that a worker needs, and gives the same bits wherever it runs.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(SimulationWork), "md")]
[JsonDerivedType(typeof(GraphWork), "graph")]
[JsonDerivedType(typeof(TheoryWork), "theory")]
public abstract record WorkItem(string Id, string Label)
{
    public abstract IEnumerable<PartId> Parts();

    /// <summary>A rough guess in core-seconds: enough to order tasks and to weigh their progress.</summary>
    public abstract double Cost();

    /// <summary>That of the tasks which will go on from this one.</summary>
    public virtual Forecast FurtherCost() => default;

    /// <summary>What the journal keeps of one of its results.</summary>
    public virtual Part Describe(PartId id, PartResult result, LogEntry stored, LogEntry? checkpoint) =>
        new(id, result.Samples.Count, stored, checkpoint, Measured: null);
}

/// <summary>A task that is short enough to need no checkpoint.</summary>
public abstract record BatchWork(string Id, string Label) : WorkItem(Id, Label)
{
    public abstract long MemoryBytes();

    public abstract long DiskBytes();

    /// <summary>A result for each part, in order.</summary>
    /// <param name="progress">Hears the share that is done.</param>
    public abstract PartResult[] Run(Action<double> progress, CancellationToken cancel);
}
