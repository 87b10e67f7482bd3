namespace PercolationActors.Model.Methods.Rgg;

/// <summary>The geometric graph's cutoff from the chains' size in the solution.</summary>
public static class AutoCutoff
{
    /// <summary>A calibration: the paper fits a cutoff of 8 to chains with R_g = 4.87.</summary>
    public const double HomoFactor = 1.64;

    private const int ProbeBeads = 2500;
    private const int ProbeChains = 16;

    /// <summary>How long the paper's 65-bead chain takes to forget its size, in t₀.</summary>
    private const double RelaxationTime = 300;

    public static double From(PolymerSystem system, Measured radii) =>
        !system.ChainsHaveSides && radii.Rg > 0 ? HomoFactor * radii.Rg
        : system.Binding == Binding.Homo || system.Types.HasSideBeads && radii.RgB == 0 ? HomoFactor * radii.RgA
        : radii.RgA + radii.RgB;

    /// <summary>
    /// A short, small simulation at the system's concentration. Its stickers do not bind, so it serves every binding energy.
    /// </summary>
    public static (PolymerSystem System, MdSettings Md) Probe(PolymerSystem system)
    {
        var present = system.Species.Where(species => species.Count > 0).ToList();
        // The scarcer side needs some chains too, but not at any price.
        double scarcest = present.GroupBy(species => species.Side).Min(side => side.Sum(species => (double)species.Count));
        long fewest = Math.Max(ProbeBeads, ProbeChains * system.Beads / system.Chains);
        long beads = (long)Math.Clamp(ProbeChains / 2 * system.Beads / scarcest, fewest, 4 * fewest);

        // Rouse times grow as the square of the longest path; the cap keeps very long chains from taking days.
        double span = present.Max(species => species.Sequence.Length * Math.Min(species.Arms, 2));
        double relaxation = Math.Round(RelaxationTime * Math.Clamp(span * span / (65 * 65), 0.25, 25));
        double timeStep = system.Stiffness > 100 ? 0.004 : system.Bond == BondModel.Fene ? 0.008 : 0.01;
        return (
            system.ShrunkTo(beads).WithoutBinding(),
            MdSettings.Fixed(timeStep, 1.5 * relaxation, 3 * relaxation, relaxation / 15).With(MdKeys.Replicas, 2));
    }
}
