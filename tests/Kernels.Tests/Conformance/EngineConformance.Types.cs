namespace PercolationActors.Kernels.Tests.Conformance;

public abstract partial class EngineConformance
{
    [Theory]
    [InlineData(Binding.Hetero, false)]
    [InlineData(Binding.Hetero, true)]
    [InlineData(Binding.Homo, true)]
    public void The_paper_s_models_spelled_with_types_give_the_same_bits(Binding binding, bool catalyst)
    {
        var paper = Systems.Paper(binding) with { BindingEnergy = 12 };
        Species Respell(Species s) =>
            s with { Sequence = s.Sequence.Replace('L', 'G').Replace('S', s.Side == Side.A ? 'R' : 'Y') };
        var spelled = (paper with { Species = [.. paper.Species.Select(Respell)] })
            .Declaring(binding == Binding.Homo ? "R:R=12" : "R:Y=12");
        int[] steps = [Simulation.StartUpSteps + 600];

        AssertSameBits(
            RunInPieces(Spec(paper) with { Catalyst = catalyst }, steps),
            RunInPieces(Spec(spelled) with { Catalyst = catalyst }, steps));
    }

    [Fact]
    public void The_most_types_each_feel_their_own_partners()
    {
        char[] letters = [.. Enumerable.Range(0, BeadTypes.MostDeclared).Select(i => (char)('\u4E00' + i))];
        // The first binds itself, so that the last type of all, the side bead, is there too.
        string binds = string.Join(' ', letters[1..31].SelectMany((one, i) => letters[31..].Where((_, k) => (i + k) % 3 > 0)
            .Select((other, k) => $"{one}:{other}={8 + (i + k) % 5}")).Prepend($"{letters[0]}:{letters[0]}=20"));
        var system = TypedSystems.Of(7.5, binds, [.. letters.Select(letter => ($"{letter}", 3))]);
        using var simulation = Prepare(Spec(system));

        simulation.Advance(400);

        Assert.Equal(64, system.Types.Names.Length);
        Assert.InRange(new PlainForceField(system, simulation.Snapshot()).Bound, 10, int.MaxValue);
        AssertMatchesBruteForce(simulation, system);
    }
}
