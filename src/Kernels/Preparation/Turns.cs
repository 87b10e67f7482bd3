namespace PercolationActors.Kernels.Preparation;

/// <summary>
/// The distribution of the angle by which a walk turns at a bead. It is Boltzmann's for bending and for the repulsion of
/// second neighbours, tilted forwards until the walk is as swollen as the real chain, because R_g is slow to relax.
/// </summary>
internal sealed class Turns
{
    private const int Bins = 512;

    private readonly double[] cumulative = new double[Bins];
    private readonly double binWidth;

    public Turns(PolymerSystem system, Species species)
    {
        double bond = ForceField.MeanBondLength(system.Bond);

        // The range stops where second neighbours would overlap, or sooner where bending costs 30 kT.
        binWidth = Math.Min(2 * Math.Acos(0.5 / bond), Math.Sqrt(60 / (system.Stiffness + 1e-9))) / Bins;
        double ideal = Tabulate(system.Stiffness, tilt: 0), swollen = ideal * Swelling(system, species, ideal);
        double low = 0, high = 50;
        while (high - low > 1e-3)
        {
            double tilt = (low + high) / 2;
            (low, high) = Tabulate(system.Stiffness, tilt) < swollen ? (tilt, high) : (low, tilt);
        }
    }

    /// <summary>The angle below which that share of all turns lies.</summary>
    public double Quantile(double share)
    {
        int bin = Array.BinarySearch(cumulative, share * cumulative[^1]);
        return ((bin < 0 ? ~bin : bin) + 0.5) * binWidth;
    }

    /// <summary>
    /// R_g² over the ideal chain's: a crossover to N^(2ν − 1) with ν = 0.588, which ends at the concentration blob's size.
    /// The two prefactors are fitted to the published R_g of the two models.
    /// </summary>
    private static double Swelling(PolymerSystem system, Species species, double characteristicRatio)
    {
        double density = system.Beads / system.Volume;
        double blob = 6 * Math.Pow(density, -1.3) * Math.Max(1 - density, 0.01);
        double swollenBeads = 1 / (1.0 / species.BackboneBeads + 1 / blob);
        return Math.Pow(1 + 2.9 * swollenBeads / Math.Pow(characteristicRatio, 3), 0.176);
    }

    /// <summary>Fills the table, and gives the characteristic ratio of a long walk with those turns.</summary>
    private double Tabulate(double stiffness, double tilt)
    {
        double total = 0, cosines = 0;
        for (int bin = 0; bin < Bins; bin++)
        {
            double angle = (bin + 0.5) * binWidth;
            var (sin, cos) = Math.SinCos(angle);
            double weight = sin * Math.Exp(tilt * (cos - 1) - 0.5 * stiffness * angle * angle);
            cumulative[bin] = total += weight;
            cosines += weight * cos;
        }
        return (total + cosines) / (total - cosines);
    }
}
