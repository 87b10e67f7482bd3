using MathNet.Numerics.Distributions;
using static PercolationActors.Model.Tests.Results.Sweeps;

namespace PercolationActors.Model.Tests.Results;

public class GraphThresholdsTests
{
    private const string CountB = "species.B.count";

    [Fact]
    public void The_papers_geometric_graph_spans_at_0_204_however_coarse_the_sweep()
    {
        var found = Find([GraphKeys.P.Path], GraphPoints(PaperSystems.Homo(2000, 80), 8, 300, [0, 1]));
        Assert.Equal(Enum.GetValues<Criterion>().Except([Criterion.SpanningInfinite]), found.Select(t => t.Criterion));
        var spanning = found.Only(Criterion.Spanning);
        Assert.InRange(spanning.ValueError!.Value, 2e-4, 1.5e-3);
        Assert.Equal(0.204, spanning.Value!.Value, 5e-4 + 3 * spanning.ValueError.Value);
    }

    [Theory]
    [InlineData(null, 2.5)]
    [InlineData(8.0, 2.19)]
    public void Large_graphs_have_the_Fisher_exponent_of_their_class(double? cutoff, double tau)
    {
        var found = Find([GraphKeys.P.Path], GraphPoints(PaperSystems.Homo(250_000, 400), cutoff, 4, [0.05, 0.22]));
        var fisher = found.Only(cutoff is null ? Criterion.SusceptibilityPeak : Criterion.Spanning).Fisher!;
        Assert.Equal(tau, fisher.Tau, 0.08);
        Assert.InRange(fisher.From, 16, fisher.To / 4);
    }

    [Theory]
    [InlineData(500, 8, Criterion.Spanning, "lies above that range")]
    [InlineData(500, 2, Criterion.Spanning, "10 of 10 realizations never gel")]
    [InlineData(20, 8, Criterion.Largest3Pct, "every point is above 3%")]
    [InlineData(1, 8, Criterion.SusceptibilityPeak, "have no peak")]
    public void A_threshold_that_the_sweep_lacks_is_explained(int chains, double cutoff, Criterion criterion, string message)
    {
        var only = Find([GraphKeys.P.Path], GraphPoints(PaperSystems.Homo(chains, 50), cutoff, 10, [0.05, 0.1])).Only(criterion);
        Assert.Equal((null, null), (only.Value, only.Fisher));
        Assert.Contains(message, only.Message);
    }

    [Theory]
    [InlineData(5, 0, 0.85)]
    [InlineData(20, 0, 0.9)]
    [InlineData(500, 0, 0.92)]
    [InlineData(100, 0.3, 0.9)]
    public void Two_errors_of_the_median_cover_the_truth(int count, double never, double coverage)
    {
        double truth = Normal.InvCDF(0, 1, 0.5 / (1 - never));
        double rate = Noise.Rate(2000, random => Median.Of(Enumerable.Range(0, count)
            .Select(_ => random.NextDouble() < never ? double.PositiveInfinity : Normal.Sample(random, 0, 1)))
            is var (median, error) && Math.Abs(median - truth) < 2 * error);
        Assert.InRange(rate, coverage, 0.975);
    }

    /// <summary>With p_A = n_B / (n_B + 1500), theory gels where 15000 n_B > (n_B + 1500)²: from 190 to 11,810.</summary>
    [Fact]
    public void The_susceptibility_peaks_on_entering_the_gel_and_on_leaving_it()
    {
        var found = Find([CountB],
            from i in Enumerable.Range(0, 26)
            let n = 60 * Math.Pow(1.3, i)
            select GraphPoints(PaperSystems.Hetero(2500, (int)(10 * n), 80), null, 6, [n / (n + 1500)])[0].At(n));
        var peaks = found.Where(t => t.Criterion == Criterion.SusceptibilityPeak).ToArray();
        Assert.Equal([Direction.Gel, Direction.Sol], peaks.Select(t => t.Direction));
        Assert.Equal(190, peaks[0].Value!.Value, 45.0);
        Assert.Equal(11_810, peaks[1].Value!.Value, 3000.0);
        Assert.Equal([Direction.Gel, Direction.Sol],
            found.Where(t => t.Criterion == Criterion.Largest3Pct).Select(t => t.Direction));
    }

    [Fact]
    public void A_peak_on_turning_back_before_the_gel_is_no_crossing()
    {
        var found = Find([CountB],
            from i in Enumerable.Range(0, 10)
            let n = 500 << i
            select GraphPoints(PaperSystems.Hetero(1000, n, 80), null, 10, [n / (n + 25_000.0)])[0].At(n));
        Assert.Contains("does not lie between a sol and a gel", found.Only(Criterion.SusceptibilityPeak).Message);
    }

    [Theory]
    [InlineData(0.05, 0.1)]
    [InlineData(0.3, 0.05)]
    [InlineData(1, 0.02)]
    public void A_noisy_peak_gives_one_crossing_whose_two_errors_cover_the_truth(double spacing, double noise)
    {
        double rate = Noise.Rate(200, random =>
        {
            double truth = random.NextDouble() * spacing;
            int reach = (int)(4 / spacing);
            var found = Find([CountB], Enumerable.Range(-reach, 2 * reach + 1).Select(i => Point(
                i * spacing, 50 / (1 + Math.Pow(i * spacing - truth, 2)) * Normal.Sample(random, 1, noise), noise)));
            return found.Where(t => t.Criterion == Criterion.SusceptibilityPeak).ToArray() is [{ Direction: Direction.Gel } only]
                && Math.Abs(only.Value!.Value - truth) < 2 * only.ValueError && only.ValueError < 0.5;
        });
        Assert.InRange(rate, 0.93, 1);
    }

    [Theory]
    [InlineData(new[] { 2.0, 5, 20 }, "near or above 2.")]
    [InlineData(new[] { 20.0, 5, 2 }, "near or below 0.")]
    [InlineData(new[] { 5, 5.5, 5 }, "clear of the noise")]
    public void A_peak_at_an_end_or_within_noise_is_no_crossing(double[] heights, string message)
    {
        var only = Find([CountB], heights.Select((height, x) => Point(x, height, 0.1))).Only(Criterion.SusceptibilityPeak);
        Assert.Null(only.Value);
        Assert.Contains(message, only.Message);
    }

    [Theory]
    [InlineData(new[] { 7.6, 7.8, 8, 8.2, 8.4 }, true)]
    [InlineData(new[] { 6.0, 10 }, false)]
    public void Along_other_keys_only_a_point_near_the_threshold_is_read_and_fitted(double[] cutoffs, bool near)
    {
        int reads = 0;
        var spanning = Find([GraphKeys.Cutoff.Path], cutoffs.Select(cutoff =>
        {
            var point = GraphPoints(PaperSystems.Homo(6750, 120), cutoff, near ? 80 : 10, [0.204])[0].At(cutoff);
            return point with { ClusterSizes = () => (++reads, Sizes: point.ClusterSizes()).Sizes };
        })).Only(Criterion.Spanning);
        Assert.Equal(8, spanning.Value!.Value, 3 * spanning.ValueError!.Value);
        Assert.InRange(reads, near ? 1 : 0, near ? 3 : 0);
        Assert.Equal(near, spanning.Fisher is { Tau: > 1.9 and < 2.4 });
        Assert.Contains(near ? "τ is from the point at 8." : "No point is near enough", spanning.Message);
    }

    [Fact]
    public void The_fit_recovers_a_power_law_and_needs_enough_sizes()
    {
        static SizeCount[] Law(int largest) =>
            [.. Enumerable.Range(1, largest).Select(s => new SizeCount(s, (long)(1e13 * Math.Pow(s, -2.3))))];
        Assert.Equal(2.3, FisherFit.Of(Law(5000))!.Tau, 1e-4);
        Assert.Null(FisherFit.Of(Law(20)));
        Assert.Null(FisherFit.Of([]));
    }

    private static PointResult Point(double x, double susceptibility, double noise) => new(
        new(Method.Rg, PaperSystems.Homo(1000, 80), null, null, [x]),
        new PointSummary(PointStatus.Done)
            .With(Quantities.Susceptibility, new Estimate(susceptibility, noise * susceptibility))
            .With(Quantities.LargestFraction, new Estimate(1 / (1 + Math.Exp(2 - x)), 0)));
}
