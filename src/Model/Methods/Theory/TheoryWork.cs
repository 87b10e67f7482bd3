using System.Collections.Immutable;

namespace PercolationActors.Model.Methods.Theory;

/// <summary>The theory's cluster sizes at some values of p. Its other columns are closed forms, and are not stored.</summary>
public sealed record TheoryWork(string Label, PolymerSystem System, ImmutableArray<Reading> Readings)
    : BatchWork(ContentId.Of($"{string.Join(' ', Readings.Select(reading => reading.Key))}"), Label)
{
    private const int MostSizes = 1_000_000;

    private long Sizes => (long)FloryStockmayer.LargestSize(System) * Readings.Length;

    public static int BatchSize(PolymerSystem system) => (int)Math.Max(1, MostSizes / system.Chains);

    public override IEnumerable<PartId> Parts() => Readings.Select(reading => new PartId(reading.Key, 0, 1, reading.PointId));

    public override double Cost() => Sizes * (System.Binding == Binding.Homo ? 1e-7 : 2e-6);

    public override long MemoryBytes() => 40 * Sizes;

    public override long DiskBytes() => 20 * Sizes;

    public override PartResult[] Run(Action<double> progress, CancellationToken cancel) => [.. Readings.Select((reading, index) =>
    {
        progress((double)index / Readings.Length);
        return new PartResult([], []) { Distribution = FloryStockmayer.ClusterSizes(System, reading.P!.Value, cancel) };
    })];
}
