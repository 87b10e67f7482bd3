namespace PercolationActors.Kernels.Catalysis;

/// <summary>
/// Makes the potential of partners from the barrier W(r) between two stickers. Free stickers lie at a distance r with the
/// density g = r² exp(−W), and partners with g h. A plain bond has h = exp(−well) − 1. Here that keeps the share 1 − x of a
/// bond's weight, and a tether spreads the rest evenly over the distances, so that partners diffuse across the barrier.
/// </summary>
internal static class Tether
{
    /// <summary>Further apart, stickers do not become partners, and partners have a weight below 10⁻³ of the tether's.</summary>
    public const float Reach = 2.2f;

    /// <summary>W is known at the middles of bins of this width.</summary>
    public const double BinWidth = 0.1;

    public const int Bins = 22;

    private const int PointsPerBin = 20;
    private const double RiseFrom = 0.1, RiseTo = 0.22, Length = 1.7, Stiffness = 30;

    /// <summary>
    /// Above this binding constant, in σ³, partners hardly part. They must swap, at a rate in proportion to x², so x grows to
    /// twice
    /// as much.
    /// </summary>
    private const double Strong = 2000, MostShare = 0.35;

    /// <summary>The binding energy below which a bond's weight is lost in rounding.</summary>
    private const double LeastEnergy = 1e-9;

    /// <summary>
    /// x. The speed grows with it, but so does the one bias: a tethered link is longer than a bond, and closes a ring less often
    /// by about x / (the ring's bonds).
    /// </summary>
    public static double Share(int shortestRing) => Math.Clamp(shortestRing / 80.0, 0.05, 0.2);

    /// <param name="share">x, for bonds that are not strong.</param>
    public static void Tabulate(PartnerPotentials potentials, int pairClass, double[] barrier, double energy, double share)
    {
        double Bond(double r) => r < ForceField.WellRange
            ? Math.Exp(Math.Max(energy, LeastEnergy) * (1 + Math.Cos(2 * Math.PI * r))) - 1 : 0;
        // Where W rises again, a short loop is being stretched, and the tether must not reward that.
        double[] falling = [.. barrier.Select((_, bin) => barrier[..(bin + 1)].Min())];
        double Spread(double r) => Window(r) / Density(falling, r);
        double bondWeight = Weigh(barrier, Bond).Sum();
        share = Math.Min(MostShare, share * (1 + Math.Clamp(Math.Log10(4 * Math.PI * bondWeight / Strong), 0, 1)));
        double height = share * bondWeight / Weigh(barrier, Spread).Sum();
        potentials.SetShape(pairClass, r => -Math.Log((1 - share) * Bond(r) + height * Spread(r)));
        potentials.Scale(pairClass, bondWeight / Weigh(barrier, r => potentials.Weight(pairClass, r)).Sum());
    }

    /// <summary>∫ g h dr over each bin.</summary>
    public static double[] Weigh(double[] barrier, Func<double, double> h)
    {
        const double Step = BinWidth / PointsPerBin;
        double[] sums = new double[Bins];
        for (int point = 0; point < Bins * PointsPerBin; point++)
        {
            double r = (point + 0.5) * Step;
            sums[point / PointsPerBin] += Density(barrier, r) * h(r) * Step;
        }
        return sums;
    }

    private static double Density(double[] barrier, double r)
    {
        double at = Math.Min(r / BinWidth - 0.5, Bins - 1);
        int bin = Math.Clamp((int)at, 0, Bins - 2);
        return r * r * Math.Exp(-double.Lerp(barrier[bin], barrier[bin + 1], at - bin));
    }

    private static double Window(double r)
    {
        double rise = Math.Clamp((r - RiseFrom) / (RiseTo - RiseFrom), 0, 1), stretch = Math.Max(0, r - Length);
        return rise * rise * (3 - 2 * rise) * Math.Exp(-Stiffness * stretch * stretch);
    }
}
