namespace PercolationActors.Model.Chains;

/// <summary>The constants of every engine and of the LAMMPS deck. <see cref="BeadTypes"/> says which act on which.</summary>
public static class ForceField
{
    /// <summary>WCA's range, 2^(1/6), which is also the harmonic bond's rest length.</summary>
    public const double ExactRepulsionRange = 1.122462048309373;

    // The engines compute in single precision.
    public const float RepulsionRange = (float)ExactRepulsionRange;
    public const float WellRange = 0.5f;

    /// <summary>Where the Lennard-Jones potential is cut, and shifted to zero.</summary>
    public const float AttractionRange = 2.5f;

    /// <summary>That shift: −4 (r⁻¹² − r⁻⁶) there.</summary>
    public const float AttractionShift = 0.016316891136f;

    public const float Spring = 30;
    public const float FeneLength = 1.5f;

    /// <summary>A bead that goes further in one step has blown up.</summary>
    public const float LongestStep = 1;

    /// <summary>The thermal mean, with the bond's WCA.</summary>
    public static double MeanBondLength(BondModel bond) => bond == BondModel.Fene ? 0.97 : 1.22;
}
