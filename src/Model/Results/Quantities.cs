namespace PercolationActors.Model.Results;

/// <summary>All that is measured, in the order of the tables' columns.</summary>
public static class Quantities
{
    private static readonly List<Quantity> Declared = [];

    public static readonly Quantity Time = Declare(new("time", Combine.Never, new("Time", "*t*", Label.Time),
        "since the wells were switched on")
    { Of = s => s.Time });

    public static readonly Quantity PA = Declare(new("p_a", Combine.Mean, new("Share of bound A stickers", "*p*_[A]"),
        "p in a homo system")
    { Of = s => s.PA });

    public static readonly Quantity PB = Declare(new("p_b", Combine.Mean, new("Share of bound B stickers", "*p*_[B]"),
        "hetero only")
    { Of = s => s.PB });

    public static readonly Quantity Bonds = Declare(new("bonds", Combine.Mean, new("Bonds"), "those between stickers")
    { Of = s => s.Network.Bonds, IsCount = true });

    public static readonly Quantity Spanning = Declare(new("spanning", Combine.Mean, new("Spanning probability"),
        "1 if a cluster winds round the box")
    { Of = s => s.Network.Spanning, IsCount = true });

    public static readonly Quantity LargestFraction = Declare(new("largest_fraction", Combine.Mean, new("Largest fraction"),
        "the largest cluster's share of the chains; in theory, the gel fraction G")
    { Of = s => s.Network.LargestFraction });

    public static readonly Quantity Susceptibility = Declare(new("susceptibility", Combine.Mean, new("Susceptibility"),
        "Σ s² / Σ s without the largest cluster")
    { Of = s => s.Network.Susceptibility });

    public static readonly Quantity Cycles = Declare(new("cycles", Combine.Mean, new("Cycles"), "bonds − chains + clusters")
    { Of = s => s.Network.Cycles, IsCount = true });

    public static readonly Quantity SelfLoops = Declare(new("self_loops", Combine.Mean, new("Primary loops"),
        "bonds within one chain")
    { Of = s => s.Network.SelfLoops, IsCount = true });

    public static readonly Quantity RedundantBonds = Declare(new("redundant_bonds", Combine.Mean, new("Primary loops"),
        "further bonds between two chains that are already joined")
    { Of = s => s.Network.RedundantBonds, IsCount = true });

    public static readonly Quantity RgA = Declare(new("rg_a", Combine.Mean, new("Radius of gyration", "*R*_[g]", Label.Length),
        "of side A")
    { Of = s => s.RgA });

    public static readonly Quantity RgB = Declare(new("rg_b", Combine.Mean, RgA.Label,
        "of side B")
    { Of = s => s.RgB });

    public static readonly Quantity Clusters = Declare(new("clusters", Combine.Never, new("Clusters"),
        "single chains included")
    { Of = s => s.Network.Clusters, IsCount = true });

    public static readonly Quantity WrapDimension = Declare(new("wrap_dimension", Combine.Never, new("Wrap dimension"), "0–3")
    { Of = s => s.Network.WrapDimension, IsCount = true });

    public static readonly Quantity CrowdedStickers = Declare(new("crowded_stickers", Combine.Never, new("Crowded stickers"),
        "those with several partners")
    { Of = s => s.CrowdedStickers, IsCount = true });

    public static readonly Quantity SurvivingBonds = Declare(new("surviving_bonds", Combine.Never, new("Surviving bonds"),
        "those of the sample before that are still there")
    { Of = s => s.SurvivingBonds, IsCount = true });

    public static readonly Quantity Temperature = Declare(new("temperature", Combine.Never, new("Temperature", "*T*"),
        "kinetic")
    { Of = s => s.Thermo?.Temperature });

    public static readonly Quantity PotentialEnergy = Declare(new("potential_energy", Combine.Never,
        new("Potential energy", "*U*", Label.Energy), "of the whole box")
    { Of = s => s.Thermo?.PotentialEnergy });

    public static readonly Quantity Pressure = Declare(new("pressure", Combine.Never, new("Pressure", "*P*"),
        "kinetic plus virial")
    { Of = s => s.Thermo?.Pressure });

    public static readonly Quantity Branching = Declare(new("branching", Combine.Derived, new("Branching number"),
        "from [Flory–Stockmayer theory](theory.md)"));

    public static readonly Quantity BranchingCorrected = Declare(new("branching_corrected", Combine.Derived,
        new("Branching number"), "without primary loops"));

    public static readonly Quantity WeightAverageSize = Declare(new("weight_average_size", Combine.Derived,
        new("Weight-average size"), "in chains; theory only"));

    public static readonly Quantity BondLifetime = Declare(new("bond_lifetime", Combine.Derived,
        new("Bond lifetime", "*τ*_[b]", Label.Time), "md without the catalyst; it has an `_err`")
    { HasError = true });

    public static readonly Quantity EquilibrationTime = Declare(new("equilibration_time", Combine.Derived,
        new("Equilibration time", Unit: Label.Time), "what a replica of md took before the samples that count, on average"));

    public static readonly Quantity CollectionTime = Declare(new("collection_time", Combine.Derived,
        new("Collection time", Unit: Label.Time), "what it took for those samples"));

    public static readonly Quantity Rg = Declare(new("rg", Combine.Mean, RgA.Label,
        "of all chains, in place of `rg_a` and `rg_b` where a chain has stickers of both sides"));

    public static readonly Quantity StructureFactor = Declare(new("structure_factor", Combine.Mean,
        new("Structure factor", "*S*(*q*)"), "[at the smallest q](phases.md#demixing-in-a-cube), 2π / `box`; md only"));

    public static readonly Quantity CDense =
        Declare(new("c_dense", Combine.Mean, new("Dense phase", "*c*_[dense]", Label.PerVolume),
        "backbone beads per unit volume in a [slab's](phases.md#slabs) layer"));

    public static readonly Quantity CDilute = Declare(new("c_dilute", Combine.Mean,
        new("Dilute phase", "*c*_[dilute]", Label.PerVolume), "the same far from the layer"));

    public static readonly Quantity CDiluteBound = Declare(new("c_dilute_bound", Combine.Derived, CDilute.Label,
        "a 95% upper bound, in place of `c_dilute` where no chain came there"));

    public static IReadOnlyList<Quantity> All => Declared;

    /// <summary>A row's in the table <c>pairs</c>. Samples have it only where there are several pairs.</summary>
    /// <param name="pair">Its place among the types' pairs.</param>
    public static Quantity BondsOfPair(int pair) => new($"bonds_{pair}", Combine.Mean, Bonds.Label, "");

    public static Quantity KdOfPair(int pair) =>
        new($"kd_{pair}", Combine.Derived, new("Dissociation constant", "*K*_[d]", Label.PerVolume), "");

    /// <param name="mode">q in units of 2π / box.</param>
    public static Quantity StructureFactorAt(int mode) => mode == 1 ? StructureFactor : Part(StructureFactor, $"{mode}");

    /// <param name="species">Null for all together.</param>
    public static Quantity CDenseOf(string? species) => Part(CDense, species);

    public static Quantity CDiluteOf(string? species) => Part(CDilute, species);

    public static Quantity CDiluteBoundOf(string? species) => Part(CDiluteBound, species);

    private static Quantity Part(Quantity whole, string? name) =>
        name is null ? whole : new($"{whole.Column}:{name}", whole.Combine, whole.Label, "");

    private static Quantity Declare(Quantity quantity)
    {
        Declared.Add(quantity);
        return quantity;
    }
}
