using System.Text.Json;
using System.Text.Json.Serialization;
using CsCheck;
using static PercolationActors.Model.Tests.Graphs.Specs;

namespace PercolationActors.Model.Tests.Graphs;

public class GraphBatchTests
{
    private static readonly JsonSerializerOptions Json =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    private static readonly Gen<GraphSpec> AnySpec = Gen.Select(
        Gen.Bool, Gen.Int[0, 6].Select(i => new double?[] { null, 0, 1e-9, 12, 25, 40, 1e300 }[i]),
        Gen.Select(Gen.Bool, Gen.Int[0, 9], Gen.Int[1, 40]).Array[1, 4],
        (homo, cutoff, groups) => Of(homo ? Binding.Homo : Binding.Hetero, cutoff,
            [.. groups.Select(g => new ChainGroup(homo || g.Item1 ? Side.A : Side.B, g.Item2, g.Item3))]));

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public void Every_p_gives_whole_samples_or_the_p_reached() => AnySpec.Check(spec =>
    {
        double[] ps = [0, 0.125, 0.5, 1];
        var results = GraphBatch.Run(spec, 1, 0, 3, ps, false, Cancel);
        Assert.Null(results[0].ReachedP);
        foreach (var (p, result) in ps.Zip(results))
        {
            long bonds = (long)(spec.StickersOn(Side.A) * p / (spec.Binding == Binding.Homo ? 2 : 1));
            int samples = result.ReachedP is null ? 3 : 0;
            Assert.False(result.ReachedP >= p);
            Assert.Equal(Enumerable.Repeat(bonds, samples), result.Samples.Select(sample => (long)sample.Network.Bonds));
            Assert.Equal(samples * spec.Chains, result.Sizes.Sum(entry => entry.Size * entry.Count));
            Assert.All(result.Samples, sample => Assert.True(sample is { PA: null or <= 1, PB: null or <= 1 }));
            Assert.All(result.Samples, sample => Assert.Equal(spec.Cutoff is null, sample.Network.WrapDimension is null));
        }
    }, cases: 500);

    [Fact]
    public void A_realization_is_the_same_whatever_it_is_run_with() => AnySpec.Check(spec =>
    {
        var whole = GraphBatch.Run(spec, 7, 0, 4, [0.05, 0.2, 1], true, Cancel);
        var onsets = GraphBatch.Run(spec, 7, 0, 4, [], true, Cancel).Single();
        Assert.Equal(JsonSerializer.Serialize(whole[^1], Json), JsonSerializer.Serialize(onsets, Json));
        if (whole[1].ReachedP is null)
            Assert.Equal(whole[1].Samples.Skip(2), GraphBatch.Run(spec, 7, 2, 2, [0.2], false, Cancel).Single().Samples);
    }, cases: 300);

    [Fact]
    public void Seeds_and_numbers_give_different_realizations() => Assert.Distinct(
        from seed in Enumerable.Range(0, 3)
        from sample in GraphBatch.Run(Homo(2000, 10, 8), seed, 0, 3, [0.2], false, Cancel)[0].Samples
        select sample);

    [Theory]
    [InlineData(null)]
    [InlineData(14.0)]
    public void Onsets_are_those_of_reading_every_bond(double? cutoff)
    {
        double[] ps = [.. Enumerable.Range(0, 1501).Select(bonds => bonds / 1500.0)];
        for (int realization = 0; realization < 40; realization++)
        {
            var results = GraphBatch.Run(Homo(300, 10, cutoff), 1, realization, 1, ps, true, Cancel);
            var read = results.Where(result => result.Samples.Count > 0).ToArray();
            Assert.Equal(cutoff is null ? 2 : 3, results[^1].Onsets.Count);
            foreach (var onsets in results[^1].Onsets)
            {
                var expected = onsets.Criterion switch
                {
                    Criterion.Spanning => read.First(r => r.Samples[0].Network.Spanning == 1),
                    Criterion.Largest3Pct => read.First(r => r.Samples[0].Network.Largest > 9),
                    _ => read.MaxBy(r => r.Samples[0].Network.Susceptibility)!,
                };
                Assert.Equal(expected.Samples[0].PA, onsets.P.Single());
                Assert.Equal(
                    expected.Sizes.SelectMany(entry => Enumerable.Repeat(entry.Size, (int)entry.Count)).SkipLast(1),
                    onsets.Sizes.SelectMany(entry => Enumerable.Repeat(entry.Size, (int)entry.Count)));
            }
        }
    }

    [Theory]
    [InlineData(1, 8.0)]
    [InlineData(1, null)]
    [InlineData(0, 8.0)]
    [InlineData(10, 3.0)]
    public void What_cannot_gel_has_no_onset(int f, double? cutoff) => Assert.All(
        GraphBatch.Run(Homo(2000, f, cutoff), 1, 0, 5, [], true, Cancel).Single().Onsets,
        onsets => Assert.Equal((5, 0), (onsets.P.Count(double.IsPositiveInfinity), onsets.Sizes.Length)));

    [Theory]
    [InlineData(null)]
    [InlineData(0.0)]
    [InlineData(200.0)]
    public void A_single_chain_binds_itself(double? cutoff)
    {
        var sample = Homo(1, 11, cutoff).At(1, 1).Samples.Single();
        Assert.Equal((5, 5, 10 / 11.0), (sample.Network.Bonds, sample.Network.SelfLoops, sample.PA));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(200.0)]
    public void A_side_that_runs_out_gives_the_p_reached(double? cutoff)
    {
        Assert.Equal(0.12, Hetero(250, 10, 100, 3, cutoff).At(0.5, 2).ReachedP);
        Assert.Equal(1, Hetero(250, 10, 100, 3, cutoff).At(0.12, 2).Samples[1].PB);
        Assert.Equal(1, Hetero(2, 10, 200_000, 3, cutoff).At(1, 1).Samples[0].PA);
        Assert.Equal(0, Hetero(250, 10, 100, 0, cutoff).At(1e-9, 1).ReachedP);
        Assert.Equal(0, Homo(100, 0, cutoff).At(0.1, 1).ReachedP);
        Assert.Null(Homo(100, 0, cutoff).At(0, 1).Samples[0].PA);
    }

    [Fact]
    public void A_tiny_cutoff_in_a_huge_box_leaves_only_self_loops()
    {
        var spec = Homo(1000, 3, 1e-6) with { Box = 1e6 };
        Assert.Equal(2 / 3.0, spec.At(0.7, 2).ReachedP);
        Assert.Equal(750, spec.At(0.5, 1).Samples[0].Network.SelfLoops);
    }

    [Fact]
    public void The_bond_count_is_safe_from_rounding() =>
        Assert.Equal(29, Hetero(10, 10, 100, 3, null).At(0.29, 1).Samples[0].Network.Bonds);

    [Theory]
    [InlineData(null)]
    [InlineData(2.5)]
    [InlineData(8.0)]
    [InlineData(200.0)]
    public void A_chain_takes_under_200_bytes_and_no_more_than_is_estimated(double? cutoff)
    {
        var spec = Homo(50_000, 10, cutoff);
        long before = GC.GetAllocatedBytesForCurrentThread();
        GraphBatch.Run(spec, 1, 0, 1, [1], true, Cancel);
        long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.InRange(bytes, 0.7 * spec.MemoryBytes(), Math.Min(1.1 * spec.MemoryBytes(), 200 * spec.Chains));
    }

    [Fact]
    public void A_cancelled_batch_stops()
    {
        using var stop = new CancellationTokenSource();
        var told = new List<int>();
        Assert.Throws<OperationCanceledException>(() => GraphBatch.Run(Homo(9, 3, 8), 1, 5, 9, [0.1], true, stop.Token, done =>
        {
            told.Add(done);
            if (done == 2)
                stop.Cancel();
        }));
        Assert.Equal([1, 2], told);
    }

    [Fact]
    public void A_graph_too_large_to_hold_is_refused()
    {
        Assert.Throws<InputException>(() => Homo(1_000_000_000, 3, 8).At(0.1, 1));
        Assert.Throws<InputException>(() => Homo(1_000_000, 10_000, null).At(1, 1));
    }

    [Fact]
    public void A_spec_keeps_only_what_the_graph_uses()
    {
        var system = new PolymerSystem(Binding.Hetero, 80, 6, 0, BondModel.Fene,
            [new("b", "SS", 5, Side.B), new("x", "SLS", 3, Side.A), new("y", "S", 4, Side.A, 2), new("z", "S", 0, Side.A)]);
        var spec = GraphSpec.Of(system, 10);
        Assert.Equal(Hetero(7, 2, 5, 2, 10), spec);
        Assert.Equal(spec, JsonSerializer.Deserialize<GraphSpec>(JsonSerializer.Serialize(spec)));
        Assert.Equal(GraphSpec.Of(system, null).Id, GraphSpec.Of(system with { Box = 40, Stiffness = 5 }, null).Id);
        Assert.Distinct([spec.Id, GraphSpec.Of(system, 11).Id, GraphSpec.Of(system, null).Id, Hetero(7, 2, 6, 2, 10).Id]);
    }
}
