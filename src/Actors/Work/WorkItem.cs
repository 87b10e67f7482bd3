using System.Text.Json.Serialization;

namespace PercolationActors.Actors.Work;

/// <summary>A run of replicas or realizations of one result.</summary>
/// <param name="Key">A hash of everything that the result depends on, so that an edited campaign finds what it can reuse.</param>
/// <param name="PointId">A point that needs it.</param>
internal sealed record PartId(string Key, int First, int Count, string PointId);

/// <summary>A task. It holds all that a worker needs, and gives the same bits wherever it runs.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(SimulationWork), "md")]
internal abstract record WorkItem(string Id, string SystemId, string Label)
{
    public abstract IEnumerable<PartId> Parts();

    /// <summary>A rough guess in core-seconds: enough to order tasks and to weigh their progress.</summary>
    public abstract double Cost();

    public abstract long MemoryBytes();
}
