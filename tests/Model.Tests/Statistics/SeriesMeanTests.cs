using CsCheck;

namespace PercolationActors.Model.Tests.Statistics;

public class SeriesMeanTests
{
    private const int Trials = 500;

    /// <summary>The lower bounds are three binomial errors below the coverage that docs/models.md states.</summary>
    [Theory]
    [InlineData(200, 0, 0.92)]
    [InlineData(200, 2, 0.92)]
    [InlineData(200, 10, 0.87)]
    [InlineData(200, 40, 0.73)]
    [InlineData(5000, 50, 0.92)]
    public void Two_errors_cover_the_true_mean_of_an_autoregressive_series(int length, double memory, double coverage)
    {
        var random = new Random(1);
        var means = Enumerable.Range(0, Trials)
            .Select(_ => SeriesMean.OfCorrelated(Noise.Autoregressive(random, length, memory))).ToList();
        double exact =
            (1 + 2 * Enumerable.Range(1, length - 1).Sum(lag => (1 - (double)lag / length) * Math.Exp(-lag / memory))) / length;
        Assert.InRange(means.Count(m => Math.Abs(m.Mean) < 2 * m.Error) / (double)Trials, coverage, 0.995);
        Assert.InRange(Math.Sqrt(means.Average(m => m.Error * m.Error)!.Value / exact), coverage, 1.15);
    }

    [Fact]
    public void A_million_samples_give_the_integrated_autocorrelation_time()
    {
        const double Memory = 300;
        var mean = SeriesMean.OfCorrelated(Noise.Autoregressive(new(1), 1_000_000, Memory));
        Assert.InRange(mean.Inefficiency / (2 * Memory), 0.75, 1.25);
    }

    [Fact]
    public void The_shortest_series_have_the_plain_error_or_none()
    {
        Assert.Equal(new(3, null), SeriesMean.OfCorrelated([3]).Estimate);
        Assert.Equal(new(2, 1), SeriesMean.OfCorrelated([1, 3]).Estimate);
        Assert.Equal(new(0.1, 0), SeriesMean.OfCorrelated([0.1, 0.1, 0.1]).Estimate);
    }

    [Fact]
    public void An_error_lies_between_that_of_independent_samples_and_their_spread() =>
        Gen.Double[-1e6, 1e6].Array[2, 60].Check(
            series =>
            {
                double plain = SeriesMean.OfIndependent(series).Error!.Value;
                Assert.InRange(SeriesMean.OfCorrelated(series).Error!.Value, plain, plain * Math.Sqrt(series.Length));
            });

    [Fact]
    public void Pooled_replicas_have_the_larger_of_their_own_error_and_their_scatter()
    {
        Assert.Equal(new(2, 1), SeriesMean.Pool([new(50, 1, 0.01, 1), new(50, 3, 0.01, 1)]));
        Assert.Equal(new(2, 2.5), SeriesMean.Pool([new(50, 1, 3, 1), new(50, 3, 4, 1)]));
        Assert.Equal(2.5, SeriesMean.Pool([new(10, 1, 1, 1), new(30, 3, 1, 1)]).Mean);
    }
}
