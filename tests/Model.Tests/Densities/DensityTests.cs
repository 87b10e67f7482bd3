using System.Numerics;

namespace PercolationActors.Model.Tests.Densities;

public sealed class DensityTests
{
    private static readonly MdSettings Md = MdSettings.Fixed(0.005, equilibrate: 0, collect: 1000, sampleEvery: 25);

    [Fact]
    public void The_structure_factor_is_that_of_the_plain_sum()
    {
        var system = Beads(box: 20, slab: 1, 3000);
        var random = new Random(1);
        var snapshot = Place(system, _ => (0.6 * random.NextDouble(), random.NextDouble(), 0.3 + 0.25 * random.NextDouble()));

        var sample = new SnapshotAnalyzer(system, Topology.Of(system)).Analyze(snapshot).Sample;

        foreach (int n in Enumerable.Range(1, DensityAnalyzer.Modes))
        {
            double Along(uint[] axis) => Math.Pow(axis.Aggregate(Complex.Zero, (sum, at) =>
                sum + Complex.FromPolarCoordinates(1, 2 * Math.PI * n * at / Snapshot.Period)).Magnitude, 2) / 3000;
            double expected = (Along(snapshot.X) + Along(snapshot.Y) + Along(snapshot.Z)) / 3;
            Assert.Equal(expected, Quantities.StructureFactorAt(n).Of(sample)!.Value, 0.02 * expected + 0.05);
        }
    }

    [Theory]
    [InlineData(1.0, 0.0, false)]
    [InlineData(0.3, 0.0, true)]
    [InlineData(1.0, 0.3, true)]
    public void A_droplet_or_a_bubble_is_demixed_and_a_gas_is_not(double outer, double inner, bool expected)
    {
        var system = Beads(box: 20, slab: 1, 3000);
        var random = new Random(2);
        (double, double, double) Draw(int bead) =>
            (random.NextDouble(), random.NextDouble(), random.NextDouble()) is var (x, y, z)
            && double.Hypot(x - 0.5, double.Hypot(y - 0.5, z - 0.5)) is var r && r < outer && r >= inner ? (x, y, z) : Draw(bead);

        Assert.Equal(expected, Summarize(system, Draw).Flags.HasFlag(Flag.Demixed));
    }

    [Fact]
    public void A_wandering_layer_gives_each_species_the_concentrations_that_it_was_drawn_with()
    {
        // Of 14 × 14 × 70, the layer fills 30%. The second species is only in it.
        var system = Beads(box: 14, slab: 5, 2000, 1000);
        var random = new Random(3);
        double centre = 0;

        var summary = Summarize(system, bead =>
        {
            centre = bead == 0 ? random.NextDouble() : centre;
            return (random.NextDouble(), random.NextDouble(), centre + (bead < 800 ? 1 : 0.3) * (random.NextDouble() - 0.5));
        });

        void AssertNear(double beads, Quantity quantity) =>
            Assert.Equal(beads / system.Volume, summary[quantity]!.Value.Mean, 4 * summary[quantity]!.Value.Error!.Value);
        AssertNear(800 + 2200 / 0.3, Quantities.CDense);
        AssertNear(800, Quantities.CDilute);
        AssertNear(1000 / 0.3, Quantities.CDenseOf("1"));
        Assert.Equal(Flag.Demixed, summary.Flags);
        Assert.Null(summary[Quantities.CDiluteOf("1")]);
        Assert.InRange(summary[Quantities.CDiluteBoundOf("1")]!.Value.Mean, 3 / system.Volume / 40, 1000 / system.Volume / 100);
    }

    [Theory]
    [InlineData(1.0, 1.0, Flag.None, "dissolved")]
    [InlineData(0.5, 0.3, Flag.Demixed | Flag.SmallBox, "cross-section")]
    [InlineData(1.0, 0.3, Flag.Demixed, "c_dilute is below")]
    [InlineData(1.0, 0.8, Flag.Demixed | Flag.SmallBox, "interfaces reach")]
    public void What_is_no_plain_layer_is_said(double width, double thickness, Flag flags, string expected)
    {
        var random = new Random(4);

        var summary = Summarize(
            Beads(box: 14, slab: 5, 3000), _ =>
                (width * random.NextDouble(), random.NextDouble(), thickness * random.NextDouble()));

        Assert.Equal(flags, summary.Flags);
        Assert.Contains(expected, summary.Message, StringComparison.Ordinal);
        Assert.Equal(flags == Flag.None, summary[Quantities.CDense] is null);
    }

    [Fact]
    public void A_layer_that_dissolves_in_one_replica_of_two_is_not_equilibrated()
    {
        var (random, system) = (new Random(4), Beads(box: 14, slab: 5, 3000));
        IReadOnlyList<Sample> Replica(double thickness) =>
            Measured(system, _ => (random.NextDouble(), random.NextDouble(), thickness * random.NextDouble()));
        var (kept, dissolved) = (Replica(0.3), Replica(1));

        var summary = Summaries.OfRealizations(kept).WithPhases(system, Md, [kept, dissolved], SeriesMean.Pool);

        Assert.Equal(Flag.Demixed | Flag.NotEquilibrated, summary.Flags);
        Assert.Contains("dissolved in 1 of 2 replicas", summary.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public void A_slab_spans_only_in_x_or_y(bool alongX, int expected)
    {
        // A chain whose two ends meet round the box.
        var system = new PolymerSystem(Binding.Hetero, 10, 6, 0, default,
            [new("A", "SLLS", 1, Side.A), new("B", "SLLS", 1, Side.B)])
        { Slab = 2 };
        double[] along = [0, 1 / 6.0, 2 / 6.0, 0.5, 0.5, 4 / 6.0, 5 / 6.0, 1];

        var network = new SnapshotAnalyzer(system, Topology.Of(system))
            .Analyze(Place(system, bead => alongX ? (along[bead], 0, 0) : (0, 0, along[bead]))).Sample.Network;

        Assert.Equal((2, expected), (network.Bonds, network.Spanning));
    }

    [Fact]
    public void The_critical_point_of_an_exact_binodal_is_found_only_from_near_it()
    {
        static TieLine At(double key)
        {
            double middle = 0.2 + 0.3 * (key - 0.4), half = 0.3 * Math.Pow(key - 0.4, 0.326);
            return new(key, new(middle - half, 0.001), new(middle + half, 0.001));
        }

        var found = CriticalPoint.Of([At(0.45), At(0.5), At(0.6)])!;

        Assert.Equal(0.4, found.At.Mean, 1e-9);
        Assert.Equal(0.2, found.Concentration.Mean, 1e-9);
        Assert.InRange(found.At.Error!.Value, 1e-4, 0.01);
        Assert.Null(CriticalPoint.Of([At(0.45), At(0.5)]));
        Assert.Null(CriticalPoint.Of([At(0.8), At(0.85), At(0.9)]));
    }

    private static PolymerSystem Beads(double box, double slab, params int[] counts) =>
        new(Binding.Homo, box, 0, 0, default,
            [.. counts.Select((count, i) => new Species($"{i}", "L", count, Side.A))])
        { Slab = slab };

    private static Snapshot Place(PolymerSystem system, Func<int, (double X, double Y, double Z)> place)
    {
        var places = Enumerable.Range(0, (int)system.Beads).Select(place).ToList();
        return new(system.Cell, [.. places.Select(at => Snapshot.ToFraction(at.X))],
            [.. places.Select(at => Snapshot.ToFraction(at.Y))],
            [.. places.Select(at => Snapshot.ToFraction(at.Z))]);
    }

    private static IReadOnlyList<Sample> Measured(PolymerSystem system, Func<int, (double X, double Y, double Z)> place)
    {
        var analyzer = new SnapshotAnalyzer(system, Topology.Of(system));
        Sample[] drawn = [.. Enumerable.Range(0, Md.Samples).Select(_ => analyzer.Analyze(Place(system, place)).Sample)];
        return Coexistence.Measure(system, new(drawn, [])).Samples;
    }

    private static PointSummary Summarize(PolymerSystem system, Func<int, (double X, double Y, double Z)> place)
    {
        var samples = Measured(system, place);
        return Summaries.OfRealizations(samples).WithPhases(system, Md, [samples], SeriesMean.Pool);
    }
}
