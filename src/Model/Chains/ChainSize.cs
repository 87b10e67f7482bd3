namespace PercolationActors.Model.Chains;

public static class ChainSize
{
    /// <summary>
    /// R_g in a dilute solution, within about 10%: that of a swollen coil or of a worm-like chain, whichever is larger. A
    /// disperse species has its weight-average length.
    /// </summary>
    public static double Estimate(Species species, BondModel bond, double stiffness)
    {
        double step = bond == BondModel.Fene ? 0.97 : 1.2, arms = species.Arms;
        double Linear(double beads)
        {
            double contour = step * beads, persistence = step * Math.Max(stiffness, 1e-3), x = contour / persistence;
            double wormLike = persistence * persistence * (x / 3 - 1 + 2 / x - 2 * (1 - Math.Exp(-x)) / (x * x));
            return Math.Max(0.46 * step * Math.Pow(beads, 0.588), Math.Sqrt(Math.Max(0, wormLike)));
        }
        double arm = species.ArmLength * species.Dispersity;
        // Zimm and Stockmayer's factor, which overrates a star of rods.
        return Math.Min(Linear(arms * arm) * Math.Sqrt(3 * arms - 2) / arms, step * arm / Math.Sqrt(3));
    }
}
