using MathNet.Numerics.Distributions;
using PercolationActors.Model.Tests.Results;
using static PercolationActors.Model.Tests.Searches.Rehearsal;

namespace PercolationActors.Model.Tests.Searches;

/// <summary>
/// Whether a search's 95% interval holds the true threshold 95 times in 100, and its answers scatter by one stated error.
/// A case that is known to miss those figures expects its own, as measured over 1,000 seeds.
/// </summary>
public sealed class CoverageTests(ITestOutputHelper output)
{
    /// <summary>Of 2,000 homo chains at a cutoff of 8, from an independent implementation; the error is 0.0003.</summary>
    private const double KnownP = 0.204;

    private static readonly PolymerSystem Homo = PaperSystems.Homo(2000, 80);

    [Fact(Explicit = true), Trait("Speed", "Slow")]
    public void The_geometric_graph_is_pinned_in_p_to_two_percent_within_twelve_points() => Check(KnownP, 100, 12, seed =>
    {
        return new(Settings(GraphKeys.P.Path, 0.1, 0.4, 0.02), 0, [p => new(Method.Rgg, Homo, p, 8, [p])], points =>
            Sweeps.GraphPoints(Homo, 8, 20 * points[0].Multiplier, [.. points.Select(point => point.P!.Value)], seed)
                .Zip(points, (result, point) => result with { Point = point }));
    });

    [Fact(Explicit = true), Trait("Speed", "Slow")]
    public void The_geometric_graph_is_pinned_in_the_cutoff_to_two_percent_within_twelve_points() => Check(8, 100, 12, seed =>
        new(Settings(GraphKeys.Cutoff.Path, 5, 12, 0.02), 0, [cutoff => new(Method.Rgg, Homo, KnownP, cutoff, [cutoff])],
            points =>
            points.Select(point => new PointResult(point, Summaries.OfRealizations(GraphBatch.Run(
                GraphSpec.Of(Homo, point.Cutoff), seed, 0, 20 * point.Multiplier, [KnownP], false, default)[0].Samples)))));

    [Theory]
    [InlineData(0.15, 0.02, 0.929, 1.09)] // Overconfident, from a bias of −0.4 errors.
    [InlineData(0.15, 0.005, 0.95, 1)]
    [InlineData(0.01, 0.005, 0.929, 1.09)] // The same.
    public void A_lopsided_curve_is_pinned(double width, double tolerance, double coverage, double ratio) =>
        Check(713, 200, 20, seed => OfCurve(Settings(CountB, 300, 1200, tolerance), Method.Rgg, seed,
            n => 1 - Math.Pow(0.5, Math.Pow(n / 713, 1.2 / width))), coverage, ratio);

    [Theory]
    [InlineData(1, 0.02, 0.95, 1)]
    [InlineData(10, 0.05, 0.926, 1.07)] // Overconfident.
    [InlineData(40, 0.08, 0.905, 1.29)] // Overconfident, with a few far misses.
    [InlineData(3000, 0.3, 0.981, 0.8)] // Conservative.
    public void Correlated_samples_count_for_what_they_are_worth(
        double memory, double tolerance, double coverage, double ratio) =>
        Check(713, 200, 60, seed => OfCurve(Settings(CountB, 300, 1200, tolerance) with { MaxPoints = 60 }, Method.Md, seed,
            n => 0.02 + 0.98 * Normal.CDF(716, 130, n), memory), coverage, ratio);

    [Fact]
    public void A_mean_that_bends_is_pinned() => Check(713, 200, 12, seed =>
    {
        var random = new Random(seed);
        return new(Settings(CountB, 300, 1200, 0.01), 1, [AlongCountB(Method.Rg, 0.3)], points => points.Select(point =>
        {
            double ratio = Math.Pow(point.Coordinates[0]!.Value / 713, 8), mean = 0.002 + 0.56 * ratio / (19 + ratio);
            double error = 0.5 * mean / Math.Sqrt(20 * point.Multiplier);
            double measured = Normal.Sample(random, mean, error);
            return new PointResult(point, new PointSummary(PointStatus.Done)
                .With(Quantities.LargestFraction, new Estimate(measured, error)));
        }));
    }, coverage: 0.974, ratio: 0.9); // Conservative.

    /// <summary>Coverage, and the ratio of scatter to stated error, must be within three standard errors either way.</summary>
    private void Check(
        double truth, int seeds, int mostPoints, Func<int, Rehearsal> search, double coverage = 0.95, double ratio = 1)
    {
        seeds = int.TryParse(Environment.GetEnvironmentVariable("PERCOLATE_TEST_SEEDS"), out int more) ? more : seeds;
        Rehearsal[] runs = [.. Enumerable.Range(1, seeds).Select(search)];
        Threshold[] rows = [.. runs.SelectMany(run => run.Rows)];
        double[] misses = [.. rows.Select(row => (row.Value - truth) / row.ValueError ?? double.NaN)];
        double covered = misses.Count(miss => Math.Abs(miss) <= SearchSettings.Reach95) / (double)seeds;
        double scatter = Math.Sqrt(misses.Average(miss => miss * miss));
        output.WriteLine($"covered {covered:P1}; scatter {scatter:F2} and bias {misses.Average():F2} errors; " +
            $"{runs.Average(run => run.Results.Count):F1} points, at most {runs.Max(run => run.Results.Count)}; " +
            $"{runs.Average(run => run.Results.Values.Sum(r => r.Summary.Samples)):F0} samples; " +
            $"{rows.Count(row => row.Search == SearchState.Converged)} of {rows.Length} converged");

        Assert.Equal(seeds, rows.Length);
        Assert.Equal(ratio, scatter, tolerance: 3 * ratio / Math.Sqrt(2 * seeds));
        Assert.Equal(coverage, covered, tolerance: 3 * Math.Sqrt(coverage * (1 - coverage) / seeds));
        Assert.All(rows, row => Assert.Equal((SearchState.Converged, Direction.Gel), (row.Search, row.Direction)));
        double tolerance = runs[0].Campaign.Search!.Settings.Tolerance;
        Assert.All(rows, row => Assert.InRange(1.96 * row.ValueError!.Value / row.Value!.Value, 0, tolerance));
        Assert.InRange(runs.Max(run => run.Results.Count), 5, mostPoints);
    }
}
