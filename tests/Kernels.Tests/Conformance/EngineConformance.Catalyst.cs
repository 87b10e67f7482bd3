using CsCheck;
using PercolationActors.Kernels.Catalysis;

namespace PercolationActors.Kernels.Tests.Conformance;

public abstract partial class EngineConformance
{
    [Fact]
    public void Forces_between_partners_match_brute_force()
    {
        int partnered = 0;
        Seeded.Check(Gen.Select(Systems.Random, Gen.ULong), 20, drawn =>
        {
            var (system, seed) = drawn;
            var spec = Spec(system, seed: seed) with { Catalyst = true };
            using var simulation = Prepare(spec);
            for (int look = 0; look < 3; look++)
            {
                simulation.Advance(337);
                var pairing = new Catalyst(spec, simulation.Topology, simulation.Save().Catalyst).Pairing;
                var plain = new PlainForceField(system, simulation.Snapshot(), pairing);
                AssertMatches(simulation, system, plain.Forces, plain.Energy, plain.VirialPressure);
                Interlocked.Add(ref partnered, plain.Bound);
            }
        });
        Assert.InRange(partnered, 50, int.MaxValue);
    }

    // At this friction the thermostat acts in every tenth step.
    [Fact]
    public void A_cold_gas_warms_at_the_rate_of_the_friction_with_the_catalyst()
    {
        const int Beads = 2000;
        const double Friction = 0.1;
        var spec = Spec(Systems.Gas(Beads / 2, Beads / 2, box: 2000), friction: Friction) with { Catalyst = true };
        var random = new Random(1);
        uint[] Axis() => [.. Enumerable.Range(0, Beads).Select(_ => (uint)random.NextInt64(1L << 32))];
        float[] zeros = new float[Beads];
        using var simulation = new Simulation(
            spec, Engine, new BeadState(0, new(spec.System.Cell, Axis(), Axis(), Axis()), zeros, zeros, zeros));
        foreach (int steps in (int[])[500, 2500])
        {
            simulation.Advance(steps);

            double expected = 1 - Math.Exp(-2 * Friction * simulation.Step * spec.TimeStep);
            Assert.Equal(expected, simulation.Measure().Temperature, 3.5 * expected * Math.Sqrt(2.0 / (3 * Beads)));
        }
    }

    // The cuts go past the first tuning, at step 2,000, and fall between the thermostat's steps.
    [Theory]
    [InlineData(Binding.Hetero)]
    [InlineData(Binding.Homo)]
    public void Cutting_a_catalysed_run_changes_no_bit(Binding binding)
    {
        var spec = Spec(Systems.Paper(binding) with { BindingEnergy = 12 }, friction: 0.1) with { Catalyst = true };
        int[] cuts = [Simulation.StartUpSteps, 0, 1, 39, 40, 777, 1143, 1, 333];
        using var whole = new Simulation(spec, Engine);
        whole.Advance(cuts.Sum());

        var (expected, pieces) = (whole.Save(), RunInPieces(spec, cuts));

        AssertSameBits(expected, pieces);
        Assert.Equivalent(expected.Catalyst, pieces.Catalyst, strict: true);
        Assert.NotEmpty(whole.Bonds()!);
    }
}
