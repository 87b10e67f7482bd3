namespace PercolationActors.Model.Tests.Results;

public sealed class SizeShareTests
{
    private const int Chains = 400;

    [Theory]
    [InlineData(0, 1)]
    [InlineData(8, 1)]
    [InlineData(8, 3)]
    public void The_error_of_a_trajectory_s_n_s_is_its_scatter_over_runs(double memory, int replicas)
    {
        var random = new Random(1);
        PartResult Replica()
        {
            var series = new SampleSeries();
            foreach (var (i, noise) in Noise.Autoregressive(random, 600, memory).Index())
            {
                int dimers = (int)Math.Round(50 + 8 * noise);
                var sample = new Sample(new(Chains, dimers, Chains - dimers, 2, 0, 0, 0, 0), 0.1, null);
                series.Add(new(sample, [], [new(1, Chains - 2 * dimers), new(2, dimers)]), i, null);
            }
            return series.ToResult();
        }

        double[] scores = [.. Enumerable.Range(0, 200)
            .Select(_ => SizeShare.OfTrajectories([.. Enumerable.Range(0, replicas).Select(_ => Replica())], Chains)[1])
            .Select(dimers => (dimers.ClustersPerChain - 50.0 / Chains) / dimers.Error!.Value)];

        // The root mean square of 200 normal scores is within 15% of 1, at three standard errors.
        Assert.InRange(Math.Sqrt(scores.Average(score => score * score)), 0.8, 1.15);
    }

    [Fact]
    public void That_of_realizations_counts_those_without_the_size()
    {
        var sample = new Sample(new(Chains, 0, 0, 0, 0, 0, 0, null), 0.1, null);
        // Four realizations, with 0, 0, 1 and 3 clusters of that size.
        PartResult[] batches =
        [
            new([sample, sample, sample], [new(7, 1)]) { SquaredSizes = [new(7, 1)] },
            new([sample], [new(7, 3)]) { SquaredSizes = [new(7, 9)] },
        ];

        var share = Assert.Single(SizeShare.OfRealizations(batches, Chains));

        Assert.Equal(SeriesMean.OfIndependent([0, 0, 1, 3]).Error!.Value / Chains, share.Error!.Value, 1e-12);
    }
}
