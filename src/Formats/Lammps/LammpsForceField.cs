using static PercolationActors.Model.Chains.ForceField;

namespace PercolationActors.Formats.Lammps;

/// <summary>A system's force field in LAMMPS's styles.</summary>
internal sealed class LammpsForceField(PolymerSystem system)
{
    private const double TableFrom = 0.5, TableTo = 4;
    private const int TablePoints = 7001;

    private readonly BeadTypes types = system is { BindingEnergy: null, Declared: null }
        ? throw new ArgumentException("A deck needs a binding energy.", nameof(system)) : system.Types;

    /// <summary>Flexible chains list no angles, which LAMMPS would spend time on.</summary>
    public bool HasAngles => system.Stiffness > 0;

    /// <summary>
    /// A sticker has WCA with a partner or a side bead only if they are bonded, and bonded beads do not attract. So that WCA
    /// must be part of the bond, and LAMMPS has no harmonic style that includes it.
    /// </summary>
    public bool HasBondTable =>
        system.Bond == BondModel.Harmonic && (types.HasSideBeads || !system.ChainsHaveSides || system.Attracts);

    public string AtomStyle => HasAngles ? "angle" : "bond";

    public string SpecialBonds => system.Bond == BondModel.Fene || HasBondTable
        ? "# The bond includes its two beads' WCA, so the pair style leaves them out.\nspecial_bonds lj 0 1 1 coul 0 1 1"
        : "# Bonded beads get their WCA from the pair style.\nspecial_bonds lj 1 1 1 coul 1 1 1";

    public string Commands => string.Join("\n\n",
        new[] { system.Attracts ? AttractingPairs : Pairs, Bonds, HasAngles ? Angles : null }.OfType<string>());

    /// <summary>LAMMPS asks for one and a half bonds plus the skin; a harmonic bond of 2.6 would hold over 30 kT.</summary>
    public double GhostReach(double skin) =>
        Math.Round(system.Attracts ? AttractionRange + 0.1 + skin : system.Bond == BondModel.Fene
            ? FeneLength + skin
            : Math.Max(2.6, 1.7 + skin), 2);

    public static void WriteBondTable(TextWriter file)
    {
        file.WriteLine("# A harmonic bond plus WCA: index, r, energy, force.");
        file.WriteLine($"\nHARMONIC_WCA\nN {TablePoints}\n");
        for (int i = 0; i < TablePoints; i++)
        {
            double r = TableFrom + (TableTo - TableFrom) * i / (TablePoints - 1), stretch = r - ExactRepulsionRange;
            double energy = Spring / 2 * stretch * stretch, force = -Spring * stretch;
            if (r < ExactRepulsionRange)
            {
                double inverse6 = Math.Pow(r, -6);
                energy += 4 * inverse6 * (inverse6 - 1) + 1;
                force += 24 * inverse6 * (2 * inverse6 - 1) / r;
            }
            file.WriteLine($"{i + 1} {r:G15} {energy:G15} {force:G15}");
        }
    }

    private string TypeNames => $"# Types: {string.Join(", ", types.Names.Select((name, type) => $"{type + 1} {name}"))}.";

    /// <summary>A style that no pair needs is left out, since each has a neighbour list.</summary>
    private string AttractingPairs
    {
        get
        {
            var terms = (
                from a in Enumerable.Range(0, types.Names.Length)
                from b in Enumerable.Range(a, types.Names.Length - a)
                from term in TermsOf(a, b).DefaultIfEmpty()
                select (Types: $"{a + 1} {b + 1}", term.Style, term.Values)).ToList();
            bool alone = terms.All(term => term.Style == "lj/cut");
            string second = terms.Any(term => term.Style == "cosine/squared") ? $" cosine/squared {ExactRepulsionRange}" : "";
            return $"""
                {TypeNames}
                # lambda LJ, cut and shifted, plus (1 - lambda) WCA, which is cosine/squared with `wca`.
                # Pairs that bind have the well instead, -2 eps cos^2(pi r), whose first coefficient is 2 eps.
                pair_style {(alone ? "" : "hybrid/overlay ")}lj/cut {AttractionRange}{second}
                pair_modify shift yes
                """ + string.Concat(terms.Select(term =>
                    $"\npair_coeff {term.Types} {(alone ? "" : $"{term.Style ?? "none"} ")}{term.Values}".TrimEnd()));
        }
    }

    private IEnumerable<(string? Style, string? Values)> TermsOf(int a, int b)
    {
        // A type that no bead has may as well need no further style.
        bool IsAbsent(int type) => type != types.SideBead && system.BeadsOf(type) == 0;
        double lambda = IsAbsent(a) || IsAbsent(b) ? 1 : system.AttractionOf(a, b);
        if (lambda > 0)
            yield return ("lj/cut", $"{lambda} 1");
        if (lambda == 1)
            yield break;
        if (types.Binds(a, b))
            yield return ("cosine/squared", $"{2 * system.EnergyOf(types.PairOf(a, b))} 1e-9 {WellRange}");
        else if (types.Repels(a, b, wellsOn: true))
            yield return ("cosine/squared", $"{1 - lambda:G15} {ExactRepulsionRange} {ExactRepulsionRange} wca");
    }

    private string Pairs => $"""
        {TypeNames}
        # One style serves every pair, which spares the extra neighbour lists of a hybrid style.
        # With `wca` and its cutoff at its minimum, it is WCA: 4 (r^-12 - r^-6) + 1. LAMMPS's warning says as much.
        pair_style cosine/squared {ExactRepulsionRange}
        pair_coeff * * 1 {ExactRepulsionRange} {ExactRepulsionRange} wca
        # The well, -eps (1 + cos 2 pi r) = -2 eps cos^2(pi r), and no WCA. The first coefficient is 2 eps.
        """ + string.Concat(Wells) + (types.HasSideBeads ? "\n# Stickers with side beads do not feel those." : "")
        + string.Concat(Blind);

    private IEnumerable<string> Wells => types.Pairs.Select((pair, index) =>
        $"\npair_coeff {pair.First + 1} {pair.Second + 1} {2 * system.EnergyOf(index)} 1e-9 {WellRange}");

    private IEnumerable<string> Blind =>
        types.Stickers.Where(types.CarriesSideBeads).Select(type => $"\npair_coeff {type + 1} {types.SideBead + 1} 0 1e-9 2e-9");

    private string Bonds =>
        system.Bond == BondModel.Fene ? $"bond_style fene\nbond_coeff 1 {Spring} {FeneLength} 1 1"
        : HasBondTable ? $"bond_style table spline {TablePoints}\nbond_coeff 1 {LammpsDeck.BondTableFile} HARMONIC_WCA"
        : $"# LAMMPS's K is half the spring constant.\nbond_style harmonic\nbond_coeff 1 {Spring / 2} {ExactRepulsionRange}";

    private string Angles =>
        $"# LAMMPS's K is half the stiffness.\nangle_style harmonic\nangle_coeff 1 {system.Stiffness / 2} 180";
}
