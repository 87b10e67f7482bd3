using PercolationActors.Testing;

namespace PercolationActors.Benchmarks.Speed;

/// <summary>A step on one core, against LAMMPS from the same state.</summary>
internal static class StepRows
{
    private const int Turns = 12;

    /// <summary>How much dearer a step is with attraction.</summary>
    private const double AttractionCost = 6;

    private static readonly double[] DiluteSkins = [0.5, 0.8, 1.2, 1.6], AttractionSkins = [0.2, 0.3, 0.45, 0.6];

    public static IEnumerable<Row> Dilute(Engines engines) => Paper(
        engines, "hetero, 250 A + 600 B", PaperSystems.Hetero(250, 600, box: 80), DiluteSkins, target: 24,
        Start.Bound(PaperSystems.Hetero(9, 22, box: 26.5) with { BindingEnergy = 9 }, time: 800).Tiled(3));

    public static IEnumerable<Row> Dense(Engines engines) => Paper(
        engines, "hetero, 250 A + 5000 B", PaperSystems.Hetero(250, 5000, box: 80), [0.5, 0.8, 1.1, 1.4], target: 20,
        Start.Bound(PaperSystems.Hetero(4, 78, box: 20), time: 400).Tiled(4));

    public static IEnumerable<Row> Homo(Engines engines) => Paper(
        engines, "homo, 2000 chains", PaperSystems.Homo(2000, box: 80), [0.4, 0.7, 1.0, 1.3], target: 17,
        Start.Bound(PaperSystems.Homo(31, box: 20, bindingEnergy: 14), time: 500).Tiled(4));

    public static IEnumerable<Row> Others(Engines engines)
    {
        yield return Alone(engines, "hetero, 250 A + 600 B, k_a = 5", PaperSystems.Hetero(250, 600, 80, stiffness: 5),
            DiluteSkins);
        yield return Alone(engines, "Kremer–Grest melt, density 0.8442",
            new(Binding.Hetero, Math.Cbrt(32_000 / 0.8442), 0, 0, BondModel.Fene, [new("A", new('L', 100), 320, Side.A)]),
            [0.4, 0.6, 0.8]);
    }

    public static IEnumerable<Row> Attraction(Engines engines)
    {
        static PolymerSystem Chains(double box, params double[] attractions) =>
            new(Binding.Homo, box, null, 0, BondModel.Fene, [new("A", Sequence.Expand("(L G)15", null), 800, Side.A)])
            {
                Declared = new(attractions.Length > 1 ? [new("G", "G")] : [], []),
                Attractions = [.. attractions],
            };
        yield return Alone(engines, "30-bead chains, λ = 1, density 0.8", Chains(Math.Cbrt(24_000 / 0.8), 1), AttractionSkins,
            "8");
        yield return Alone(engines, "the same in a slab, λ = 0.8", Chains(30, 0.8) with { Slab = 5 }, AttractionSkins, "8");
        yield return Alone(engines, "the same in a slab, λ = 1 and 0.6", Chains(30, 1, 0.6) with { Slab = 5 }, AttractionSkins);
    }

    private static Row Alone(Engines engines, string title, PolymerSystem system, double[] skins, string target = "")
    {
        var start = Start.Fresh(system);
        using var lammps = new LammpsPeer(start, skins);
        using var ours = engines.Resume(start);
        double[] times = Timing.InTurns(Turns, Engines.Turn(ours, system.Attracts ? AttractionCost : 1), lammps.Turn);
        return new($"{title}, {system.Beads:N0} beads", Row.Rate(times[0]), lammps.Describe(times[1]), times[1] / times[0],
            target);
    }

    private static Row[] Paper(Engines engines, string title, PolymerSystem system, double[] skins, int target, Start bound)
    {
        var fresh = Start.Fresh(system);
        using var lammps = new LammpsPeer(fresh, skins);
        using var few = engines.Resume(fresh);
        using var most = engines.Resume(bound);
        using var catalysed = engines.Resume(bound.Catalysed);
        double[] times = Timing.InTurns(Turns, Engines.Turn(few), lammps.Turn, Engines.Turn(most), Engines.Turn(catalysed));
        return
        [
            new($"{title}, {system.Beads:N0} beads", Row.Rate(times[0]), lammps.Describe(times[1]), times[1] / times[0],
                $"{target}"),
            new($"about the same, {100 * bound.BoundShare:F0}% bound at ε = {bound.Spec.System.BindingEnergy}",
                Row.Rate(times[2]),
                "the row above", times[0] / times[2], "0.9"),
            new("the same, with the catalyst", Row.Rate(times[3]), "the row above", times[2] / times[3], "0.85"),
        ];
    }
}
