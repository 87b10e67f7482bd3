namespace PercolationActors.Kernels.Tests.Conformance;

public abstract partial class EngineConformance
{
    [Theory]
    [InlineData(Binding.Hetero)]
    [InlineData(Binding.Homo)]
    public void Without_friction_energy_is_conserved(Binding binding)
    {
        var system = Systems.Paper(binding);
        using var simulation = Prepare(Spec(system, timeStep: 0.002, friction: 0));
        double[] energies = Series(simulation, 50, 100, () =>
        {
            var thermo = simulation.Measure();
            return 1.5 * thermo.Temperature + thermo.PotentialEnergy / system.Beads;
        });
        Assert.InRange(energies.Max() - energies.Min(), 0, 2e-3);
    }

    // Whole-step velocities would be 0.7% too cold in the homo model.
    [Theory]
    [InlineData(Binding.Hetero)]
    [InlineData(Binding.Homo)]
    public void The_temperature_is_one(Binding binding)
    {
        const int Samples = 2000, Every = 20;
        const double Friction = 10;
        var system = Systems.Paper(binding);
        using var simulation = Prepare(Spec(system, friction: Friction));
        double mean = Series(simulation, Samples, Every, () => simulation.Measure().Temperature).Average();

        // The kinetic energy's autocorrelation integrates to 1 / friction on each side.
        double error = Math.Sqrt(2.0 / (3 * system.Beads) * 2 / (Friction * Samples * Every * 0.005));
        Assert.Equal(1, mean, 3.5 * error);
    }

    [Fact]
    public void Free_beads_diffuse_at_kT_over_friction_and_independently()
    {
        const int Beads = 2000, Legs = 8, Steps = 500;
        const double Friction = 2, TimeStep = 0.01, Time = Steps * TimeStep;
        using var simulation = Prepare(Spec(Systems.Gas(Beads / 2, Beads / 2, box: 2000), TimeStep, Friction));
        var moves = new List<(double X, double Y, double Z)>();
        for (int leg = 0; leg < Legs; leg++)
        {
            var before = simulation.Snapshot();
            simulation.Advance(Steps);
            var after = simulation.Snapshot();
            moves.AddRange(Enumerable.Range(0, Beads).Select(i => before.Between(i, after, i)));
        }

        double variance = 2 / Friction * (Time - (1 - Math.Exp(-Friction * Time)) / Friction);
        double error = 1 / Math.Sqrt(3 * moves.Count);
        double Correlation(int lag) => moves.Zip(moves.Skip(lag), (a, b) => a.Dot(b)).Average() / (3 * variance);
        Assert.Equal(1, Correlation(0), 4 * Math.Sqrt(2) * error);
        Assert.All([1, 2, 4, 8, 16, 256], lag => Assert.Equal(0, Correlation(lag), 4 * error));
        Assert.Equal(0, moves.Average(m => m.X * m.Y + m.Y * m.Z + m.Z * m.X) / (3 * variance), 4 * error);
        Assert.Equal(0, moves.Average(m => m.X + m.Y + m.Z) / (3 * Math.Sqrt(variance)), 4 * error);
    }

    [Fact]
    public void The_Kremer_Grest_melt_has_its_bond_length()
    {
        using var simulation = Prepare(Spec(Systems.Solution(Binding.Hetero, BondModel.Fene, new('L', 50), 10, 0.8442)));
        int[] parents = simulation.Topology.Parents;
        double[] lengths = Series(simulation, 40, 50, () =>
        {
            var positions = simulation.Snapshot();
            return Enumerable.Range(0, parents.Length).Where(i => parents[i] >= 0)
                .Average(i => positions.Between(parents[i], i).Length());
        });
        Assert.Equal(0.965, lengths.Average(), 0.001);
    }

    [Theory]
    [InlineData(Binding.Homo, BondModel.Fene, "LLLLLSLLLLLSLLLLLSLLLLLSLLLLL", 10, 0.8, 0, 1)]
    [InlineData(Binding.Homo, BondModel.Fene, "LLLLLSLLLLLSLLLLLSLLLLLSLLLLL", 10, 0.8, 100, 1)]
    [InlineData(Binding.Homo, BondModel.Fene, "SSSSLL", 20, 0.4, 5, 1)]
    [InlineData(Binding.Hetero, BondModel.Harmonic, "SLLLLLLLLLLSLLLLLLLLLLS", 14, 0.8, 100, 1)]
    [InlineData(Binding.Hetero, BondModel.Harmonic, "LLLLS", 2, 0.3, 1000, 12)]
    [InlineData(Binding.Homo, BondModel.Fene, "LLLS", 2, 0.5, 0, 12)]
    [InlineData(Binding.Homo, BondModel.Fene, "SLS", 3, 0.2, 5, 8)]
    [InlineData(Binding.Homo, BondModel.Fene, "LLSLL", 5, 2.6e-11, 0, 1)]
    public void Start_up_ends_warm_with_nothing_bound(
        Binding binding, BondModel bond, string sequence, int count, double concentration, double stiffness, int arms)
    {
        var system = Systems.Solution(binding, bond, sequence, count, concentration, stiffness, arms);
        using var simulation = Prepare(Spec(system));
        Assert.Equal(0, simulation.Step);
        Assert.Equal(0, new PlainForceField(system, simulation.Snapshot()).Bound);
        Assert.Equal(1, simulation.Measure().Temperature, 4 * Math.Sqrt(2.0 / (3 * system.Beads)));
        simulation.Advance(1000);
        AssertMatchesBruteForce(simulation, system);
    }

    [Fact]
    public void A_single_bead_moves()
    {
        using var simulation = Prepare(Spec(Systems.Gas(1, 0, box: 4)));
        var before = simulation.Snapshot();
        simulation.Advance(20);
        Assert.InRange(before.Between(0, simulation.Snapshot(), 0).Length(), 0.01, 0.5);
        Assert.Equal(0, simulation.Measure().PotentialEnergy);
    }

    private static double[] Series(Simulation simulation, int samples, int every, Func<double> measure) =>
        [.. Enumerable.Range(0, samples).Select(_ =>
        {
            simulation.Advance(every);
            return measure();
        })];
}
