using CsCheck;

namespace PercolationActors.Model.Tests.Networks;

public class ClusterForestTests
{
    [Fact]
    public void Counts_match_a_search_after_every_bond_of_random_periodic_multigraphs()
    {
        int[] dimensionsSeen = new int[4];
        Cases.ForSeeds(400, random =>
        {
            int chains = random.Next(1, 30);
            Image Any() => new(random.Next(-2, 3), random.Next(-2, 3), random.Next(-2, 3));
            // Shifts from a few directions, plus each chain's own image, give every rank and many closed paths that do not wind.
            Image[] directions = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => Any())];
            Image[] homes = [.. Enumerable.Range(0, chains).Select(_ => Any())];
            var forest = new ClusterForest(chains, expectedBonds: 0, periodic: true);
            var bonds = new List<(int, int, Image)>();
            while (bonds.Count < 3 * chains / 2)
            {
                int from = random.Next(chains), to = random.Next(chains);
                var shift =
                    homes[from] - homes[to] + (random.Next(3) == 0 ? directions[random.Next(directions.Length)] : default);
                bonds.Add((from, to, shift));
                forest.Add(from, to, shift);
                var (counts, sizes) = BruteForceNetwork.Of(chains, bonds);
                Assert.Equal(counts, forest.Counts);
                Assert.Equal(sizes, forest.Sizes());
                dimensionsSeen[counts.WrapDimension!.Value]++;
            }
        });
        Assert.All(dimensionsSeen, cases => Assert.True(cases > 100));
    }

    [Fact]
    public void A_path_that_closes_only_after_two_turns_spans()
    {
        var forest = new ClusterForest(2, 2, periodic: true);
        forest.Add(0, 1, new(1, 0, 0));
        Assert.Equal(0, forest.Counts.WrapDimension);
        forest.Add(1, 0, new(1, 0, 0));
        Assert.Equal(1, forest.Counts.WrapDimension);
    }

    [Fact]
    public void Ranks_belong_to_clusters_and_add_up_when_they_join()
    {
        var forest = new ClusterForest(2, 3, periodic: true);
        forest.Add(0, 0, new(1, 1, 0));
        forest.Add(1, 1, new(1, -1, 0));
        Assert.Equal(1, forest.Counts.WrapDimension);
        forest.Add(0, 1);
        Assert.Equal(2, forest.Counts.WrapDimension);
    }

    [Fact]
    public void Ranks_are_exact_for_windings_too_large_for_floating_point()
    {
        const int Large = 1_000_000_000;
        Image first = new(Large, Large - 1, 7), second = new(Large - 1, Large - 2, 7);
        var plane = default(WindingBasis).With(first).With(second).With(first + second);
        Assert.Equal(2, plane.Rank);
        Assert.Equal(3, plane.With(first + new Image(0, 0, 1)).Rank);
    }

    [Fact]
    public void A_reset_forest_is_as_new_and_allocates_nothing()
    {
        const int Chains = 10_000;
        var forest = new ClusterForest(Chains, 2 * Chains, periodic: false);
        NetworkCounts Fill()
        {
            forest.Reset();
            for (int i = 0; i < 2 * Chains; i++)
                forest.Add(i % Chains, i * i % 997);
            return forest.Counts;
        }
        var first = Fill();
        long before = GC.GetAllocatedBytesForCurrentThread();
        var second = Fill();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(first, second);
        Assert.Null(second.Spanning);
    }

    [Fact]
    public void Ten_bound_stickers_a_chain_take_under_110_bytes()
    {
        const int Chains = 100_000;
        long before = GC.GetAllocatedBytesForCurrentThread();
        var forest = new ClusterForest(Chains, 5 * Chains, periodic: true);
        for (int i = 0; i < 5 * Chains; i++)
            forest.Add(i / 5, (i / 5 + i % 5 + 1) % Chains);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 110 * Chains);
        Assert.Equal((1, 0), (forest.Counts.Clusters, forest.Counts.RedundantBonds));
    }

    [Fact]
    public void A_histogram_sums_samples_by_ascending_size() =>
        Gen.Select(Gen.Int[1, 20], Gen.Long[1, 1L << 40], (size, count) => new SizeCount(size, count)).Array.Check(
            entries =>
            {
                var histogram = new SizeHistogram();
                foreach (var sample in entries.Chunk(3))
                    histogram.Add(sample);
                var sums = Enumerable.Range(1, 20)
                    .Select(s => new SizeCount(s, entries.Where(e => e.Size == s).Sum(e => e.Count)));
                Assert.Equal(sums.Where(sum => sum.Count > 0), histogram.ToArray());
            });
}
