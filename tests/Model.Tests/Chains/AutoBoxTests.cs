using CsCheck;

namespace PercolationActors.Model.Tests.Chains;

public sealed class AutoBoxTests
{
    private static readonly Species A = new("A", Sequence.Expand("(L5 S)10 L5"), 0, Side.A);
    private static readonly Species B = new("B", Sequence.Expand("(S L10)2 S"), 0, Side.B);

    // The paper's own values of R_g.
    [Theory]
    [InlineData(0, 6.48, 3.31)]
    [InlineData(5, 11.55, 5.78)]
    [InlineData(100, 21.81, 8.01)]
    public void A_chain_s_size_is_estimated_within_a_tenth(double stiffness, double rgA, double rgB)
    {
        Assert.Equal(1, ChainSize.Estimate(A, BondModel.Harmonic, stiffness) / rgA, 0.1);
        Assert.Equal(1, ChainSize.Estimate(B, BondModel.Harmonic, stiffness) / rgB, 0.1);
    }

    [Fact]
    public void The_box_holds_its_chains_and_enough_of_both_sides() =>
        Gen.Select(Gen.Double[0.01, 0.1], Gen.Double[0.01, 0.15], Gen.Double[0, 20]).Check(drawn =>
        {
            var (a, b, stiffness) = drawn;
            double edge = AutoBox.EdgeFor([(A, a), (B, b)], BondModel.Harmonic, stiffness);

            double chainsA = a * Math.Pow(edge, 3) / 65, chainsB = b * Math.Pow(edge, 3) / 23, fewer = Math.Min(chainsA, chainsB);
            Assert.True(edge > 4.99 * ChainSize.Estimate(A, BondModel.Harmonic, stiffness) && fewer > 23.9 && 3 * chainsB > 99.9);
            Assert.Equal(Math.Round(fewer), fewer, 1e-4 * fewer);
        }, cases: 100);

    // The box is part of a system's id.
    [Fact]
    public void The_paper_s_systems_keep_their_boxes()
    {
        Assert.Equal(Math.Cbrt(24 * 65 / 0.032), AutoBox.EdgeFor([(A, 0.032), (B, 0.03)], BondModel.Harmonic, 0), 1e-3);
        Assert.Equal(Math.Cbrt(69 * 65 / 0.254), AutoBox.EdgeFor([(A, 0.254)], BondModel.Fene, 0), 1e-3);
    }

    [Fact]
    public void An_abbreviated_sequence_expands_to_itself()
    {
        Assert.Equal("L23 (S L)9 S L23", Sequence.Abbreviate(Sequence.Expand("L23 (S L)9 S L23")));
        Gen.Select(Gen.Char["LS"].Array[1, 6], Gen.Int[1, 5]).Array[1, 5].Check(parts =>
        {
            string beads = string.Concat(parts.SelectMany(part => Enumerable.Repeat(new string(part.Item1), part.Item2)));
            Assert.Equal(beads, Sequence.Expand(Sequence.Abbreviate(beads)));
        }, cases: 300);
    }
}
