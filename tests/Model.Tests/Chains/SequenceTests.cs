using CsCheck;

namespace PercolationActors.Model.Tests.Chains;

public class SequenceTests
{
    [Fact]
    public void The_papers_chains_are_spelled_out()
    {
        Assert.Equal(PaperSystems.ChainA, Sequence.Expand("(L5 S)10 L5"));
        Assert.Equal(PaperSystems.ChainB, Sequence.Expand(" ( s l 10 ) 2\n s "));
        Assert.Equal("SS", Sequence.Expand("(S L0)2 (L3)0"));
    }

    [Fact]
    public void Any_nesting_gives_the_beads_that_it_was_built_from()
    {
        static (string Text, string Beads) Repeat(string text, string beads, int n) =>
            (n == 1 ? text : text + n, string.Concat(Enumerable.Repeat(beads, n)));
        var bead =
            Gen.Select(Gen.Bool.Select(sticker => sticker ? "S" : "L"), Gen.Int[1, 12], (letter, n) => Repeat(letter, letter, n));
        Gen<(string Text, string Beads)> Item(int depth) => depth == 0 ? bead : Gen.OneOf(bead, Gen.Select(
            Item(depth - 1).Array[1, 3], Gen.Int[1, 3],
            (items, n) =>
                Repeat($"({string.Join(' ', items.Select(i => i.Text))})", string.Concat(items.Select(i => i.Beads)), n)));

        Item(4).Check(item => Assert.Equal(item.Beads, Sequence.Expand(item.Text)), cases: 300);
    }

    [Theory]
    [InlineData("", "has no beads")]
    [InlineData("L0", "has no beads")]
    [InlineData("L5 X", "unexpected 'X' at character 4")]
    [InlineData("L5 5", "unexpected '5' at character 4")]
    [InlineData("5L", "unexpected '5' at character 1")]
    [InlineData("L (L S", "'(' is never closed at character 3")]
    [InlineData("L S)2", "')' closes no '(' at character 4")]
    [InlineData("L100001", "limit of 100,000 beads")]
    [InlineData("L99999999999999999999", "limit of 100,000 beads")]
    [InlineData("((L99999)99999)99999", "limit of 100,000 beads")]
    [InlineData("(L99999)0 (L99999)0", "limit of 100,000 beads")]
    public void A_bad_sequence_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Sequence.Expand(text)).Message);

    [Fact]
    public void The_limits_themselves_are_allowed()
    {
        Assert.Equal(100_000, Sequence.Expand("((L9 S)100)100").Length);
        Assert.Equal("S", Sequence.Expand(new string('(', 32) + "S" + new string(')', 32)));
        Assert.Contains("32 deep", Assert.Throws<InputException>(() => Sequence.Expand(new string('(', 33))).Message);
    }
}
