namespace PercolationActors.Model.Theory;

/// <summary>
/// How many stickers bind, if each pair's bonds are in proportion to the product of its free stickers' densities. A chain that
/// binds itself adds the density of its own stickers, which no dilution lowers. Longer loops make that rough, so it only tells a
/// search where to begin.
/// </summary>
public sealed class MassAction
{
    /// <summary>d ln K / dε. The well is 2ε deep, and narrows as it deepens.</summary>
    private const double Growth = 1.7;

    private readonly PolymerSystem measured;
    private readonly double[] constants;

    /// <summary>The self-loops for each bond between chains, at the concentration that was measured.</summary>
    private readonly double loopOdds;

    private MassAction(PolymerSystem measured, double[] constants, double loopOdds) =>
        (this.measured, this.constants, this.loopOdds) = (measured, constants, loopOdds);

    /// <summary>Null if no pair has a dissociation constant.</summary>
    /// <param name="dissociation">Of each pair, where it has one.</param>
    /// <param name="loopShare">Of the bonds, those within one chain.</param>
    public static MassAction? Measure(PolymerSystem system, IReadOnlyList<double?> dissociation, double loopShare) =>
        dissociation.Any(kd => kd > 0) && loopShare < 1
            ? new(system, [.. dissociation.Select(kd => (1 - loopShare) / kd ?? 0)], loopShare / (1 - loopShare)) : null;

    /// <summary>More than any binding could give the branching number.</summary>
    public static double MostBranching(PolymerSystem system) =>
        system.Types.Pairs.Length > 1 ? system.Fractions().Max(species => species.Functionality) - 1
        : TreeModel.Of(system) is var model ? model.Branching(model.Bonds(model.HighestP)) : 0;

    public Bound Solve(PolymerSystem system)
    {
        var types = system.Types;
        double odds = loopOdds * measured.Concentration / system.Concentration;
        double[] k = [.. constants.Select((constant, pair) =>
            constant * (1 + odds) * Math.Exp(Growth * (system.EnergyOf(pair) - measured.EnergyOf(pair))) / system.Volume)];
        double[] stickers = [0, .. types.Declared.Select((_, index) => (double)system.StickersOf(index + 1))],
            free = [.. stickers];
        for (int round = 0; round < 200; round++)
        {
            // Each type's own balance, N = x (1 + b + 2 a x), with the others held.
            foreach (int type in types.Stickers)
            {
                double Constant(int other) => types.Binds(type, other) ? k[types.PairOf(type, other)] : 0;
                double a = Constant(type),
                    b = 1 + types.Stickers.Where(other => other != type).Sum(other => Constant(other) * free[other]);
                free[type] = 2 * stickers[type] / (b + Math.Sqrt(b * b + 8 * a * stickers[type]));
            }
        }

        double[] bonds = [.. types.Pairs.Select((pair, index) => k[index] * free[pair.First] * free[pair.Second])];
        var model = TreeModel.Of(system, BondShares.Of(types, bonds));
        double all = Math.Min(bonds.Sum(), model.Bonds(model.HighestP)), between = all / (1 + odds);
        return new(bonds, all / model.Bonds(1), odds / (1 + odds), model.Branching(all, all - between));
    }

    /// <param name="Bonds">Of each pair.</param>
    /// <param name="Branching">Without the self-loops.</param>
    public sealed record Bound(double[] Bonds, double P, double LoopShare, double Branching);
}
