namespace PercolationActors.Model.Methods.Rgg;

/// <summary>
/// The geometric graph takes a chain for a ball of stickers. These are the cases in which md has shown that to fail;
/// docs/graphs.md has the comparisons.
/// </summary>
internal static class GraphLimits
{
    /// <summary>
    /// Of the median gap between neighbouring stickers, as a share of what it would be if they were spread evenly.
    /// </summary>
    private const double EvenEnough = 0.75;

    private const double Flexible = 3;

    /// <summary>
    /// The share bound of the side with more stickers on a chain, from which on the other's excess dissolves a gel.
    /// </summary>
    private const double Saturated = 0.85;

    /// <summary>
    /// What the two may differ by in spanning beyond their errors. The paper's system differs by 0.2 where it gels.
    /// </summary>
    private const double SpanningGap = 0.3;

    /// <summary>A species with a smaller share of the stickers cannot move the threshold much.</summary>
    private const double Trace = 0.05;

    public static Remark Of(PolymerSystem system, PointSummary found)
    {
        long OnSideOf(Species species) =>
            species.Side == Side.Both ? system.StickersOn(Side.A) + system.StickersOn(Side.B) : system.StickersOn(species.Side);
        Species[] sticky = [.. system.Species.Where(s => (double)s.Count * s.Functionality > Trace * OnSideOf(s))];
        string?[] reasons =
        [
            sticky.Any(IsBunched) ? "the stickers are bunched along the chain" : null,
            sticky.Any(species => species.Arms > 2) ? "the chains are stars" : null,
            sticky.Any(species => species.Dispersity > 1.2) ? "one cutoff serves chains of many lengths" : null,
            sticky.Any(species => species.Side == Side.Both)
                ? "no cutoff is calibrated for chains with both sides' stickers"
                : null,
            system.Stiffness >= Flexible ? "the chains are stiff" : null,
            IsReentrant(system, found) ? "one side is nearly all bound, where it keeps a gel that md loses" : null,
        ];
        return reasons.OfType<string>().ToList() is { Count: > 0 } held
            ? Remark.Of(Flag.GraphUnreliable, $"{Wording.List(held)}; use md") : default;
    }

    public static Remark Against(PointSummary graph, PointSummary simulated) =>
        (graph.Spanning, simulated.Spanning) is ({ } own, { } other)
        && Math.Abs(own.Mean - other.Mean) > SpanningGap + 2 * double.Hypot(own.Error ?? 0.5, other.Error ?? 0.5)
            ? Remark.Of(Flag.GraphUnreliable, $"its spanning is {own.Mean:0.##}, where md at the same p has {other.Mean:0.##}")
            : default;

    private static bool IsBunched(Species species)
    {
        int[] stickers = [.. Enumerable.Range(0, species.ArmLength).Where(species.IsSticker)];
        int[] gaps = [.. stickers.Zip(stickers.Skip(1), (before, after) => after - before).Order()];
        return gaps.Length > 0 && gaps[(gaps.Length - 1) / 2] < EvenEnough * species.ArmLength / (stickers.Length + 1);
    }

    private static bool IsReentrant(PolymerSystem system, PointSummary found)
    {
        if (TreeModel.Of(system) is not SidedTrees model)
            return false;
        bool Holds(ChainMixture side, Estimate? p, ChainMixture other) =>
            p?.Mean >= Saturated && side.MeanFunctionality >= other.MeanFunctionality && other.Stickers > 1.5 * side.Stickers;
        return !model.Homo && (Holds(model.A, found.PA, model.B) || Holds(model.B, found[Quantities.PB], model.A));
    }
}
