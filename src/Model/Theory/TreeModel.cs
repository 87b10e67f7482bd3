namespace PercolationActors.Model.Theory;

/// <summary>Chains that theory cannot tell apart.</summary>
/// <param name="F">The stickers of each type on one of them.</param>
internal sealed record ChainKind(Side Side, double Count, double[] F);

/// <summary>A system whose stickers bind independently and close no loops. Every p is p_A.</summary>
internal abstract class TreeModel
{
    /// <summary>Lets 1/9 be the gel point of f = 10, and a measured p_B of 1 be reachable.</summary>
    public const double Rounding = 1e-12;

    /// <summary>Whether primary loops are bonds within a chain, and not repeated ones between two.</summary>
    public abstract bool BindsWithinChains { get; }

    public abstract double StickersA { get; }

    /// <summary>Where the scarcest stickers are all bound.</summary>
    public abstract double HighestP { get; }

    /// <summary>Where the branching number is 1; null if no reachable p has that.</summary>
    public abstract double? GelPoint { get; }

    /// <param name="shares">Needed only where there are several pairs of types.</param>
    public static TreeModel Of(PolymerSystem system, BondShares? shares = null) =>
        Of(system, [.. system.Species.SelectMany(species => Kinds(system.Types, species, 1))], shares);

    /// <summary>That share of the way between two systems of the same species, with fractional counts and f.</summary>
    /// <param name="scale">Multiplies the second one's counts.</param>
    public static TreeModel Between(PolymerSystem from, PolymerSystem to, double share, double scale = 1)
    {
        var types = from.Types;
        IEnumerable<ChainKind> Blend(Species a, Species b) => a.Dispersity > 1 || b.Dispersity > 1
            ? Kinds(types, a, 1 - share).Concat(Kinds(types, b, share * scale))
            : Kinds(types, a, 1).Zip(Kinds(types, b, scale), (x, y) => new ChainKind(
                x.Side, double.Lerp(x.Count, y.Count, share), [.. x.F.Zip(y.F, (f, g) => double.Lerp(f, g, share))]));
        static IEnumerable<Species> ByName(PolymerSystem system) => system.Species.OrderBy(s => s.Name, StringComparer.Ordinal);
        return Of(from, [.. ByName(from).Zip(ByName(to), Blend).SelectMany(kinds => kinds)], null);
    }

    /// <summary>The branching number less 1, and exactly 0 at the gel point.</summary>
    public double AboveGelPoint(double p) => Branching(Bonds(p)) - 1 is var excess && Math.Abs(excess) > Rounding ? excess : 0;

    public bool Reaches(double p) => p >= 0 && p <= HighestP * (1 + Rounding);

    public abstract double Bonds(double p);

    /// <summary>p_B as tables give it: null without B stickers.</summary>
    public abstract double? ReportedPB(double p);

    /// <param name="loops">Of the bonds, those that are primary loops. They and their stickers are taken out.</param>
    public abstract double Branching(double bonds, double loops = 0);

    /// <summary>G, the share of the chains that belong to the infinite cluster.</summary>
    public abstract double GelFraction(double p);

    /// <summary>The mean size in chains of the cluster that holds a random chain; null from the gel point on.</summary>
    public abstract double? WeightAverageSize(double p);

    protected static double Saturated(double p) => p > 1 - Rounding ? 1 : p;

    private static TreeModel Of(PolymerSystem system, ChainKind[] kinds, BondShares? shares) =>
        system is { Types.Pairs.Length: 1, ChainsHaveSides: true }
            ? new SidedTrees(system, kinds) : new TypedTrees(shares ?? BondShares.Of(system.Types), kinds);

    private static IEnumerable<ChainKind> Kinds(BeadTypes types, Species species, double weight) =>
        species.Fractions().Select(fraction => new ChainKind(species.Side, weight * fraction.Count,
            [0, .. Enumerable.Range(1, types.Declared.Length).Select(type => (double)types.CountOn(fraction, type))]));
}
