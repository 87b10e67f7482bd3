using CsCheck;

namespace PercolationActors.Model.Tests.Chains;

public sealed class DispersityTests
{
    [Theory]
    [InlineData(1.05, 30)]
    [InlineData(1.5, 30)]
    [InlineData(2, 2000)]
    [InlineData(5, 1_000_000_000)]
    public void The_lengths_have_the_dispersity_that_was_asked_for(double dispersity, int chains)
    {
        Species[] fractions = [.. new Species("A", new('S', 65), chains, Side.A) { Dispersity = dispersity }.Fractions()];

        double squares = fractions.Sum(fraction => (double)fraction.Count * fraction.ArmLength * fraction.ArmLength);
        Assert.InRange(squares / chains / (65 * 65) / dispersity, 0.98, 1.001);
    }

    [Fact]
    public void The_beads_are_those_that_the_system_counts() => Gen.Select(
        Gen.Char["LLS"].Array[1, 9], Gen.Int[0, 700], Gen.Double[1, 5], Gen.Int[1, 3]).Check(drawn =>
    {
        var (beads, count, dispersity, arms) = drawn;
        var species = new Species("A", new(beads), count, Side.A, arms) { Dispersity = dispersity };
        var system = new PolymerSystem(Binding.Homo, 100, 6, 0, BondModel.Fene, [species]);

        var topology = Topology.Of(system);

        Assert.Equal(count, species.Fractions().Sum(fraction => fraction.Count));
        Assert.Equal(count * species.BackboneBeads, species.Fractions().Sum(fraction => fraction.Count * fraction.BackboneBeads));
        Assert.Equal(system.StickersOn(Side.A), topology.Kinds.Count(kind => kind == BeadKind.StickerA));
        Assert.Equal(2 * system.StickersOn(Side.A), topology.Kinds.Count(kind => kind == BeadKind.SideBead));
    }, cases: 60);

    [Fact]
    public void A_chain_is_the_sequence_repeated_end_to_end()
    {
        var topology = Topology.Of(new(Binding.Hetero, 50, 6, 0, default, [new("A", "LLS", 9, Side.A) { Dispersity = 2 }]));

        string[] chains = [.. topology.ChainStarts.Zip(topology.ChainStarts.Skip(1), (from, to) =>
            string.Concat(topology.Kinds[from..to].Select(kind => kind == BeadKind.Linker ? 'L' : 'S')))];

        Assert.All(chains, chain => Assert.StartsWith(chain, "LLSLLSLLSLLSLLS", StringComparison.Ordinal));
        Assert.Contains(chains, chain => chain.Length > 6);
    }
}
