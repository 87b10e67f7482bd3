using PercolationActors.Model.Methods.Rgg;

namespace PercolationActors.Model.Tests.Results;

public sealed class DoubtTests
{
    // The published p_A and p_B at n_B = 700, 2000 and 5000.
    [Theory]
    [InlineData(700, 0.3431, 0.41, 0, false)]
    [InlineData(2000, 0.7204, 0.30, 0, false)]
    [InlineData(5000, 0.9518, 0.16, 0, true)]
    [InlineData(700, 0.3431, 0.41, 5, true)]
    public void The_paper_s_chains_are_doubted_only_when_stiff_or_reentrant(int countB, double pA, double pB, double stiffness,
        bool doubted)
    {
        var found = new PointSummary(PointStatus.Done).With(Quantities.PA, pA).With(Quantities.PB, pB);

        Assert.Equal(doubted,
            GraphLimits.Of(PaperSystems.Hetero(250, countB, 80, stiffness), found).Flags == Flag.GraphUnreliable);
    }

    [Theory]
    [InlineData("(L5 S)10 L5", 1, null)]
    [InlineData("S L30 S L30 S", 1, null)]
    [InlineData("L23 (S L)9 S L23", 1, "bunched")]
    [InlineData("S5 L55 S5", 1, "bunched")]
    [InlineData("(L5 S)2 L", 5, "stars")]
    public void The_reason_is_named(string sequence, int arms, string? reason)
    {
        var system = PaperSystems.Homo(1, 80) with { Species = [new("A", Sequence.Expand(sequence), 100, Side.A, arms)] };

        Assert.Matches(reason ?? "^$", GraphLimits.Of(system, new(PointStatus.Done)).Text ?? "");
    }

    // At the paper's first threshold md has 0.51 and the graph 0.31.
    [Theory]
    [InlineData(0.31, 0.51, null, false)]
    [InlineData(1, 0.31, null, true)]
    [InlineData(1, 0.31, 0.4, false)]
    public void A_graph_at_md_s_own_p_must_agree_with_it(double graph, double simulated, double? givenP, bool doubted)
    {
        PointResult Result(Method method, double spanning, double? p) => new(
            new(method, PaperSystems.Hetero(250, 700, 80), p, null, []),
            new PointSummary(PointStatus.Done).With(Quantities.Spanning, new Estimate(spanning, 0.02)));

        var compared = Method.Compare([Result(Method.Md, simulated, null), Result(Method.Rgg, graph, givenP)]);

        Assert.Equal([Flag.None, doubted ? Flag.GraphUnreliable : Flag.None], compared.Select(result => result.Summary.Flags));
    }

    [Theory]
    [InlineData(Binding.Homo)]
    [InlineData(Binding.Hetero)]
    public void Mass_action_keeps_its_constant_at_another_concentration(Binding binding)
    {
        PolymerSystem At(int count) =>
            binding == Binding.Homo ? PaperSystems.Homo(count, 80) : PaperSystems.Hetero(250, count, 80);
        double Kd(int count, double p) => FloryStockmayer.Summary(At(count), p)[Quantities.KdOfPair(0)]!.Value.Mean;
        var law = MassAction.Measure(At(700), [Kd(700, 0.34)], loopShare: 0)!;

        Assert.Equal(0.34, law.Solve(At(700)).P, 1e-9);
        Assert.Equal(1, Kd(3000, law.Solve(At(3000)).P) / Kd(700, 0.34), 1e-9);
    }
}
