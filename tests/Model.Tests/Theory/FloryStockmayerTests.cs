using CsCheck;
using MathNet.Numerics;
using static PercolationActors.Model.Tests.Results.Sweeps;

namespace PercolationActors.Model.Tests.Theory;

public class FloryStockmayerTests
{
    private static readonly Gen<double> Share =
        Gen.OneOf(Gen.Double[0, 1], Gen.Double[0, 1], Gen.Int[0, 1].Select(end => (double)end));

    /// <summary>At the p_A that Chen, Hebestreit and Schmid measured for 250 A chains.</summary>
    [Theory]
    [InlineData(400, 0.2084, 0.594)]
    [InlineData(1000, 0.4574, 0.780)]
    [InlineData(4000, 0.9169, 0.487)]
    [InlineData(8000, 0.9905, 0.238)]
    public void The_gel_fraction_is_the_papers(int countB, double p, double expected) =>
        Assert.Equal(expected, Gel(PaperSystems.Hetero(250, countB, 80), p), 0.001);

    [Theory]
    [InlineData(0.5 + 1e-9)]
    [InlineData(0.5001)]
    [InlineData(0.8)]
    [InlineData(1)]
    public void Three_stickers_give_Florys_closed_form_even_next_to_the_gel_point(double p) =>
        Assert.Equal(1, Gel(Homo((100, 3)), p) / (1 - Math.Pow((1 - p) / p, 3)), 1e-5);

    [Fact]
    public void A_small_gel_fraction_has_all_its_digits() =>
        Assert.Equal(1 - Math.Pow(0.49 / 0.51, 3), Gel(Homo((100, 3)), 0.51), 1e-12);

    [Fact]
    public void Sol_and_gel_hold_every_chain_and_the_sizes_give_the_weight_average()
    {
        var systems = Gen.Select(Gen.Bool, Gen.Int[0, 12], Gen.Int[0, 6], Gen.Int[0, 30], (homo, fA, fB, countB) =>
            homo ? Homo((20_000, fA)) : Hetero([(20_000, fA)], [(3000 * countB, fB)]));
        Gen.Select(systems, Share).Check((system, share) =>
        {
            double p = share * TreeModel.Of(system).HighestP;
            var summary = FloryStockmayer.Summary(system, p);
            double[] sizes = Sizes(system, p);
            double missing = 1 - Moment(sizes, 1) - summary.LargestFraction!.Value.Mean;
            bool whole = sizes.Length < system.Chains || sizes[^1] < 1e-25;
            Assert.InRange(missing, -1e-9, whole ? 1e-9 : 0.03);
            Assert.Equal(summary[Quantities.Branching]?.Mean < 1 - 1e-12,
                summary[Quantities.WeightAverageSize]?.Mean is not null);
            if (whole && summary[Quantities.WeightAverageSize]?.Mean is { } size)
                Assert.Equal(1, Moment(sizes, 2) / size, 1e-8);
        }, cases: 150);
    }

    /// <summary>With n_s = C s^(−5/2), the mass beyond the last size is 2 C / √s.</summary>
    [Theory]
    [InlineData(2000, 0)]
    [InlineData(25_000, 70_000)]
    public void At_the_gel_point_only_the_tail_is_missing(int countA, int countB)
    {
        var system = countB == 0 ? PaperSystems.Homo(countA, 80) : PaperSystems.Hetero(countA, countB, 80);
        double p = countB == 0 ? 1.0 / 9 : Math.Sqrt(3.0 * countB / (10.0 * countA) / 18);
        double[] sizes = Sizes(system, p);
        Assert.Equal((countA + countB, 0), (sizes.Length, Gel(system, p)));
        Assert.Null(FloryStockmayer.Summary(system, p)[Quantities.WeightAverageSize]?.Mean);
        Assert.Equal(1, (1 - Moment(sizes, 1)) / (2 * sizes[^1] * Math.Pow(sizes.Length, 2)), 1e-3);
    }

    [Theory]
    [InlineData(700, 0.22)]
    [InlineData(9000, 0.99)]
    public void Sampling_the_bell_of_compositions_gives_the_full_sum(int countB, double pA)
    {
        double pB = pA * 2500 / (3 * countB);
        static double LogT(int m, int n, int f, double p) => f * m - m - n + 1 is >= 0 and var free
            ? (n - 1) * Math.Log(p) + free * Math.Log(1 - p) + SpecialFunctions.FactorialLn(f * m - m)
                - SpecialFunctions.FactorialLn(m) - SpecialFunctions.FactorialLn(free)
            : double.NegativeInfinity;
        double[] sizes = Sizes(PaperSystems.Hetero(2500, 10 * countB, 80), pA);
        for (int s = 1; s < 9000; s += 1 + s / 5)
        {
            double sum = Enumerable.Range(0, s + 1).Sum(m => Math.Exp(LogT(m, s - m, 10, pA) + LogT(s - m, m, 3, pB)));
            Assert.Equal(1, sizes[s - 1] / (2500 * pA * sum / (250 + countB)), 1e-8);
        }
    }

    [Theory]
    [InlineData(false, false, 0.06)]
    [InlineData(false, false, 0.16)]
    [InlineData(true, false, 0.15)]
    [InlineData(true, false, 0.35)]
    [InlineData(false, true, 0.1)]
    [InlineData(false, true, 0.3)]
    [InlineData(true, true, 0.15)]
    [InlineData(true, true, 0.5)]
    public void A_large_random_graph_follows_the_theory(bool hetero, bool mixed, double p)
    {
        const int Count = 20;
        (int, int)[] a = mixed ? [(5000, 10), (10_000, 2), (3000, 1), (2000, 0)] : [(20_000, 10)];
        var system = hetero ? Hetero(a, mixed ? [(20_000, 3), (5000, 5)] : [(56_000, 3)]) : Homo(a);
        var (graph, theory) = (GraphPoints(system, null, Count, [p])[0], FloryStockmayer.Summary(system, p));
        Assert.Equal(theory[Quantities.Branching]!.Value.Mean, graph.Summary[Quantities.Branching]!.Value.Mean, 1e-3);
        if (theory[Quantities.WeightAverageSize]?.Mean is { } average)
        {
            double Measured(int order) => graph.ClusterSizes().Sum(s => s.ClustersPerChain * Math.Pow(s.Size, order));
            Assert.Equal(average, Measured(2), 4 * Math.Sqrt(Measured(4) / system.Chains / Count));
        }
        else
        {
            var (largest, error) = graph.Summary.LargestFraction!.Value;
            Assert.Equal(Gel(system, p), largest, 4 * error!.Value);
        }
        double[] sizes = Sizes(system, p);
        Assert.Equal(mixed, sizes.Length == 0);
        foreach (var (size, share, _) in graph.ClusterSizes().Take(mixed ? 0 : 12))
            Assert.Equal(sizes[size - 1], share, 4 * Math.Sqrt(sizes[size - 1] / system.Chains / Count));
    }

    [Fact]
    public void No_system_gives_NaN()
    {
        var side = Gen.Select(Gen.OneOf(Gen.Int[0, 2], Gen.Int[0, 50]), Gen.Int[0, 4]).Array[1, 2];
        Gen.Select(Gen.Bool, side, side, Share).Check((homo, a, b, p) =>
        {
            var system = homo ? Homo(a) : Hetero(a, b);
            var summary = FloryStockmayer.Summary(system, p);
            var measured = FloryStockmayer.WithBranching(
                system, summary.With(Quantities.SelfLoops, summary[Quantities.Bonds])
                    .With(Quantities.RedundantBonds, summary[Quantities.Bonds]));
            Assert.DoesNotMatch("NaN|Infinity|∞", $"{summary} {measured}");
            Assert.InRange(summary.LargestFraction?.Mean ?? 0, 0, 1);
            Assert.All(Sizes(system, p), share => Assert.InRange(share, 0, 1));
        }, cases: 5000);
    }

    [Fact]
    public void Fully_bound_chains_of_one_sticker_are_dimers_and_those_of_two_are_endless()
    {
        Assert.Equal([0, 0.5], Sizes(Homo((100, 1)), 1).Select(share => Math.Round(share, 12)));
        Assert.Equal((0, 2),
            (Gel(Homo((100, 1)), 1), FloryStockmayer.Summary(Homo((100, 1)), 1)[Quantities.WeightAverageSize]?.Mean));
        Assert.Equal((0, 1), (Gel(Homo((100, 2)), 0.999), Gel(Homo((100, 2)), 1)));
    }

    [Theory]
    [InlineData(10, 100, "p_b would be 4.166667. The highest possible p is 0.12.")]
    [InlineData(10, 0, "there are no B stickers. The highest possible p is 0.")]
    [InlineData(0, 100, "there are no A stickers. The highest possible p is 0.")]
    public void An_unreachable_p_names_the_highest_possible(int fA, int countB, string message)
    {
        var system = Hetero([(250, fA)], [(countB, 3)]);
        var summary = FloryStockmayer.Summary(system, 0.5);
        Assert.Equal(new(PointStatus.Unreachable) { Message = $"p = 0.5 cannot be reached: {message}" }, summary);
        Assert.Empty(Sizes(system, 0.5));
    }

    [Fact]
    public void Primary_loops_are_taken_out_of_bonds_and_stickers()
    {
        var measured = new PointSummary(PointStatus.Done)
            .With(Quantities.Bonds, new Estimate(800, 1))
            .With(Quantities.SelfLoops, new Estimate(250, 1))
            .With(Quantities.RedundantBonds, new Estimate(100, 1));
        var homo = FloryStockmayer.WithBranching(Homo((500, 10)), measured);
        Assert.Equal(0.32 * 9, homo[Quantities.Branching]!.Value.Mean, 1e-12);
        Assert.Equal(2 * 550 / (500 * 9.0) * 8, homo[Quantities.BranchingCorrected]!.Value.Mean, 1e-12);
        var hetero = FloryStockmayer.WithBranching(PaperSystems.Hetero(250, 500, 80), measured);
        Assert.Equal(700 / (250 * 9.6) * 8.6 * 700 / (500 * 2.8) * 1.8, hetero[Quantities.BranchingCorrected]!.Value.Mean, 1e-12);
    }

    private static double Gel(PolymerSystem system, double p) => FloryStockmayer.Summary(system, p).LargestFraction!.Value.Mean;

    private static double[] Sizes(PolymerSystem system, double p) =>
        FloryStockmayer.ClusterSizes(system, p, CancellationToken.None);

    private static double Moment(double[] sizes, int order) => sizes.Select((share, i) => share * Math.Pow(i + 1, order)).Sum();
}
