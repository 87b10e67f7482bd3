using System.Collections.Immutable;
using MathNet.Numerics.Distributions;

namespace PercolationActors.Model.Tests.Searches;

/// <summary>A whole search without actors, on results that a function makes up or computes.</summary>
internal sealed class Rehearsal
{
    public const string CountB = "species.B.count";

    /// <summary>240 samples a replica.</summary>
    public static readonly MdSettings Md = MdSettings.Fixed(0.01, 1000, 6000, 25);

    /// <param name="run">Gives the results of a line's points, in order.</param>
    public Rehearsal(
        SearchSettings settings, double step, Func<double, StatePoint>[] lines, Func<StatePoint[], IEnumerable<PointResult>> run)
    {
        var chosen = Choices.None;
        var searched = lines.Select((at, i) => new SearchLine(settings, Md, $"{i}", step, at));
        var search = new Search(settings, 0, [.. searched], [], chosen);
        var noValues = ImmutableSortedDictionary<string, ImmutableArray<string>>.Empty;
        Campaign = new("test", 1, [], null, 20, search.Points, [settings.Key], noValues, "")
        {
            Search = search,
        };
        for (; ; Rounds++)
        {
            Assert.InRange(Rounds, 1, 100);
            bool IsFresh(StatePoint point) =>
                !Results.TryGetValue(point.Id, out var old) || old.Point.Multiplier != point.Multiplier;
            StatePoint[] fresh = [.. Campaign.Points.Where(IsFresh)];
            foreach (var result in fresh.GroupBy(point => point.Method).SelectMany(line => run([.. line])))
                Results[result.Point.Id] = result;
            Choice[] next =
                [.. Campaign.Search!.Groups.SelectMany(group => group.NextRound([.. group.Points.Select(p => Results[p.Id])]))];
            if (next.Length == 0)
                break;
            Assert.DoesNotContain(next, chosen.Holds);
            Campaign = Campaign.With(chosen = chosen.With(next));
        }
        Rows = [.. Thresholds.Find(Campaign, [.. Results.Values]).Where(row => row.Search is not null)];
    }

    public Campaign Campaign { get; }

    public Dictionary<string, PointResult> Results { get; } = [];

    public int Rounds { get; } = 1;

    /// <summary>The thresholds that were searched for.</summary>
    public Threshold[] Rows { get; }

    public static SearchSettings Settings(string key, double from, double to, double tolerance = 0.05) =>
        new(key, from, to, tolerance, Scan: 5, Round: 2, MaxPoints: 40);

    public static PolymerSystem Hetero(double countB) => PaperSystems.Hetero(250, (int)countB, 80);

    public static Func<double, StatePoint> AlongCountB(Method method, double? p = null) =>
        count => new(method, Hetero(count), p, method == Method.Rgg ? 10 : null, [count]);

    /// <summary>Along the number of B chains, where 20 realizations, or md's samples, span with a known chance.</summary>
    /// <param name="memory">Of md, in samples.</param>
    public static Rehearsal OfCurve(
        SearchSettings settings, Method method, int seed, Func<double, double> chance, double memory = 10)
    {
        var random = new Random(seed);
        return new(settings, step: 1, [AlongCountB(method, method == Method.Md ? null : 0.3)],
            points => points.Select(point => Spanning(point, chance(point.Coordinates[0]!.Value), random, memory)));
    }

    public static PointResult Spanning(StatePoint point, double chance, Random random, double memory = 10)
    {
        var summary = new PointSummary(PointStatus.Done).With(Quantities.LargestFraction, new Estimate(chance / 2 + 1e-9, 0));
        if (point.Method != Method.Md)
        {
            double[] draws = [.. Enumerable.Range(0, 20 * point.Multiplier).Select(_ => random.NextDouble() < chance ? 1.0 : 0)];
            return new(point,
                summary.With(Quantities.Spanning, SeriesMean.OfIndependent(draws).Estimate) with { Samples = draws.Length });
        }
        double level = Normal.InvCDF(0, 1, Math.Clamp(chance, 1e-12, 1 - 1e-12));
        SeriesMean[] replicas = [.. Enumerable.Range(0, point.Multiplier).Select(_ => SeriesMean.OfCorrelated(
            [.. Noise.Autoregressive(random, Md.Samples, memory).Select(noise => noise < level ? 1.0 : 0)]))];
        summary = summary.With(Quantities.Spanning, SeriesMean.Pool(replicas))
            .With(Quantities.BondLifetime, 4 * memory * Md.SampleEvery);
        return new(point, summary with { Samples = Md.Samples * point.Multiplier });
    }
}
