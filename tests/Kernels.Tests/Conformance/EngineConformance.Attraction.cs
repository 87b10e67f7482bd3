using CsCheck;

namespace PercolationActors.Kernels.Tests.Conformance;

public abstract partial class EngineConformance
{
    [Fact]
    public void Attraction_in_cubes_and_slabs_matches_brute_force() => Seeded.Check(
        Gen.Select(Systems.Attracting, Gen.ULong), 16, drawn =>
    {
        var (system, seed) = drawn;
        using var simulation = Prepare(Spec(system, seed: seed));
        for (int look = 0; look < 3; look++)
        {
            AssertMatchesBruteForce(simulation, system);
            simulation.Advance(137);
        }
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_slab_starts_as_a_layer_and_resumes_to_the_same_bits_on_both_sides_of_step_0(bool catalyst)
    {
        var system = PaperSystems.Hetero(2, 6, box: 7) with { Slab = 7, Attractions = [0.9, 0.2, 0.4] };
        var spec = Spec(system) with { Catalyst = catalyst };
        const int Steps = Simulation.StartUpSteps;

        var whole = RunInPieces(spec, [Steps + 300]);

        AssertSameBits(whole, RunInPieces(spec, [Steps - 7, 7, 1, 299]));
        Assert.Equal(system.Cell, whole.Positions.Box);
        Assert.InRange(whole.Positions.Z.Average(z => Math.Abs(z / Snapshot.Period - 0.5)), 0, 0.1);
    }
}
