using MathNet.Numerics.Statistics;

namespace PercolationActors.Model.Tests.Graphs;

/// <summary>The paper's systems against a separate Python implementation, and results of percolation theory.</summary>
public class KnownValueTests
{
    [Fact]
    public void The_homo_geometric_graph_has_the_reference_loops()
    {
        var result = Specs.Homo(2000, 10, 8).At(0.21, 500);
        Assert.All(result.Samples, sample => Assert.Equal((2100, 0.21, null), (sample.Network.Bonds, sample.PA, sample.PB)));
        AssertMean(224.8, 0.9, result, network => network.SelfLoops);
        AssertMean(178.5, 0.9, result, network => network.RedundantBonds);
        AssertMean(605, 1, result, network => network.Cycles);
        AssertMean(0.394, 0.007, result, network => network.LargestFraction);
    }

    [Fact]
    public void The_hetero_geometric_graph_has_the_reference_loops()
    {
        var result = Specs.Hetero(250, 10, 700, 3, 10).At(0.3431, 1000);
        Assert.All(result.Samples, sample => Assert.Equal((857 / 2500.0, 857 / 2100.0), (sample.PA, sample.PB)));
        AssertMean(0.31, 0.015, result, network => network.Spanning!.Value);
        AssertMean(208.6, 0.3, result, network => network.Cycles);
        AssertMean(143.8, 0.3, result, network => network.RedundantBonds);
    }

    [Fact]
    public void The_homo_geometric_graph_spans_at_0_204() =>
        Assert.Equal(0.204, Specs.Homo(2000, 10, 8).Onsets(Criterion.Spanning, 1000).P.Median(), 0.002);

    /// <summary>Every pair within the cutoff is joined.</summary>
    [Theory]
    [InlineData(2.735 * 0.93, 0, 0.25)]
    [InlineData(2.735, 0.3, 0.7)]
    [InlineData(2.735 * 1.07, 0.85, 1)]
    public void Overlapping_spheres_percolate_at_mean_degree_2_735(double degree, double least, double most)
    {
        const int Chains = 10_000;
        var spec = Specs.Homo(Chains, 1, 80 * Math.Cbrt(degree / Chains * 3 / (4 * Math.PI)));
        var nodes = new ChainNode[Chains];
        var cellList = new CellList([.. spec.With(1)], nodes, 0, spec.Reach!.Value, TestContext.Current.CancellationToken);
        var (pairs, random) = (new Pair[2 * Chains], new Generator(1));
        var network = new ClusterForest(Chains, pairs.Length, periodic: true);
        double spanning = Enumerable.Range(0, 100).Average(_ =>
        {
            network.Reset();
            cellList.Scatter(ref random, new Generator?[1]);
            foreach (var (first, second) in pairs.AsSpan(0, cellList.ListPairs(cellList, pairs)!.Value))
                network.Add(first, second, nodes[first].ShiftOf(nodes[second]));
            return network.Counts.Spanning!.Value;
        });
        Assert.InRange(spanning, least, most);
    }

    [Theory]
    [InlineData(0, 0.08)]
    [InlineData(0, 0.15)]
    [InlineData(120_000, 0.15)]
    [InlineData(120_000, 0.3431)]
    public void A_large_random_graph_follows_flory_and_stockmayer(int chainsB, double p)
    {
        Species a = new("A", new('S', 10), 50_000, Side.A), b = new("B", "SSS", chainsB, Side.B);
        var system = new PolymerSystem(
            chainsB > 0 ? Binding.Hetero : Binding.Homo, 80, null, 0, BondModel.Fene, chainsB > 0 ? [a, b] : [a]);
        var result = GraphSpec.Of(system, null).At(p, 10);
        double[] expected = FloryStockmayer.ClusterSizes(system, p, TestContext.Current.CancellationToken);
        Assert.All(result.Sizes[..10], entry =>
            Assert.Equal(expected[entry.Size - 1] * 10 * system.Chains, entry.Count, 4 * Math.Sqrt(entry.Count)));
        double gel = FloryStockmayer.Summary(system, p).LargestFraction!.Value.Mean;
        Assert.Equal(gel, result.Samples.Average(s => s.Network.LargestFraction), 0.005);
    }

    /// <summary>The peak lies above 1 / (f − 1) by a share of order n^(−1/3).</summary>
    [Fact]
    public void The_random_graph_peaks_at_the_gel_point() =>
        Assert.InRange(Specs.Homo(100_000, 10, null).Onsets(Criterion.SusceptibilityPeak, 20).P.Median(), 1 / 9.0, 1.04 / 9);

    [Fact]
    public void At_2000_chains_the_3_percent_criterion_falls_below_the_gel_point() =>
        Assert.InRange(Specs.Homo(2000, 10, null).Onsets(Criterion.Largest3Pct, 200).P.Median(), 0.09, 1 / 9.0);

    /// <summary>At the paper's measured p_A. Its molecular dynamics is a sol again from 5,500.</summary>
    [Theory]
    [InlineData(700, 0.3431, false)]
    [InlineData(800, 0.3825, true)]
    [InlineData(9000, 0.9944, true)]
    public void The_hetero_geometric_graph_gels_near_750_B_chains_and_stays_a_gel(int chainsB, double p, bool gel) =>
        Assert.Equal(gel, Specs.Hetero(250, 10, chainsB, 3, 10).At(p, 200).Samples.Average(s => s.Network.Spanning) > 0.5);

    private static void AssertMean(double expected, double error, PartResult result, Func<NetworkCounts, double> quantity)
    {
        var (mean, deviation) = result.Samples.Select(sample => quantity(sample.Network)).MeanStandardDeviation();
        Assert.Equal(expected, mean, 3 * double.Hypot(error, deviation / Math.Sqrt(result.Samples.Count)));
    }
}
