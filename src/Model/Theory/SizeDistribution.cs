namespace PercolationActors.Model.Theory;

/// <summary>Stockmayer's n_s, in logarithms until the end because its factorials overflow.</summary>
internal sealed class SizeDistribution
{
    /// <summary>The largest size listed, however many chains there are.</summary>
    public const int MostSizes = 1_000_000;

    private const double Underflow = 1e-300;

    /// <summary>A term this many e-folds below the largest no longer changes a sum.</summary>
    private const double Negligible = 32;

    private readonly SidedTrees model;
    private readonly TreeFactor a, b;
    private readonly double bonds;

    /// <summary>The likeliest number of A chains at the size before.</summary>
    private int peak;

    private SizeDistribution(SidedTrees model, int fA, int fB, double p) =>
        (this.model, a, b, bonds) = (model, new(fA, p), new(fB, model.PB(p)), model.Bonds(p));

    /// <summary>From s = 1 to that size or the last that does not underflow. Empty for mixtures and an unreachable p.</summary>
    public static double[] Of(TreeModel trees, double p, int largest, CancellationToken cancel) =>
        trees is SidedTrees { Chains: > 0 } model && model.Reaches(p)
            && (model.A.Functionality, model.B.Functionality) is (int fA, int fB)
            ? new SizeDistribution(model, fA, fB, Math.Min(p, 1)).UpTo(largest, cancel)
            : [];

    /// <summary>
    /// The slope of n_s at the gel point, over sizes so large that it has all but settled; the error is how much it still
    /// changes. Null for mixtures, and where there is no such power law.
    /// </summary>
    public static FisherExponent? CriticalSlope(TreeModel trees)
    {
        if (trees is not SidedTrees model
            || (model.GelPoint, model.A.Functionality, model.B.Functionality) is not (double p, int fA, int fB))
            return null;
        // Sums over f sizes in a row even out the gaps of a nearly saturated side.
        int run = Math.Max(fA, fB), from = 50 * run;
        if (4 * from > MostSizes)
            return null;
        var distribution = new SizeDistribution(model, fA, fB, p);
        double Log(int first) => Math.Log2(Enumerable.Range(first - run / 2, run).Sum(distribution.At));
        double low = Log(from), middle = Log(2 * from), high = Log(4 * from);
        return double.IsFinite(low + middle + high)
            ? new((low - high) / 2, Math.Abs(low - 2 * middle + high), from, 4 * from) : null;
    }

    /// <summary>For s above 1. The homo n_s is f p T(s, s − 1).</summary>
    private double At(int s) => bonds / model.Chains * (model.Homo ? 2 * Math.Exp(a.Log(s, s - 1)) : SumOverCompositions(s));

    private double[] UpTo(int largest, CancellationToken cancel)
    {
        var (chainsA, chainsB) = (model.A.Chains, model.B.Chains);
        List<double> shares = [(chainsA * a.Unbound + chainsB * b.Unbound) / (chainsA + chainsB)];
        int last = shares[0] >= Underflow ? 1 : 0;
        // Where a side is nearly saturated, clusters grow by a chain and all its partners, with gaps between the sizes.
        for (int s = 2; s <= largest && bonds > 0 && s - last <= a.F + b.F + 1; s++)
        {
            cancel.ThrowIfCancellationRequested();
            shares.Add(At(s));
            if (shares[^1] >= Underflow)
                last = s;
        }
        return [.. shares[..last]];
    }

    /// <summary>Σ T_A(m, n) T_B(n, m) over m + n = s. Only the bell of width about √s that the terms form counts.</summary>
    private double SumOverCompositions(int s)
    {
        // Each side needs s − 1 stickers for the tree's bonds.
        int fewest = (s - 2) / a.F + 1, most = s - ((s - 2) / b.F + 1);
        if (fewest > most)
            return 0;
        double Log(int m) => m < fewest || m > most ? double.NegativeInfinity : a.Log(m, s - m) + b.Log(s - m, m);
        if (a.Saturated || b.Saturated)
            return Math.Exp(Log(a.Saturated ? fewest : most));

        peak = Math.Clamp(peak, fewest, most);
        double left = Log(peak - 1), top = Log(peak), right = Log(peak + 1);
        while (right > top)
            (left, top, right) = (top, right, Log(++peak + 1));
        while (left > top)
            (left, top, right) = (Log(--peak - 1), left, top);

        // Every h-th term of a bell of width σ gives its sum to within exp(−2π²σ²/h²), so some twenty terms always do.
        double width = 1 / Math.Sqrt(2 * top - left - right), sum = 1;
        int stride = width is > 4 and < MostSizes ? (int)(0.75 * width) : 1;
        foreach (int step in (ReadOnlySpan<int>)[-stride, stride])
        {
            for (int m = peak + step; Log(m) - top is > -Negligible and var fall; m += step)
                sum += Math.Exp(fall);
        }
        return stride * sum * Math.Exp(top);
    }
}
