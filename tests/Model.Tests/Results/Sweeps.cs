using System.Collections.Immutable;

namespace PercolationActors.Model.Tests.Results;

/// <summary>Points as a campaign would find them.</summary>
internal static class Sweeps
{
    public static PolymerSystem Homo(params (int Count, int F)[] chains) =>
        PaperSystems.Homo(1, 80) with { Species = [.. On(Side.A, chains)] };

    public static PolymerSystem Hetero((int Count, int F)[] a, (int Count, int F)[] b) =>
        PaperSystems.Hetero(1, 1, 80) with { Species = [.. On(Side.A, a), .. On(Side.B, b)] };

    public static IReadOnlyList<Threshold> Find(ImmutableArray<string> keys, IEnumerable<PointResult> results) => Thresholds.Find(
        new("test", 1, [Method.Md], null, 20, [], keys, ImmutableSortedDictionary<string, ImmutableArray<string>>.Empty, ""),
        [.. results]);

    public static Threshold Only(this IEnumerable<Threshold> found, Criterion criterion) =>
        Assert.Single(found, threshold => threshold.Criterion == criterion);

    public static PointResult Theory(PolymerSystem system, double p, params ImmutableArray<double?> coordinates) =>
        new(new(Method.Theory, system, p, null, coordinates), FloryStockmayer.Summary(system, p));

    /// <summary>A sweep of p; without a cutoff, of the random graph.</summary>
    public static PointResult[] GraphPoints(PolymerSystem system, double? cutoff, int count, double[] ps, int seed = 1)
    {
        var parts = GraphBatch.Run(GraphSpec.Of(system, cutoff), seed, 0, count, ps, ps.Length > 1, CancellationToken.None);
        return [.. ps.Zip(parts, (p, part) => new PointResult(
            new(cutoff is null ? Method.Rg : Method.Rgg, system, p, cutoff, [p]),
            part.ReachedP is null
                ? FloryStockmayer.WithBranching(system, Summaries.OfRealizations(part.Samples)) : new(PointStatus.Unreachable))
        {
            ClusterSizes = () => [.. part.Sizes.Select(s => new SizeShare(s.Size, (double)s.Count / system.Chains / count))],
            Onsets = () => parts[^1].Onsets,
        })];
    }

    public static PointResult At(this PointResult result, double x) =>
        result with { Point = result.Point with { Coordinates = [x] } };

    private static IEnumerable<Species> On(Side side, (int Count, int F)[] chains) =>
        chains.Select((kind, i) => new Species($"{side}{i}", "L" + new string('S', kind.F), kind.Count, side));
}
