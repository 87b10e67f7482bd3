using MathNet.Numerics.RootFinding;

namespace PercolationActors.Model.Theory;

/// <summary>
/// The closed forms, for one pair of types and chains that each have one side. A homo system is its own side B, so that one
/// set of formulas serves both kinds of binding.
/// </summary>
internal sealed class SidedTrees : TreeModel
{
    /// <summary>The paper's hetero branching number is that over two bonds, the square of the eigenvalue.</summary>
    private readonly bool overTwoBonds;

    public SidedTrees(PolymerSystem system, IReadOnlyList<ChainKind> kinds)
    {
        ChainMixture On(Side side, int type) =>
            new(kinds.Where(kind => kind.Side == side).Select(kind => (kind.Count, kind.F[type])));
        var (first, second) = system.Types.Pairs[0];
        (Homo, overTwoBonds) = (first == second, system.Declared is null);
        A = On(Side.A, first);
        B = Homo ? A : On(Side.B, second);
    }

    public bool Homo { get; }

    public ChainMixture A { get; }

    public ChainMixture B { get; }

    public double Chains => Homo ? A.Chains : A.Chains + B.Chains;

    public override bool BindsWithinChains => Homo;

    public override double StickersA => A.Stickers;

    public override double HighestP => A.Stickers > 0 ? Math.Min(1, B.Stickers / A.Stickers) : 0;

    public override double? GelPoint =>
        (Homo ? 1 / A.Exits() : Math.Sqrt(B.Stickers / A.Stickers / (A.Exits() * B.Exits()))) is var p && Reaches(p)
            ? Math.Min(p, HighestP) : null;

    public override double Bonds(double p) => A.Stickers * p / (Homo ? 2 : 1);

    public double PB(double p) => B.Stickers == 0 ? 0 : Homo ? p : Saturated(p * A.Stickers / B.Stickers);

    public override double? ReportedPB(double p) => Homo || B.Stickers == 0 ? null : PB(p);

    public override double Branching(double bonds, double loops = 0)
    {
        int ends = Homo ? 2 : 1;
        double Onward(ChainMixture side) => side.Stickers - ends * loops is > 0 and var stickers
            ? ends * (bonds - loops) / stickers * side.Exits(ends * loops) : 0;
        return Homo ? Onward(A) : overTwoBonds ? Onward(A) * Onward(B) : Math.Sqrt(Onward(A) * Onward(B));
    }

    public override double GelFraction(double p)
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

    public override double? WeightAverageSize(double p)
    {
        if (Chains == 0 || AboveGelPoint(p) >= 0)
            return null;
        double pB = PB(p), denominator = 1 - p * pB * A.Exits() * B.Exits();
        // The chains expected beyond one sticker of each side.
        double beyondA = p * (1 + pB * B.Exits()) / denominator, beyondB = pB * (1 + p * A.Exits()) / denominator;
        return 1 + (A.Stickers * beyondA + B.Stickers * beyondB) / (A.Chains + B.Chains);
    }
}
