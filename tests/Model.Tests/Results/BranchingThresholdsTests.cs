using MathNet.Numerics.Distributions;
using static PercolationActors.Model.Tests.Results.Sweeps;

namespace PercolationActors.Model.Tests.Results;

public class BranchingThresholdsTests
{
    private const string CountB = "species.B.count";

    [Fact]
    public void Along_p_theory_is_exact_even_next_to_an_unreachable_point()
    {
        var system = PaperSystems.Hetero(250, 700, 80);
        var only = Assert.Single(Find([GraphKeys.P.Path], new[] { 0, 0.1, 1 }.Select(p => Sweeps.Theory(system, p, p))));
        Assert.Equal((Criterion.FloryStockmayer, Direction.Gel, 0), (only.Criterion, only.Direction, only.ValueError));
        Assert.Equal(1, only.Value!.Value * only.PB!.Value * 9 * 2, 1e-12);
        Assert.Equal(2500 * only.Value.Value, 2100 * only.PB.Value, 1e-9);
        Assert.Equal(2.5, only.Fisher!.Tau, 0.005);
    }

    [Theory]
    [InlineData(10, 0.2, 0.3, "lies below that range, at 0.111.")]
    [InlineData(3, 0.2, 0.3, "lies above that range, at 0.5.")]
    [InlineData(1, 0, 1, "stays below 1")]
    [InlineData(0, 0, 1, "stays below 1")]
    public void A_gel_point_outside_the_sweep_has_no_value(int f, double from, double to, string message)
    {
        var only = Assert.Single(Find([GraphKeys.P.Path], new[] { from, to }.Select(p => Sweeps.Theory(Homo((100, f)), p, p))));
        Assert.Null(only.Value);
        Assert.Contains(message, only.Message);
    }

    /// <summary>p² · 2500 / (3 n_B) · 18 = 1 at n_B = 3750.</summary>
    [Theory]
    [InlineData(0, 9000)]
    [InlineData(1000, 5000)]
    [InlineData(1000, 3750)]
    public void Along_a_count_theory_is_exact_on_any_grid(int from, int to)
    {
        var only = Assert.Single(
            Find([CountB], new[] { from, to, 10_000 }.Select(n => Sweeps.Theory(PaperSystems.Hetero(250, n, 80), 0.5, n))));
        Assert.Equal((Direction.Sol, 0), (only.Direction, only.ValueError));
        Assert.Equal(3750, only.Value!.Value, 1e-6);
        Assert.Equal(1.0 / 9, only.PB!.Value, 1e-9);
    }

    /// <summary>Mass action, E = K (2500 − E)(3 n_B − E), has E² · 18 = 2500 · 3 n_B at two counts.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Measured_bonds_give_both_crossings_within_their_errors(double noise)
    {
        static double Bonds(double n) =>
            (2500 + 3 * n + 2400 - Math.Sqrt(Math.Pow(2500 + 3 * n + 2400, 2) - 4 * 2500 * 3 * n)) / 2;
        double Root(double from, double to) =>
            MathNet.Numerics.FindRoots.OfFunction(n => Math.Pow(Bonds(n), 2) * 18 / 7500 / n - 1, from, to);
        double rate = Noise.Rate(100, random =>
        {
            double shift = 1 + random.NextDouble() / 2;
            var found = Find([CountB],
                from i in Enumerable.Range(0, 16)
                let n = (int)(50 * shift * Math.Pow(1.5, i))
                select new PointResult(new(Method.Md, PaperSystems.Hetero(250, n, 80), null, null, [n]),
                    new PointSummary(PointStatus.Done)
                        .With(Quantities.Bonds, new Estimate(Normal.Sample(random, Bonds(n), noise), noise))));
            bool Covers(Threshold t, double truth) =>
                Math.Abs(t.Value!.Value - truth) < 2 * t.ValueError && t.ValueError < 0.1 * truth;
            return found is [{ Direction: Direction.Gel } gel, { Direction: Direction.Sol } sol]
                && Covers(gel, Root(50, 2000)) && Covers(sol, Root(2000, 50_000));
        });
        Assert.InRange(rate, 0.9, 1);
    }

    [Fact]
    public void Loops_delay_the_geometric_graphs_threshold_by_a_figure_whose_error_is_its_scatter()
    {
        var found = Enumerable.Range(0, 40).Select(seed => Find(
            [GraphKeys.P.Path], GraphPoints(PaperSystems.Homo(250, 40), 8, 10, [0.115, 0.12, 0.125, 0.13, 0.135, 0.14], seed))
            .Only(Criterion.LoopCorrected)).ToArray();
        double[] values = [.. found.Select(t => t.Value!.Value)];
        Assert.InRange(values.Average(), 0.12, 0.135);
        double scatter = MathNet.Numerics.Statistics.Statistics.StandardDeviation(values);
        Assert.InRange(found.Average(t => t.ValueError!.Value) / scatter, 0.7, 1.5);
    }
}
