using PercolationActors.Model.Tests.Graphs;

namespace PercolationActors.Model.Tests.Theory;

public sealed class TypedTreesTests(ITestOutputHelper output)
{
    private static readonly double[] Bonds = [3, 5, 2];

    /// <summary>Its pairs are D–R, R–Y and W–W.</summary>
    private static readonly PolymerSystem Mixture =
        TypedSystems.Of(1000, "R:Y=6 R:D=4 W:W=9", ("R3 Y2 W", 120_000), ("D3 Y", 50_000), ("W4 G", 20_000), ("G", 10_000));

    [Theory]
    [InlineData(Binding.Homo, 0.05)]
    [InlineData(Binding.Homo, 1.0 / 9)]
    [InlineData(Binding.Homo, 0.1112)]
    [InlineData(Binding.Homo, 1)]
    [InlineData(Binding.Hetero, 0.1)]
    [InlineData(Binding.Hetero, 0.4)]
    [InlineData(Binding.Hetero, 0.72)]
    public void The_general_process_gives_the_closed_forms(Binding binding, double p)
    {
        var system = binding == Binding.Homo ? PaperSystems.Homo(2000, 80) : PaperSystems.Hetero(250, 600, 80);
        var closed = TreeModel.Of(system);
        var general = new TypedTrees(BondShares.Of(system.Types), system.Species.Select(s =>
            new ChainKind(s.Side, s.Count, s.Side == Side.A ? [0, s.Functionality, 0] : [0, 0, s.Functionality])));

        double bonds = closed.Bonds(p);
        Assert.Equal(closed.Branching(bonds, bonds / 5),
            Math.Pow(general.Branching(bonds, bonds / 5), binding == Binding.Homo ? 1 : 2), 1e-12);
        Assert.Equal(closed.GelPoint!.Value, general.GelPoint!.Value, 1e-12);
        Assert.Equal(closed.GelFraction(p), general.GelFraction(p), 1e-9);
        Assert.Equal(closed.WeightAverageSize(p) ?? -1, general.WeightAverageSize(p) ?? -1, 1e-9);
        Assert.Equal(closed.ReportedPB(p) ?? -1, general.ReportedPB(p) ?? -1, 1e-12);
    }

    [Fact]
    public void A_large_random_graph_gels_where_and_as_much_as_theory_says()
    {
        var theory = TreeModel.Of(Mixture, BondShares.Of(Mixture.Types, Bonds));
        double gelPoint = theory.GelPoint!.Value;
        double[] ps = [0.6 * gelPoint, 1.2 * gelPoint, 2 * gelPoint];

        var found = GraphBatch.Run(GraphSpec.Of(Mixture, null, Bonds), 1, 0, 8, ps, withOnsets: true,
            TestContext.Current.CancellationToken);

        double peak = found[^1].Onsets.Single(onsets => onsets.Criterion == Criterion.SusceptibilityPeak).P.Average();
        output.WriteLine($"gel point {peak} against {gelPoint}");
        // The peak of n chains lies about n^(−1/3) above the gel point.
        Assert.InRange(peak / gelPoint, 0.99, 1.04);
        Assert.Equal(theory.WeightAverageSize(ps[0])!.Value,
            found[0].Samples.Average(s => (double)s.Network.SizeSquares / s.Network.Chains), 0.04);
        foreach (int i in (int[])[1, 2])
        {
            var largest = SeriesMean.OfIndependent([.. found[i].Samples.Select(sample => sample.Network.LargestFraction)]);
            output.WriteLine($"G at p = {ps[i]}: {largest.Estimate} against {theory.GelFraction(ps[i])}");
            Assert.Equal(theory.GelFraction(ps[i]), largest.Mean, 4 * largest.Error!.Value);
        }
    }

    [Fact]
    public void A_geometric_graph_of_several_types_is_that_of_a_shuffled_pool_for_each_pair()
    {
        const int Realizations = 1500, Count = 50;
        const double Box = 80, Cutoff = 24;
        var system = TypedSystems.Of(Box, "R:Y=6 R:D=4 W:W=9", ("R3 Y2 W", 30), ("D3 Y", 16), ("W4 G", 9));
        var spec = GraphSpec.Of(system, Cutoff, Bonds);
        var random = new Random(1);

        var actual = spec.At(new Conversion(spec).PAt(Count), Realizations).Samples.Select(sample => sample.Network).ToList();
        var expected = Enumerable.Range(0, Realizations).Select(_ => Literal(system, spec, Cutoff / Box, Count, random)).ToList();

        Func<NetworkCounts, double>[] features =
            [c => c.Bonds, c => c.SelfLoops, c => c.RedundantBonds, c => c.Clusters, c => c.Largest];
        Assert.All(features, feature =>
        {
            SeriesMean a = SeriesMean.OfIndependent([.. actual.Select(feature)]),
                b = SeriesMean.OfIndependent([.. expected.Select(feature)]);
            Assert.Equal(b.Mean, a.Mean, 4 * double.Hypot(a.Error ?? 0, b.Error ?? 0));
        });
    }

    private static NetworkCounts Literal(PolymerSystem system, GraphSpec spec, double reach, int bonds, Random random)
    {
        var types = system.Types;
        int[][] f = [.. system.Species.SelectMany(s => Enumerable.Range(0, s.Count)
            .Select(_ => types.Declared.Select(type => s.Sequence.Count(type.Letters.Contains)).Prepend(0).ToArray()))];
        double[][] at = [.. f.Select(_ => new[] { random.NextDouble(), random.NextDouble(), random.NextDouble() })];
        bool Near(int i, int j) => at[i].Zip(at[j], (a, b) => Math.Pow(a - b - Math.Round(a - b), 2)).Sum() < reach * reach;
        var pools = types.Pairs.Select(pair =>
        {
            var (x, y) = pair;
            var pool = (from i in Enumerable.Range(0, f.Length)
                        from j in Enumerable.Range(0, x == y ? i + 1 : f.Length)
                        where f[i][x] > 0 && f[j][y] > 0 && Near(i, j)
                        from copy in Enumerable.Range(0, x == y && i == j ? f[i][x] / 2 : Math.Min(f[i][x], f[j][y]))
                        select (i, j)).ToArray();
            random.Shuffle(pool);
            return new Queue<(int, int)>(pool);
        }).ToList();

        var (network, quota) = (new ClusterForest(f.Length, 0, periodic: false), new PairQuota(spec));
        for (int made = 0; made < bonds; made++)
        {
            int pair = quota.Next();
            var ((x, y), (i, j)) = (types.Pairs[pair], pools[pair].Dequeue());
            while (f[i][x] < (x == y && i == j ? 2 : 1) || f[j][y] < 1)
                (i, j) = pools[pair].Dequeue();
            f[i][x]--;
            f[j][y]--;
            network.Add(i, j);
        }

        return network.Counts;
    }

    [Theory]
    [InlineData("GRG", 30, 0)]
    [InlineData("RFYR", 0, 0)]
    [InlineData("RFYR", 30, 30)]
    public void Where_no_path_goes_on_the_branching_number_is_zero(string chain, double bonds, double loops) => Assert.Equal(
        0, TreeModel.Of(TypedSystems.Of(30, "R:F=5 R:Y=5", (chain, 100), ("GFG", 50), ("GYG", 50))).Branching(bonds, loops));
}
