namespace PercolationActors.Model.Results;

/// <summary>Tells where chains reach round the box by themselves, so that spanning no longer means a gel.</summary>
internal static class SmallBox
{
    private const double Radii = 3;

    /// <summary>Beyond half the box, a chain has two images of another within reach, and the graph sees one.</summary>
    private const double Cutoffs = 2;

    public static Remark ForChains(PolymerSystem system, PointSummary measured) =>
        Of(system, Radii, "R_g", Interim.Sizes.Max(size => measured[size]?.Mean ?? 0));

    public static Remark ForCutoff(PolymerSystem system, double cutoff) => Of(system, Cutoffs, "the cutoff", cutoff);

    private static Remark Of(PolymerSystem system, double times, string name, double length) => system.Box >= times * length
        ? default
        : Remark.Of(Flag.SmallBox, $"its edge is under {times} times {name}, which is {Wording.Number(length)} "
            + $"(raise system.box to {Math.Ceiling(1.6 * times * length)} or more, at the same concentrations)");
}
