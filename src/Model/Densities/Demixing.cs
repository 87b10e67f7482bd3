namespace PercolationActors.Model.Densities;

/// <summary>Tells from the structure factor at small q that a solution has two phases.</summary>
internal static class Demixing
{
    /// <summary>Ideal chains have S below their weight-average length, and a good solvent lowers it.</summary>
    private const double AboveIdeal = 10;

    /// <summary>
    /// No homogeneous solution's S falls faster than q⁻², even at a critical point. An interface's falls as q⁻⁴.
    /// </summary>
    private const double AboveSquareLaw = 3;

    /// <summary>Of the backbones.</summary>
    public static double WeightAverageLength(PolymerSystem system) =>
        system.Fractions().Sum(s => s.Count * Math.Pow(s.BackboneBeads, 2)) / (system.Concentration * system.Volume);

    /// <summary>Why the modes that were measured are not those of a homogeneous solution; null if they may be.</summary>
    public static string? Sign(PolymerSystem system, PointSummary measured)
    {
        if (measured[Quantities.StructureFactor] is not var (first, error))
            return null;
        double At(int n) => measured[Quantities.StructureFactorAt(n)]?.Mean ?? 0;
        double overIdeal = Enumerable.Range(1, 3).Max(At) / WeightAverageLength(system);
        double squareLaw = Enumerable.Range(3, DensityAnalyzer.Modes - 2).Average(n => n * n * At(n));
        return overIdeal > AboveIdeal ? $"S(q) at small q is {overIdeal:0} times what ideal chains would have"
            : first - 2 * (error ?? first) > AboveSquareLaw * squareLaw ? "S(q) falls as steeply as only an interface makes it"
            : null;
    }

    public static Remark InCube(PolymerSystem system, PointSummary measured) => Sign(system, measured) is { } sign
        ? Remark.Of(Flag.Demixed, $"{sign}, so the solution has two phases or is close to that "
            + "(lower the attraction or the binding energy for one phase, or set system.slab to measure the two)")
        : default;
}
