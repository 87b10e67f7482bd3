using CsCheck;

namespace PercolationActors.Kernels.Tests.Conformance;

public abstract partial class EngineConformance
{
    [Theory]
    [InlineData(Binding.Hetero)]
    [InlineData(Binding.Homo)]
    public void Forces_energy_and_pressure_match_LAMMPS(Binding binding)
    {
        var reference = ReferenceSnapshot.Load(binding);
        using var simulation = AtRest(reference.System, reference.Snapshot);
        AssertMatches(
            simulation, reference.System, reference.Forces, reference.Values["potential_energy"],
            reference.Values["virial_pressure"]);
    }

    // The engine has run on its lists for a while, so this also finds a pair that they lost.
    [Fact]
    public void Forces_of_random_running_systems_match_brute_force() => Seeded.Check(
        Gen.Select(Systems.Random, Gen.ULong), 40, drawn =>
    {
        var (system, seed) = drawn;
        using var simulation = Prepare(Spec(system, seed: seed));
        for (int look = 0; look < 3; look++)
        {
            simulation.Advance(137);
            AssertMatchesBruteForce(simulation, system);
        }
    });

    [Theory]
    [InlineData(0)]
    [InlineData(1e-4)]
    [InlineData(0.25)]
    [InlineData(0.499)]
    [InlineData(0.501)]
    public void The_well_is_right_from_its_centre_to_its_edge(double distance)
    {
        var system = Systems.Gas(1, 1, box: 8) with { BindingEnergy = 26 };
        using var simulation = AtRest(system, (7.9, 1, 1), (7.9 + distance, 1, 1));
        AssertMatchesBruteForce(simulation, system);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-3)]
    [InlineData(1.5707)]
    [InlineData(2.2)]
    public void Bending_is_right_from_straight_to_folded(double turn)
    {
        var system = Systems.Solution(Binding.Hetero, BondModel.Harmonic, "LLL", 1, 0.01, stiffness: 100);
        using var simulation = AtRest(system, (0, 1, 1), (1.2, 1, 1), (1.2 + Math.Cos(turn), 1 + Math.Sin(turn), 1));
        AssertMatchesBruteForce(simulation, system);
    }

    private static void AssertMatchesBruteForce(Simulation simulation, PolymerSystem system)
    {
        var plain = new PlainForceField(system, simulation.Snapshot());
        AssertMatches(simulation, system, plain.Forces, plain.Energy, plain.VirialPressure);
    }

    private static void AssertMatches(
        Simulation simulation, PolymerSystem system, (double X, double Y, double Z)[] forces, double energy,
        double virialPressure)
    {
        double error = simulation.Forces().Zip(forces, (f, expected) => expected.Plus((f.X, f.Y, f.Z), -1).Length()).Max();
        Assert.InRange(error, 0, 2e-5 * Math.Max(20, forces.Max(f => f.Length())));
        var thermo = simulation.Measure();
        double density = system.Beads / system.Volume;
        Assert.Equal(energy, thermo.PotentialEnergy, 5e-5 * system.Beads);
        Assert.Equal(virialPressure, thermo.Pressure - density * thermo.Temperature, 1e-4 * density);
    }
}
