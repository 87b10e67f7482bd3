using MathNet.Numerics;

namespace PercolationActors.Model.Theory;

/// <summary>
/// One side's factor in the number of trees with m chains of its own and n partners:
/// T(m, n) = p^(n−1) (1 − p)^k (fm − m)! / (m! k!), where k = fm − m − n + 1 of its stickers are free.
/// </summary>
internal sealed class TreeFactor(int f, double p)
{
    private readonly double logBound = Math.Log(p), logFree = p < 1 ? SpecialFunctions.Log1p(-p) : double.NegativeInfinity;

    /// <summary>ln((fm − m)! / m!) by m, which every size asks for again.</summary>
    private readonly List<double> arrangements = [];

    public int F => f;

    /// <summary>Whether no sticker is free.</summary>
    public bool Saturated => p >= 1;

    /// <summary>The share of this side's chains that are alone.</summary>
    public double Unbound => Math.Pow(1 - p, f);

    /// <summary>ln T(m, n), for p above 0, and f, m and n of at least 1.</summary>
    public double Log(int m, int n)
    {
        double free = (f - 1.0) * m - n + 1;
        if (free < 0)
            return double.NegativeInfinity;
        for (int next = arrangements.Count; next <= m; next++)
            arrangements.Add(LogFactorial((f - 1.0) * next) - LogFactorial(next));
        return (n - 1) * logBound + (free > 0 ? free * logFree : 0) + arrangements[m] - LogFactorial(free);
    }

    private static double LogFactorial(double k) => SpecialFunctions.GammaLn(k + 1);
}
