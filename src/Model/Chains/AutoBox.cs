namespace PercolationActors.Model.Chains;

/// <summary>
/// The smallest box in which a threshold can be trusted; docs/validation.md has the measurements. The box is part of a system's
/// id, so any change here would orphan released results.
/// </summary>
public static class AutoBox
{
    private const double Radii = 5, SmallestEdge = 10;

    /// <summary>Of sticky chains: in all, and on each side.</summary>
    private const double Chains = 50, ChainsOnSide = 24;

    private const double StickersOnSide = 100;

    /// <summary>With fewer chains, a species is a trace whose rounding does not matter.</summary>
    private const double Trace = 10;

    /// <param name="solution">Each species with its backbone beads in a unit volume.</param>
    /// <param name="pairs">Of types that bind.</param>
    public static double EdgeFor(
        IEnumerable<(Species Species, double Concentration)> solution, BondModel bond, double stiffness, int pairs = 1)
    {
        var present = solution.Where(entry => entry.Concentration > 0)
            .Select(entry => (entry.Species, Density: entry.Concentration / entry.Species.BackboneBeads)).ToList();
        double radius = present.Select(entry => ChainSize.Estimate(entry.Species, bond, stiffness)).DefaultIfEmpty().Max();
        var sides = present.Where(entry => entry.Species.Functionality > 0).GroupBy(entry => entry.Species.Side)
            .Select(side => (
                Stickers: side.Sum(entry => entry.Density * entry.Species.Functionality),
                    Chains: side.Sum(entry => entry.Density),
                Exits: side.Max(entry => entry.Species.Functionality * entry.Species.Dispersity) - 1))
            .Order().ToList();
        // A side that is too scarce for any gel, even when all of it is bound, need not be well sampled.
        bool twoSided = pairs == 1 && present.All(entry => entry.Species.Side != Side.Both);
        if (twoSided && sides is [var scarce, var ample] && scarce.Stickers * scarce.Exits * ample.Exits < ample.Stickers)
            sides = [ample];
        double volume = sides.Select(side => Math.Max(ChainsOnSide / side.Chains, StickersOnSide / side.Stickers))
            .Append(sides.Count > 0 ? Chains / sides.Sum(side => side.Chains) : 0)
            .Append(Math.Pow(Math.Max(Radii * radius, SmallestEdge), 3)).Max();
        // Rounding would tell most on the species with the fewest chains, so the box holds a whole number of them.
        if (present.Select(entry => (double?)entry.Density).Where(density => density * volume >= Trace).Min() is { } sparsest)
            volume = Math.Ceiling(Math.Round(sparsest * volume, 6)) / sparsest;
        return Math.Round(Math.Cbrt(volume), 3);
    }
}
