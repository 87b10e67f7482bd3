using CsCheck;

namespace PercolationActors.Kernels.Tests.Conformance;

public abstract partial class EngineConformance
{
    [Fact]
    public void Cutting_measuring_and_resuming_change_no_bit() => Seeded.Check(
        Gen.Select(Systems.Random, Gen.Int[0, 900].Array[12]), 8, drawn =>
    {
        var (system, cuts) = drawn;
        var spec = Spec(system);
        using var whole = new Simulation(spec, Engine);
        whole.Advance(cuts.Sum());
        var pieces = RunInPieces(spec, cuts);
        AssertSameBits(whole.Save(), pieces);
        using var resumed = new Simulation(spec, Engine, pieces);
        Assert.Equal(whole.Measure(), resumed.Measure());
    });

    [Fact]
    public void Another_seed_gives_other_noise()
    {
        var spec = Spec(Systems.Gas(20, 20, box: 100));
        using var start = Prepare(spec);
        float[][] velocities = [.. new ulong[] { 1, 2, 1 + (1UL << 32) }.Select(seed =>
        {
            using var simulation = new Simulation(spec with { Seed = seed }, Engine, start.Save());
            simulation.Advance(1);
            return simulation.Save().Vx;
        })];
        Assert.Equal(120, velocities.SelectMany(v => v).Distinct().Count());
    }

    [Fact]
    public void Advancing_allocates_nothing()
    {
        var spec = Spec(Systems.Paper(Binding.Hetero));
        Prepare(spec).Dispose();
        using var simulation = new Simulation(spec, Engine);
        int steps = (int)-simulation.Step + 500;
        long before = GC.GetAllocatedBytesForCurrentThread();
        simulation.Advance(steps);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Theory]
    [InlineData(Binding.Hetero, 0.05)]
    [InlineData(Binding.Hetero, 0.035)]
    [InlineData(Binding.Hetero, 1000)]
    [InlineData(Binding.Homo, 0.05)]
    public void A_blow_up_reads_the_same_however_the_run_is_cut(Binding binding, double timeStep)
    {
        var spec = Spec(Systems.Paper(binding), timeStep);
        using var whole = Prepare(spec);
        string message = Assert.Throws<BlowUpException>(() => whole.Advance(5000)).Message;
        Assert.Matches(
            $@"at step {whole.Step}: .* beads \d+ and \d+ of chain \d+ \(species [AB]\), has length \d.* smaller md\.time_step",
            message);
        Assert.Equal(message, Assert.Throws<BlowUpException>(() => whole.Advance(1)).Message);
        int[] cuts = [Simulation.StartUpSteps - 1, .. Enumerable.Repeat(3, 2000)];
        Assert.Equal(message, Assert.Throws<BlowUpException>(() => RunInPieces(spec, cuts)).Message);
    }

    [Fact]
    public void The_hetero_model_is_stable_at_twice_the_usual_time_step()
    {
        using var simulation = Prepare(Spec(PaperSystems.Hetero(4, 10, box: 20), timeStep: 0.01));
        Assert.Equal(1, Series(simulation, 200, 100, () => simulation.Measure().Temperature).Average(), 0.015);
    }

    [Fact]
    public void A_broken_bond_is_named()
    {
        var system = new PolymerSystem(
            Binding.Hetero, 20, 6, 0, BondModel.Fene, [new("lone", "L", 1, Side.A), new("trimer", "LLS", 1, Side.B)]);
        using var simulation = AtRest(system, (9, 9, 9), (0, 0, 0), (1, 0, 0), (2.6, 0, 0));
        Assert.Contains(
            "step 0: the most strained bond, between beads 1 and 2 of chain 1 (species trimer), has length 1.600",
            Assert.Throws<BlowUpException>(() => simulation.Measure()).Message);
    }

    // Stickers do not repel each other, so any number can press on one linker: each force in range, their sum not.
    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 0.4)]
    [InlineData(60, 0.7)]
    public void A_force_beyond_range_is_a_blow_up(int stickers, double distance)
    {
        var system = new PolymerSystem(
            Binding.Homo, 200, 0, 0, BondModel.Harmonic, [new("linker", "L", 1, Side.A), new("sticker", "S", stickers, Side.A)]);
        var beads = Enumerable.Range(0, stickers).SelectMany(n => new (double, double, double)[]
        {
            (distance, 0, 0), (distance + 2, 1.2 * n, 0), (distance + 2, 1.2 * n, 1.2),
        });
        using var simulation = AtRest(system, [(0, 0, 0), .. beads]);
        Assert.Throws<BlowUpException>(simulation.Forces);
    }

    internal static void AssertSameBits(BeadState expected, BeadState actual)
    {
        static IEnumerable<uint> Bits(BeadState s) =>
            [.. s.Positions.X, .. s.Positions.Y, .. s.Positions.Z,
                .. s.Vx.Concat(s.Vy).Concat(s.Vz).Select(BitConverter.SingleToUInt32Bits)];
        Assert.Equal(expected.Step, actual.Step);
        Assert.Equal(Bits(expected), Bits(actual));
    }

    private BeadState RunInPieces(SimulationSpec spec, int[] cuts)
    {
        BeadState? state = null;
        foreach (int steps in cuts)
        {
            using var simulation = new Simulation(spec, Engine, state);
            simulation.Advance(steps / 2);
            simulation.Measure();
            simulation.Advance(steps - steps / 2);
            state = simulation.Save();
        }
        return state!;
    }
}
