using CsCheck;
using MathNet.Numerics;
using PercolationActors.Kernels.Catalysis;
using PercolationActors.Kernels.Tests.Conformance;

namespace PercolationActors.Kernels.Tests.Catalysis;

public sealed class CatalystTests(ITestOutputHelper output)
{
    // Lone stickers are all but an ideal gas, so the law of mass action is exact. A tether that was not paid for adds 12%.
    [Fact]
    public void Lone_stickers_bind_as_the_law_of_mass_action_says()
    {
        const int Count = 200;
        const double Energy = 5, Box = 35;
        double k = Integrate.OnClosedInterval(r =>
            4 * Math.PI * r * r * Math.Exp(Energy * (1 + Math.Cos(2 * Math.PI * r))), 0, 0.5);
        double[] weights = new double[Count + 1];
        weights[0] = 1;
        for (int bonds = 1; bonds <= Count; bonds++)
            weights[bonds] = weights[bonds - 1] * k / Math.Pow(Box, 3) * Math.Pow(Count - bonds + 1, 2) / bonds;
        double exact = weights.Select((weight, bonds) => weight * bonds).Sum() / weights.Sum();

        var found = MeanBonds(Systems.Gas(Count, Count, Box) with { BindingEnergy = Energy }, catalyst: true, time: 2500);

        output.WriteLine($"{found} against {exact}");
        Assert.Equal(exact, found.Mean, 3 * found.Error!.Value);
        Assert.InRange(found.Error.Value / exact, 0, 0.025);
    }

    // Here the linkers put a barrier between the stickers, which the catalyst must find.
    [Fact]
    public void Chains_bind_as_in_plain_dynamics()
    {
        var system = new PolymerSystem(
            Binding.Hetero, 9, 5, 0, BondModel.Fene, [new("A", "LSLSSL", 15, Side.A), new("B", "SLSL", 25, Side.B)]);

        var (plain, catalysed) = (MeanBonds(system, catalyst: false, time: 6000), MeanBonds(system, catalyst: true, time: 7000));

        output.WriteLine($"{catalysed} against {plain}");
        double error = double.Hypot(plain.Error!.Value, catalysed.Error!.Value);
        Assert.Equal(plain.Mean, catalysed.Mean, 3 * error);
        Assert.InRange(error / plain.Mean, 0, 0.03);
    }

    [Fact]
    public void Near_pairs_are_those_of_brute_force() => Seeded.Check(Gen.Select(Systems.Random, Gen.Int), 100, drawn =>
    {
        var (stickers, random) = (new Stickers(drawn.Item1, Topology.Of(drawn.Item1)), new Random(drawn.Item2));
        var near = new NearPairs(stickers, drawn.Item1.Types, drawn.Item1.Cell);
        // In a corner of a large box too, or nothing would be near.
        int Coordinate() => (int)Snapshot.ToFraction((random.NextDouble() - 0.5) * Math.Min(1, 9 / drawn.Item1.Box));
        for (int i = 0; i < stickers.Count; i++)
            near.Positions[i] = new(Coordinate(), Coordinate(), Coordinate(), 0);

        var expected = from i in Enumerable.Range(0, stickers.Count)
                       from k in Enumerable.Range(0, i)
                       where near.Of(k, i) is not null
                       select (k, i);

        Assert.Equal(expected.Order(), near.Find().ToArray().Select(pair => (pair.First, pair.Second)).Order());
    });

    [Theory]
    [InlineData(Binding.Hetero, "LSLLLSLS", 1, "SLLLLS", 7)]
    [InlineData(Binding.Hetero, "LLS", 3, "SS", 7)]
    [InlineData(Binding.Homo, "SLLLS", 1, "LSLLS", 6)]
    public void The_shortest_ring_joins_the_nearest_stickers_of_two_chains(Binding binding, string a, int arms, string b,
        int bonds)
    {
        var system = new PolymerSystem(binding, 20, 6, 0, BondModel.Fene,
            [new("A", a, 2, Side.A, arms), new("B", b, 2, binding == Binding.Homo ? Side.A : Side.B)]);

        Assert.Equal(bonds, new Stickers(system, Topology.Of(system)).ShortestRing);
    }

    [Fact]
    public void Threads_change_no_bit()
    {
        var spec = new SimulationSpec(PaperSystems.Hetero(150, 500, box: 50), 0.005, 0.1, Seed: 3) { Catalyst = true };
        BeadState Run(int threads)
        {
            using var simulation = Simulation.Start(spec, new());
            simulation.Threads = threads;
            simulation.Advance(Simulation.StartUpSteps + 500);
            return simulation.Save();
        }

        Assert.InRange(Simulation.UsefulThreads(spec.System), 2, int.MaxValue);
        EngineConformance.AssertSameBits(Run(1), Run(2));
    }

    private static SeriesMean MeanBonds(PolymerSystem system, bool catalyst, int time)
    {
        const int StepsPerSample = 400;
        using var simulation = Simulation.Start(new(system, 0.005, Friction: 0.2, Seed: 1) { Catalyst = catalyst }, new());
        var analyzer = new SnapshotAnalyzer(simulation.Topology);
        simulation.Advance(Simulation.StartUpSteps + (int)(MdSettings.TuningTime / 0.005));
        return SeriesMean.OfCorrelated([.. Enumerable.Range(0, time / 2).Select(_ =>
        {
            simulation.Advance(StepsPerSample);
            return (double)analyzer.Analyze(simulation.Snapshot(), simulation.Bonds()).Sample.Network.Bonds;
        })]);
    }
}
