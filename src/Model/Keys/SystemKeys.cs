namespace PercolationActors.Model.Keys;

public static class SystemKeys
{
    public static readonly Section Section = new("system");

    public static readonly Key Binding = new(Section, "binding", Dependents.All, Edit.KeepPoints,
        "any two stickers bind, or only an A with a B; [`binds`](beads.md) replaces it")
    { Words = ["homo", "hetero"], Example = "\"hetero\"", Column = system => Names.Of(system.Binding) };

    public static readonly Key Bond = new(Section, "bond", Dependents.Simulations, Edit.KeepPoints,
        "by default FENE for homo, or wherever stickers have side beads, and else harmonic")
    { Words = ["fene", "harmonic"], Column = system => Names.Of(system.Bond) };

    // Methods without space feel it too, through the counts that concentrations give.
    public static readonly Key Box = new(Section, "box", Dependents.All, Edit.KeepPoints,
        "edge of the periodic cube; with md 5–10,000. [`\"auto\"`](thresholds.md#the-box) needs concentrations, not counts")
    {
        Words = ["auto"],
        Numbers = new(0.001, 1e6),
        Example = "40",
        Axis = new("Box edge", "*L*", Label.Length),
        Column = system => system.Box,
    };

    public static readonly Key BindingEnergy = new(Section, "binding_energy", Dependents.Md, Edit.KeepPoints,
        "ε; the well is 2ε deep. Only md requires it, but if given it is part of the system's id for every method")
    { Numbers = new(0, 100), Example = "6", Axis = new("Binding energy", "*ε*", Label.Energy), Column = s => s.BindingEnergy };

    public static readonly Key Stiffness = new(Section, "stiffness", Dependents.Simulations, Edit.KeepPoints,
        "the bending constant k_a")
    { Numbers = new(0, 1000), Default = 0L, Axis = new("Stiffness", "*k*_[a]", Label.Energy), Column = s => s.Stiffness };

    // It acts through the counts that it gives, which are in every id.
    public static readonly Key BeadSize = new(Section, "bead_size", Dependents.None, Edit.KeepPoints,
        "σ with its unit, such as `\"0.6 nm\"`; needed for [laboratory units](beads.md#units)");

    public static readonly Key Slab = new(Section, "slab", Dependents.All, Edit.KeepPoints,
        "the box's length along z, in edges. Above 1 the chains start as a [layer](phases.md#slabs)")
    { Numbers = new(1, 100), Default = 1L, Axis = new("Length in edges", "slab") };
}

/// <summary>The keys of each <c>[beads.NAME]</c> table.</summary>
public static class BeadKeys
{
    public static readonly Section Section = new("beads") { IsNamed = true };

    public static readonly Key Binds = new(Section, "binds", Dependents.Md, Edit.KeepPoints,
        "ε with each [type that it binds](beads.md), as in `{ FYW = 6, D = 4 }`")
    { Numbers = SystemKeys.BindingEnergy.Numbers, Axis = SystemKeys.BindingEnergy.Axis };

    public static readonly Key Attraction = new(Section, "attraction", Dependents.Simulations, Edit.KeepPoints,
        "λ, the strength of its [attraction](phases.md#attraction); a pair takes the mean")
    { Numbers = new(0, 2), Default = 0L, Axis = new("Attraction", "*λ*") };

    /// <summary>Such as <c>beads.R.binds.FYW</c>.</summary>
    public static string PathOfPair(string type, string partner) => $"{Binds.PathFor(type)}.{partner}";
}

/// <summary>The keys of each <c>[species.NAME]</c> table.</summary>
public static class SpeciesKeys
{
    public static readonly Section Section = new("species") { IsNamed = true };

    public static readonly Key Sequence = new(Section, "sequence", Dependents.All, Edit.KeepPoints,
        "one or a list; see [below](#sequences)")
    { Example = "\"(L5 S)10 L5\"", Axis = new("Sequence", "sequence") };

    public static readonly Key Fasta = new(Section, "fasta", Dependents.None, Edit.Free,
        "in place of `sequence`, the path of a [FASTA file](beads.md#fasta)");

    public static readonly Key Record = new(Section, "record", Dependents.None, Edit.Free,
        "which of its records, one name or a list; by default the only one, or that with the species' name");

    public static readonly Key Count = new(Section, "count", Dependents.All, Edit.KeepPoints,
        "chains in the box, unless `concentration` is given")
    { Numbers = new(0, Limits.Chains, Whole: true), Example = "250, or a concentration,", Axis = new("Number of chains", "*n*") };

    public static readonly Key Concentration = new(Section, "concentration", Dependents.All, Edit.KeepPoints,
        "backbone beads per unit volume, or chains in a [unit](beads.md#units), as in `\"0.5 mM\"`; rounded to the nearest count")
    { Numbers = new(0, 1e6), Axis = new("Concentration", "*c*", Label.PerVolume) };

    public static readonly Key Side = new(Section, "side", Dependents.All, Edit.KeepPoints,
        "not needed if the name is A or B. Homo has side A only; hetero needs a species on each side")
    { Words = ["A", "B"], Example = "\"A\" or \"B\"" };

    public static readonly Key Arms = new(Section, "arms", Dependents.All, Edit.KeepPoints,
        "above 1, a star: that many copies of the sequence, each starting at one core linker; with md at most 12")
    { Numbers = new(1, 1000, Whole: true), Default = 1L, Axis = new("Number of", "arms") };

    public static readonly Key Dispersity = new(Section, "dispersity", Dependents.All, Edit.KeepPoints,
        "M_w / M_n of a [spread of lengths](#dispersity)")
    { Numbers = new(1, 5), Default = 1L, Axis = new("Dispersity", "*Đ*") };
}
