using System.Collections.Immutable;

namespace PercolationActors.Model.Methods.Batches;

/// <summary>A result that is wanted of a graph or of the theory: the one at a p or, where that is null, the onsets.</summary>
public sealed record Reading(string Key, double? P, string PointId);

/// <summary>Realizations of one random graph, each read at every p in a single pass.</summary>
/// <param name="Readings">By ascending p, and the onsets last.</param>
public sealed record GraphWork(string Label, GraphSpec Spec, long Seed, int First, int Count, ImmutableArray<Reading> Readings)
    : BatchWork(ContentId.Of($"{First} {Count} {string.Join(' ', Readings.Select(reading => reading.Key))}"), Label)
{
    private const double BatchSeconds = 1;
    private const int MostSamples = 100_000;
    private const int BytesPerSample = 300;

    /// <summary>Long enough that a message and a journal write cost nothing beside it, short enough to lose.</summary>
    public static int BatchSize(GraphSpec spec, int readings) =>
        (int)Math.Max(1, Math.Min(BatchSeconds / spec.Seconds(readings), MostSamples / readings));

    public override IEnumerable<PartId> Parts() =>
        Readings.Select(reading => new PartId(reading.Key, First, Count, reading.PointId));

    public override double Cost() => Count * Spec.Seconds(Readings.Length);

    public override long MemoryBytes() => Spec.MemoryBytes() + (long)BytesPerSample * Count * Readings.Length;

    public override long DiskBytes() => (70L * Count + 1000) * Readings.Length;

    public override PartResult[] Run(Action<double> progress, CancellationToken cancel) => GraphBatch.Run(
        Spec, Seed, First, Count, [.. Readings.Select(reading => reading.P).OfType<double>()], withOnsets: Readings[^1].P is null,
        cancel, done => progress((double)done / Count));
}
