using MathNet.Numerics.LinearAlgebra;

namespace PercolationActors.Model.Theory;

/// <summary>
/// A branching process with a type for each type of sticker. A path enters a chain by a sticker of type u, leaves by another of
/// type t, and from there enters the next chain by one of type v.
/// </summary>
internal sealed class TypedTrees : TreeModel
{
    private readonly BondShares shares;
    private readonly ChainKind[] kinds;

    /// <summary>The types that some chain has. Vectors and matrices go by place in this list.</summary>
    private readonly int[] present;

    private readonly double[] stickers;

    public TypedTrees(BondShares shares, IEnumerable<ChainKind> kinds)
    {
        (this.shares, this.kinds) = (shares, [.. kinds.Where(kind => kind.Count > 0)]);
        present = [.. shares.Types.Stickers.Where(type => StickersOf(type) > 0)];
        stickers = [.. present.Select(StickersOf)];
    }

    public override bool BindsWithinChains => kinds.Any(kind =>
        shares.Types.Pairs.Any(pair => kind.F[pair.First] >= pair.Ends(pair.First) && kind.F[pair.Second] > 0));

    public override double StickersA => StickersOn(Side.A);

    public override double HighestP => StickersA > 0 ? Math.Min(1, shares.MostBonds(StickersOf) / Bonds(1)) : 0;

    // At fixed shares the branching number is in proportion to the bonds.
    public override double? GelPoint =>
        HighestP / Branching(Bonds(HighestP)) is var p && Reaches(p) ? Math.Min(p, HighestP) : null;

    private double Chains => kinds.Sum(kind => kind.Count);

    public override double Bonds(double p) => StickersA > 0 ? StickersA * p / shares.EndsOn(Side.A) : 0;

    public override double? ReportedPB(double p) =>
        StickersOn(Side.B) is > 0 and var onB ? Saturated(Bonds(p) * shares.EndsOn(Side.B) / onB) : null;

    /// <summary>
    /// The largest eigenvalue of the mean-offspring matrix. Loops are taken to divide among the pairs as bonds do.
    /// </summary>
    public override double Branching(double bonds, double loops = 0) => present.Length == 0 ? 0
        : SpectralRadius(Exits(loops) * Partners(bonds, loops));

    public override double GelFraction(double p)
    {
        if (AboveGelPoint(p) <= 0 && !IsOneStrand(p))
            return 0;
        var partners = Partners(Bonds(p), 0);
        // For each type, the chance that a chain entered by it leads nowhere. From 0, Newton's steps rise to the smallest root
        // of u = F(u), and still halve the distance at the gel point, where plain iteration stalls.
        var u = Vector<double>.Build.Dense(present.Length);
        for (int step = 0; step < 200; step++)
        {
            var dead = DeadEnds(partners, u);
            var next = Vector<double>.Build.Dense(u.Count, s => Mean(s, kind => AllDead(kind, dead, s)));
            if ((next - u).AbsoluteMaximum() < 1e-15)
                break;
            var slopes = Matrix<double>.Build.Dense(u.Count, u.Count, (s, t) =>
                Mean(s, kind => (F(kind, t) - (s == t ? 1 : 0)) * AllDead(kind, dead, s, t)));
            var newton = u + (Identity - slopes * partners).Solve(next - u);
            u = newton.ForAll(value => value is >= 0 and <= 1) ? newton : next;
        }

        var final = DeadEnds(partners, u);
        return kinds.Sum(kind => kind.Count * (1 - AllDead(kind, final))) / Chains;
    }

    public override double? WeightAverageSize(double p)
    {
        if (Chains == 0 || AboveGelPoint(p) >= 0)
            return null;
        if (present.Length == 0)
            return 1;
        var partners = Partners(Bonds(p), 0);
        // The chains expected beyond one sticker of each type.
        var beyond = partners * (Identity - Exits(0) * partners).Solve(Vector<double>.Build.Dense(present.Length, 1));
        return 1 + Vector<double>.Build.Dense(stickers) * beyond / Chains;
    }

    private Matrix<double> Identity => Matrix<double>.Build.DenseIdentity(present.Length);

    /// <summary>
    /// Gelfand's limit of ‖Mⁿ‖^(1/n), by squaring. MathNet's eigenvalues do not converge for a matrix of zeros.
    /// </summary>
    private static double SpectralRadius(Matrix<double> matrix)
    {
        double log = 0;
        for (double weight = 1; weight > 1e-18; weight /= 2)
        {
            double norm = matrix.L1Norm();
            if (norm == 0)
                return 0;
            log += weight * Math.Log(norm);
            matrix = (matrix / norm).Power(2);
        }

        return Math.Exp(log);
    }

    /// <summary>Chains of two stickers that are all bound form one endless strand, at a branching number of just 1.</summary>
    private bool IsOneStrand(double p) => AboveGelPoint(p) == 0 && p >= HighestP * (1 - Rounding);

    private double StickersOf(int type) => kinds.Sum(kind => kind.Count * kind.F[type]);

    private double StickersOn(Side side) => present.Where(type => shares.Types.SideOf(type) == side).Sum(StickersOf);

    private double F(ChainKind kind, int place) => kind.F[present[place]];

    /// <summary>Over the chains, as a random sticker of that type finds them.</summary>
    private double Mean(int place, Func<ChainKind, double> of) =>
        kinds.Where(kind => F(kind, place) > 0).Sum(kind => kind.Count * F(kind, place) * of(kind)) / stickers[place];

    private double Lost(int place, double loops) => loops * shares.EndsOn(present[place]);

    /// <summary>The stickers of type t by which a path that came in by type u can leave.</summary>
    private Matrix<double> Exits(double loops) => Matrix<double>.Build.Dense(present.Length, present.Length, (u, t) =>
        Math.Max(0, Mean(u, kind => F(kind, t)) * (1 - Lost(t, loops) / stickers[t]) - (u == t ? 1 : 0)));

    /// <summary>The chance that a sticker of type t is bound to one of type v.</summary>
    private Matrix<double> Partners(double bonds, double loops) =>
        Matrix<double>.Build.Dense(present.Length, present.Length, (t, v) =>
        shares.Types.PairOf(present[t], present[v]) is not BeadTypes.NoPair and var pair
            && stickers[t] - Lost(t, loops) is > 0 and var left
            ? (t == v ? 2 : 1) * shares.OfPairs[pair] * (bonds - loops) / left : 0);

    /// <summary>For each type, the chance that a sticker does not lead to the gel.</summary>
    private static Vector<double> DeadEnds(Matrix<double> partners, Vector<double> u) =>
        (1 - partners * (1 - u)).PointwiseMaximum(0);

    /// <summary>The chance that none of a chain's stickers leads to the gel, leaving out one of each type given.</summary>
    private double AllDead(ChainKind kind, Vector<double> dead, params ReadOnlySpan<int> without)
    {
        double chance = 1;
        for (int t = 0; t < present.Length; t++)
            chance *= Math.Pow(dead[t], Math.Max(0, F(kind, t) - without.Count(t)));
        return chance;
    }
}
