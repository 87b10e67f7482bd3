using System.Globalization;
using System.Numerics;
using PercolationActors.Formats.Lammps;

namespace PercolationActors.Kernels.Tests;

/// <summary>The engine against LAMMPS running the exported deck.</summary>
public sealed class LammpsTests(ITestOutputHelper output) : IDisposable
{
    private const int StepsPerSample = 400;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(BondModel.Fene, false)]
    [InlineData(BondModel.Harmonic, false)]
    [InlineData(BondModel.Fene, true)]
    [InlineData(BondModel.Harmonic, true)]
    public async Task Four_types_feel_the_same_forces_also_with_attraction_in_a_slab(BondModel bond, bool attracts)
    {
        var system = TypedSystems.Of(9, "R:FY=14 R:D=11 W:W=24", ("GRYWGDRGFWW", 16),
            ("DGY", 12)) with
        { Bond = bond, Stiffness = 2 };
        system = attracts ? system with { Slab = 4, Attractions = [0.9, 0, 1.6, 0.3, 1.1] } : system;
        using var simulation = Settled(system, 6000);
        var state = simulation.Save();
        float[] rest = new float[state.Vx.Length];

        await RunAsync(system, state with { Vx = rest, Vy = rest, Vz = rest }, friction: 0, samples: 0, "fx fy fz");

        var sample = new SnapshotAnalyzer(simulation.Topology).Analyze(state.Positions).Sample;
        Assert.All(system.Types.Pairs.Index(), pair => Assert.True(Quantities.BondsOfPair(pair.Index).Of(sample) > 0));
        Vector3[] theirs = [.. Frames().Single().Select(row => new Vector3((float)row[0], (float)row[1], (float)row[2]))];
        double error = simulation.Forces().Zip(theirs, Vector3.Distance).Max() / theirs.Max(force => force.Length());
        double[] thermo =
            Numbers(File.ReadLines(folder.PathOf("log.lammps")).SkipWhile(line => !line.Contains("PotEng")).ElementAt(1));
        var ours = simulation.Measure();
        output.WriteLine($"forces within {error:G2} of the largest; energy {ours.PotentialEnergy} against {thermo[2]}");
        Assert.InRange(error, 0, 1e-4);
        Assert.Equal(thermo[2], ours.PotentialEnergy, 5e-5 * system.Beads);
        Assert.Equal(thermo[^1], ours.Pressure - system.Beads / system.Volume * ours.Temperature, 1e-4);
    }

    /// <summary>
    /// Run by hand. W needs neighbours and FENE bonds, or its side beads do not keep a third sticker away. It binds so seldom
    /// in plain dynamics that the system must be dense, and its bonds weak.
    /// </summary>
    [Fact(Explicit = true)]
    public async Task Each_pair_of_four_types_has_as_many_bonds_with_the_catalyst_and_without()
    {
        const int Samples = 3000, Discarded = 200;
        var system = TypedSystems.Of(10, "R:Y=2.5 R:D=2 W:W=5.5", ("RGY", 18), ("DGGR", 14), ("GWG", 130)) with
        { Bond = BondModel.Fene };
        using var start = Settled(system, 0);
        await RunAsync(system, start.Save(), friction: 0.2, Samples, "xs ys zs");
        var analyzer = new SnapshotAnalyzer(start.Topology);

        Snapshot SnapshotOf(double[][] rows) => new(system.Cell, Axis(rows, 0), Axis(rows, 1), Axis(rows, 2));
        Sample[] theirs = [.. Frames().Skip(Discarded).Select(rows => analyzer.Analyze(SnapshotOf(rows)).Sample)];
        Sample[] Ours(bool catalyst)
        {
            using var simulation = Settled(system, 160_000, catalyst);
            return [.. Enumerable.Range(0, 2 * Samples).Select(_ =>
            {
                simulation.Advance(StepsPerSample);
                return analyzer.Analyze(simulation.Snapshot(), simulation.Bonds()).Sample;
            })];
        }

        Sample[][] runs = [Ours(catalyst: false), Ours(catalyst: true)];
        Assert.All(runs.SelectMany(_ => system.Types.Pairs.Index(), (ours, pair) => (ours, pair)).ToList(), each =>
        {
            var (ours, pair) = each;
            SeriesMean Mean(Sample[] samples) =>
                SeriesMean.OfCorrelated([.. samples.Select(sample => Quantities.BondsOfPair(pair.Index).Of(sample)!.Value)]);
            var (expected, actual) = (Mean(theirs), Mean(ours));
            output.WriteLine($"{system.Types.NameOf(pair.Item)}: {actual.Estimate} against {expected.Estimate}");
            double error = double.Hypot(expected.Error!.Value, actual.Error!.Value);
            Assert.InRange(error / expected.Mean, 0, 0.08);
            Assert.Equal(expected.Mean, actual.Mean, 3.5 * error);
        });
    }

    /// <summary>Takes about four minutes, so it is run by hand.</summary>
    [Fact(Explicit = true)]
    public async Task A_slab_of_chains_is_as_dense()
    {
        const int Samples = 350, Discarded = 75;
        var system = new PolymerSystem(Binding.Homo, 10, null, 0, BondModel.Fene, [new("A", new('L', 10), 140, Side.A)])
        { Declared = new([], []), Attractions = [0.75], Slab = 6 };
        using var simulation = Settled(system, 20_000);
        await RunAsync(system, simulation.Save(), friction: 0.2, Samples, "xs ys zs");
        var analyzer = new SnapshotAnalyzer(system, simulation.Topology);
        SeriesMean Dense(IEnumerable<Snapshot> snapshots) => SeriesMean.OfCorrelated(
        [
            .. Coexistence.Measure(system, new([.. snapshots.Skip(Discarded).Select(at => analyzer.Analyze(at).Sample)], []))
                .Samples.Select(sample => Quantities.CDense.Of(sample)!.Value),
        ]);

        var theirs = Dense(Frames().Select(rows => new Snapshot(system.Cell, Axis(rows, 0), Axis(rows, 1), Axis(rows, 2))));
        var ours = Dense(Enumerable.Range(0, 3 * Samples).Select(_ =>
        {
            simulation.Advance(StepsPerSample);
            return simulation.Snapshot();
        }).ToList());

        output.WriteLine($"c_dense: {ours.Estimate} against {theirs.Estimate}");
        double error = double.Hypot(ours.Error!.Value, theirs.Error!.Value);
        Assert.InRange(error / theirs.Mean, 0, 0.01);
        Assert.Equal(theirs.Mean, ours.Mean, 3 * error);
    }

    private static uint[] Axis(double[][] rows, int axis) => [.. rows.Select(row => Snapshot.ToFraction(row[axis]))];

    private static double[] Numbers(string line) =>
        [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => double.Parse(word, CultureInfo.InvariantCulture))];

    private static Simulation Settled(PolymerSystem system, int steps, bool catalyst = false)
    {
        var simulation = Simulation.Start(new(system, 0.005, Friction: 0.2, Seed: 1) { Catalyst = catalyst }, new());
        simulation.Advance(Simulation.StartUpSteps + steps);
        return simulation;
    }

    /// <param name="columns">What the deck's dump is to hold.</param>
    private async Task RunAsync(PolymerSystem system, BeadState state, double friction, int samples, string columns)
    {
        Assert.SkipUnless(Lammps.IsInstalled, "LAMMPS (lmp) is not on the PATH.");
        var md = MdSettings.Fixed(0.005, equilibrate: 0, collect: 2 * samples, sampleEvery: 2).With(MdKeys.Friction, friction);
        LammpsDeck.Write(folder.Root, system, md, state, seed: 1);
        folder.Write("run.in", File.ReadAllText(folder.PathOf("run.in")).Replace("id mol type xu yu zu", columns));
        await Lammps.RunAsync(folder.Root);
    }

    private IEnumerable<double[][]> Frames() => File.ReadAllText(folder.PathOf("traj.dump")).Split("ITEM: TIMESTEP").Skip(1)
        .Select(frame => frame.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(8).Select(Numbers).ToArray());
}
