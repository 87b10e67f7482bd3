using MathNet.Numerics.RootFinding;

namespace PercolationActors.Model.Theory;

/// <summary>
/// A system whose stickers bind independently and close no loops. A homo system is its own side B, so that one set of
/// formulas serves both kinds of binding. Every p is p_A.
/// </summary>
internal sealed class TreeModel
{
    /// <summary>Lets 1/9 be the gel point of f = 10, and a measured p_B of 1 be reachable.</summary>
    public const double Rounding = 1e-12;

    public TreeModel(PolymerSystem system)
        : this(system.Binding, side => system.On(side).SelectMany(species => Kinds(species, 1)))
    {
    }

    private TreeModel(Binding binding, Func<Side, IEnumerable<(double Count, double F)>> species)
    {
        Homo = binding == Binding.Homo;
        A = new(species(Side.A));
        B = Homo ? A : new(species(Side.B));
    }

    public bool Homo { get; }

    public ChainMixture A { get; }

    public ChainMixture B { get; }

    public double Chains => Homo ? A.Chains : A.Chains + B.Chains;

    /// <summary>Where the scarcer stickers are all bound.</summary>
    public double HighestP => A.Stickers > 0 ? Math.Min(1, B.Stickers / A.Stickers) : 0;

    /// <summary>Where the branching number is 1; null if no reachable p has that.</summary>
    public double? GelPoint =>
        (Homo ? 1 / A.Exits() : Math.Sqrt(B.Stickers / A.Stickers / (A.Exits() * B.Exits()))) is var p && Reaches(p)
            ? Math.Min(p, HighestP) : null;

    /// <summary>That share of the way between two systems of the same species, with fractional counts and f.</summary>
    /// <param name="scale">Multiplies the second one's counts.</param>
    public static TreeModel Between(PolymerSystem from, PolymerSystem to, double share, double scale = 1) =>
        new(from.Binding, side =>
        from.On(side).OrderBy(s => s.Name, StringComparer.Ordinal).Zip(
            to.On(side).OrderBy(s => s.Name, StringComparer.Ordinal),
            (a, b) => a.Dispersity > 1 || b.Dispersity > 1 ? Kinds(a, 1 - share).Concat(Kinds(b, share * scale))
                : [(double.Lerp(a.Count, b.Count * scale, share), double.Lerp(a.Functionality, b.Functionality, share))])
            .SelectMany(kinds => kinds));

    /// <summary>The branching number less 1, and exactly 0 at the gel point.</summary>
    public double AboveGelPoint(double p) => Branching(Bonds(p)) - 1 is var excess && Math.Abs(excess) > Rounding ? excess : 0;

    public bool Reaches(double p) => p >= 0 && p <= HighestP * (1 + Rounding);

    public double Bonds(double p) => A.Stickers * p / (Homo ? 2 : 1);

    public double PB(double p) => B.Stickers == 0 ? 0 : Homo ? p : Saturated(p * A.Stickers / B.Stickers);

    /// <summary>p_B as tables give it: null for homo, and without B stickers.</summary>
    public double? ReportedPB(double p) => Homo || B.Stickers == 0 ? null : PB(p);

    /// <param name="loops">Of the bonds, those that are primary loops. They and their stickers are taken out.</param>
    public double Branching(double bonds, double loops = 0)
    {
        int ends = Homo ? 2 : 1;
        double Onward(ChainMixture side) => side.Stickers - ends * loops is > 0 and var stickers
            ? ends * (bonds - loops) / stickers * side.Exits(ends * loops) : 0;
        return Homo ? Onward(A) : Onward(A) * Onward(B);
    }

    /// <summary>G, the share of the chains that belong to the infinite cluster.</summary>
    public double GelFraction(double p)
    {
        double pB = PB(p), above = AboveGelPoint(p);
        // From the chance that an A sticker leads to the gel to the same two bonds nearer. It is concave, and 0 at 0.
        double Step(double chance) => p * B.LeadsOn(pB * A.LeadsOn(chance));
        // Dividing out the root at 0 leaves a bracket with one root, however near the gel point is.
        double Excess(double chance) => chance > 0 ? Step(chance) / chance - 1 : above;
        double fromA = Step(1) >= 1 ? 1
            : above <= 0 ? 0
            : Brent.FindRoot(Excess, 0, 1, accuracy: 1e-14, maxIterations: 500);
        return (A.InGel(fromA) + B.InGel(pB * A.LeadsOn(fromA))) / (A.Chains + B.Chains is > 0 and var chains ? chains : 1);
    }

    /// <summary>The mean size in chains of the cluster that holds a random chain; null from the gel point on.</summary>
    public double? WeightAverageSize(double p)
    {
        if (Chains == 0 || AboveGelPoint(p) >= 0)
            return null;
        double pB = PB(p), denominator = 1 - p * pB * A.Exits() * B.Exits();
        // The chains expected beyond one sticker of each side.
        double beyondA = p * (1 + pB * B.Exits()) / denominator, beyondB = pB * (1 + p * A.Exits()) / denominator;
        return 1 + (A.Stickers * beyondA + B.Stickers * beyondB) / (A.Chains + B.Chains);
    }

    private static IEnumerable<(double Count, double F)> Kinds(Species species, double weight) =>
        species.Fractions().Select(fraction => (weight * fraction.Count, (double)fraction.Functionality));

    private static double Saturated(double p) => p > 1 - Rounding ? 1 : p;
}
