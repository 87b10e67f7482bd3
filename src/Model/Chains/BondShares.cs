namespace PercolationActors.Model.Chains;

/// <summary>How a system's bonds divide among its pairs of types. With it, p_A says how many each pair has.</summary>
/// <param name="OfPairs">They sum to 1.</param>
public sealed record BondShares(BeadTypes Types, ValueList<double> OfPairs)
{
    /// <param name="bonds">Of each pair. Where they are not known, or there are none, the pairs share alike.</param>
    public static BondShares Of(BeadTypes types, IReadOnlyList<double>? bonds = null) => new(types,
        bonds?.Sum() is > 0 and var total
            ? [.. bonds.Select(each => each / total)]
            : [.. types.Pairs.Select(_ => 1.0 / types.Pairs.Length)]);

    /// <summary>The stickers of a type that one bond takes, on average.</summary>
    public double EndsOn(int type) => Types.Pairs.Select((pair, index) => pair.Ends(type) * OfPairs[index]).Sum();

    public double EndsOn(Side side) => Types.Stickers.Where(type => Types.SideOf(type) == side).Sum(EndsOn);

    /// <summary>The bonds at which the first type is all bound.</summary>
    /// <param name="stickers">Of each type.</param>
    public double MostBonds(Func<int, double> stickers) =>
        Types.Stickers.Where(type => EndsOn(type) > 0).Select(type => stickers(type) / EndsOn(type)).DefaultIfEmpty().Min();
}
