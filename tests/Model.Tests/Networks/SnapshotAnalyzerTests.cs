using System.Numerics;

namespace PercolationActors.Model.Tests.Networks;

public class SnapshotAnalyzerTests
{
    [Theory]
    [InlineData(Binding.Homo)]
    [InlineData(Binding.Hetero)]
    public void A_reference_snapshot_gives_its_network_wherever_it_lies_in_the_box(Binding binding)
    {
        var (system, snapshot, _, expected) = ReferenceSnapshot.Load(binding);
        var analyzer = new SnapshotAnalyzer(Topology.Of(system));
        var unshifted = analyzer.Analyze(snapshot);
        var sample = unshifted.Sample;
        var network = sample.Network;
        var found = new Dictionary<string, double?>
        {
            ["bonds"] = network.Bonds,
            ["clusters"] = network.Clusters,
            ["largest_fraction"] = network.LargestFraction,
            ["cycles"] = network.Cycles,
            ["self_loops"] = network.SelfLoops,
            ["redundant_bonds"] = network.RedundantBonds,
            ["spanning"] = network.Spanning,
            ["wrap_dimension"] = network.WrapDimension,
            ["p_a"] = sample.PA,
            ["crowded_stickers"] = sample.CrowdedStickers,
            ["rg_65"] = sample.RgA,
            ["rg_23"] = sample.RgB,
        };
        // The header has six digits.
        Assert.All(found, pair => Assert.Equal(
            expected.TryGetValue(pair.Key, out double value) ? value : null, pair.Value,
            (a, b) => a == b || Math.Abs(a / b - 1 ?? 1) < 5e-6));
        Assert.Equal(binding == Binding.Homo ? null : 50 / 72.0, sample.PB);

        Cases.ForSeeds(50, random =>
        {
            uint[] Shift(uint[] axis, uint by) => [.. axis.Select(position => position + by)];
            uint Any() => (uint)random.NextInt64();
            var shifted =
                analyzer.Analyze(new(snapshot.Box, Shift(snapshot.X, Any()), Shift(snapshot.Y, Any()), Shift(snapshot.Z, Any())));
            Assert.Equal(sample, shifted.Sample);
            Assert.Equal(unshifted.Bonds, shifted.Bonds);
            Assert.Equal(unshifted.Sizes, shifted.Sizes);
        });
    }

    [Fact]
    public void Random_walks_and_stars_in_small_tilted_boxes_match_a_search_over_all_images()
    {
        int spanning = 0, crowded = 0;
        Cases.ForSeeds(400, random =>
        {
            double Between(double low, double high) => low + (high - low) * random.NextDouble();
            var box = new Box(Between(3.5, 5), Between(4, 6), Between(4, 6), Between(-2, 2), Between(-2, 2), Between(-2, 2));
            var binding = random.Next(2) == 0 ? Binding.Homo : Binding.Hetero;
            var topology = Topology.Of(new(binding, 0, null, 0, BondModel.Fene,
            [
                new("A", "SLLLSLLLSLLLS", random.Next(1, 5), Side.A),
                new("B", "LLSLLS", random.Next(1, 4), binding == Binding.Homo ? Side.A : Side.B, Arms: random.Next(1, 5)),
            ]));
            var beads = new Vector3[topology.Beads];
            for (int i = 0; i < beads.Length; i++)
            {
                var step = new Vector3((float)Between(0.2, 0.9), (float)Between(-0.7, 0.7), (float)Between(-0.7, 0.7));
                beads[i] = topology.Parents[i] < 0 ? 30 * step : beads[topology.Parents[i]] + step;
            }
            double distance = Between(0.4, 1.3);
            int valence = random.GetItems([1, 1, 2, BindingRule.AnyValence], 1)[0];

            var found = new SnapshotAnalyzer(topology, new(distance, valence)).Analyze(Wrap(box, beads));

            var contacts = Contacts(topology, box, beads, distance);
            var bonds = contacts.Where(c => c.Count() <= valence).SelectMany(c => c.Select(b => (From: c.Key, b.To, b.Shift)))
                .Where(b => b.From < b.To && contacts[b.To].Count() <= valence).OrderBy(b => (b.From, b.To)).ToList();
            int Chain(int bead) => Array.FindLastIndex(topology.ChainStarts, start => start <= bead);
            var (counts, sizes) =
                BruteForceNetwork.Of(topology.Chains, [.. bonds.Select(b => (Chain(b.From), Chain(b.To), b.Shift))]);
            Assert.Equal(bonds.Select(b => new StickerBond(b.From, b.To)), found.Bonds);
            Assert.Equal(counts, found.Sample.Network);
            Assert.Equal(sizes, found.Sizes);
            Assert.Equal(contacts.Count(c => c.Count() > valence), found.Sample.CrowdedStickers);
            double radius = Enumerable.Range(0, beads.Length)
                .Where(i => topology.Kinds[i] != BeadKind.SideBead && topology.ChainSides[Chain(i)] == Side.A)
                .GroupBy(Chain, i => beads[i])
                .Average(chain => Math.Sqrt(chain.SelectMany(_ => chain, Vector3.DistanceSquared).Average() / 2));
            Assert.Equal(radius, found.Sample.RgA!.Value, 1e-5);
            spanning += counts.Spanning!.Value;
            crowded += Math.Sign(found.Sample.CrowdedStickers!.Value);
        });
        Assert.InRange(spanning, 20, 380);
        Assert.InRange(crowded, 20, 380);
    }

    [Theory]
    [InlineData(10, 1)]
    [InlineData(5, 1)]
    [InlineData(10.6, 0)]
    public void A_rod_spans_when_it_binds_its_own_image(double box, int spanning)
    {
        var network = Analyze(new("rod", "SLLLLLLLLLS", 1, Side.A), box, bead => new(bead, 0, 0)).Sample.Network;
        Assert.Equal((spanning, spanning), (network.SelfLoops, network.WrapDimension));
    }

    [Fact]
    public void A_heap_of_stickers_in_a_huge_box_is_crowded_and_needs_little_memory()
    {
        const int Stickers = 100_000;
        long before = GC.GetAllocatedBytesForCurrentThread();
        var network = Analyze(new("dot", "S", Stickers, Side.A), 1e7, _ => default);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 300 * Stickers);
        Assert.Equal((Stickers, 0, 0), (network.Sample.CrowdedStickers, network.Bonds.Length, network.Sample.RgA));
    }

    [Fact]
    public void Chains_without_stickers_have_no_p()
    {
        var network = Analyze(new("plain", "LL", 3, Side.A), 10, bead => new(bead, 0, 0));
        Assert.Equal((null, null, null), (network.Sample.PA, network.Sample.PB, network.Sample.RgB));
        Assert.Equal([new(1, 3)], network.Sizes);
    }

    [Theory]
    [InlineData(1, "not below half the box")]
    [InlineData(0, "no periodic cell")]
    [InlineData(double.NaN, "no periodic cell")]
    public void A_box_in_which_bonds_are_ambiguous_is_refused(double box, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Analyze(new("dot", "S", 2, Side.A), box, _ => default))
            .Message);

    /// <summary>Any two stickers bind, as in the homo model, but there are no side beads to place.</summary>
    private static SnapshotNetwork Analyze(Species species, double box, Func<int, Vector3> position)
    {
        var topology = Topology.Of(new(Binding.Hetero, box, null, 0, BondModel.Fene, [species])) with { Types = BeadTypes.Homo };
        return new SnapshotAnalyzer(topology)
            .Analyze(Wrap(Box.Cube(box), [.. Enumerable.Range(0, topology.Beads).Select(position)]));
    }

    private static (double A, double B, double C) InEdges(Box box, Vector3 r)
    {
        double c = r.Z / box.Lz, b = (r.Y - c * box.Yz) / box.Ly;
        return ((r.X - b * box.Xy - c * box.Xz) / box.Lx, b, c);
    }

    private static Snapshot Wrap(Box box, Vector3[] beads) => new(
        box,
        [.. beads.Select(r => Snapshot.ToFraction(InEdges(box, r).A))],
        [.. beads.Select(r => Snapshot.ToFraction(InEdges(box, r).B))],
        [.. beads.Select(r => Snapshot.ToFraction(InEdges(box, r).C))]);

    private static ILookup<int, (int To, Image Shift)> Contacts(Topology topology, Box box, Vector3[] beads, double distance)
    {
        int[] stickers =
            [.. Enumerable.Range(0, beads.Length).Where(i => topology.Kinds[i] is BeadKind.StickerA or BeadKind.StickerB)];
        return (from i in stickers
                from j in stickers
                where i != j && (topology.Types.Binding == Binding.Homo || topology.Kinds[i] != topology.Kinds[j])
                let apart = InEdges(box, beads[i] - beads[j])
                from n in Enumerable.Range(0, 27)
                let shift = new Image((int)apart.A + n % 3 - 1, (int)apart.B + n / 3 % 3 - 1, (int)apart.C + n / 9 - 1)
                let moved = new Vector3(
                    (float)(shift.X * box.Lx + shift.Y * box.Xy + shift.Z * box.Xz),
                    (float)(shift.Y * box.Ly + shift.Z * box.Yz),
                    (float)(shift.Z * box.Lz))
                where Vector3.Distance(beads[i], beads[j] + moved) < distance
                select (i, j, shift)).ToLookup(c => c.i, c => (c.j, c.shift));
    }
}
