using MathNet.Numerics.Statistics;
using PercolationActors.Model.Graphs;
using PercolationActors.Model.Networks;
using PercolationActors.Model.Results;

namespace PercolationActors.Model.Tests.Graphs;

/// <summary>The paper's systems against a separate Python implementation, and results of percolation theory.</summary>
public class KnownValueTests
{
    [Fact]
    public void The_homo_geometric_graph_has_the_reference_loops()
    {
        var result = Specs.Homo(2000, 10, 8).At(0.21, 1000);
        Assert.All(result.Samples, sample => Assert.Equal((2100, 0.21, null), (sample.Network.Bonds, sample.PA, sample.PB)));
        AssertMean(224.8, 0.9, result, network => network.SelfLoops);
        AssertMean(178.5, 0.9, result, network => network.RedundantBonds);
        AssertMean(605, 1, result, network => network.Cycles);
        AssertMean(0.394, 0.007, result, network => network.LargestFraction);
    }

    [Fact]
    public void The_hetero_geometric_graph_has_the_reference_loops()
    {
        var result = Specs.Hetero(250, 10, 700, 3, 10).At(0.3431, 2000);
        Assert.All(result.Samples, sample => Assert.Equal((857 / 2500.0, 857 / 2100.0), (sample.PA, sample.PB)));
        AssertMean(0.31, 0.015, result, network => network.Spanning!.Value);
        AssertMean(208.6, 0.3, result, network => network.Cycles);
        AssertMean(143.8, 0.3, result, network => network.RedundantBonds);
    }

    [Fact]
    public void The_homo_geometric_graph_spans_at_0_204() =>
        Assert.Equal(0.204, Specs.Homo(2000, 10, 8).Onsets(Criterion.Spanning, 2000).P.Median(), 0.0015);

    /// <summary>Every pair within the cutoff is joined.</summary>
    [Theory]
    [InlineData(2.735 * 0.93, 0, 0.25)]
    [InlineData(2.735, 0.3, 0.7)]
    [InlineData(2.735 * 1.07, 0.85, 1)]
    public void Overlapping_spheres_percolate_at_mean_degree_2_735(double degree, double least, double most)
    {
        const int Chains = 10_000;
        var spec = Specs.Homo(Chains, 1, 80 * Math.Cbrt(degree / Chains * 3 / (4 * Math.PI)));
        var sites = new Site[Chains];
        var cloud = new Cloud([.. spec.Groups], sites, 0, spec.Reach!.Value, TestContext.Current.CancellationToken);
        var (pairs, random) = (new Pair[2 * Chains], new Generator(1));
        var network = new ClusterForest(Chains, pairs.Length, periodic: true);
        double spanning = Enumerable.Range(0, 100).Average(_ =>
        {
            network.Reset();
            cloud.Scatter(ref random);
            foreach (var (first, second) in pairs.AsSpan(0, cloud.ListPairs(cloud, pairs)!.Value))
                network.Add(first, second, sites[first].ShiftOf(sites[second]));
            return network.Counts.Spanning!.Value;
        });
        Assert.InRange(spanning, least, most);
    }

    private static void AssertMean(double expected, double error, PartResult result, Func<NetworkCounts, double> quantity)
    {
        var (mean, deviation) = result.Samples.Select(sample => quantity(sample.Network)).MeanStandardDeviation();
        Assert.Equal(expected, mean, 3 * double.Hypot(error, deviation / Math.Sqrt(result.Samples.Count)));
    }
}
