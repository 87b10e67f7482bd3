namespace PercolationActors.Model.Graphs;

/// <summary>
/// Says which pair of types has a graph's next bond, so that at any length each has its share to within about one.
/// </summary>
internal sealed class PairQuota(GraphSpec spec)
{
    private readonly TypePair[] pairs = [.. spec.Types.Pairs];
    private readonly double[] shares = [.. spec.Shares.OfPairs];
    private readonly long[] stickers = [0, .. spec.Types.Declared.Select((_, index) => spec.StickersOf(index + 1))];
    private readonly long[] taken = new long[spec.Types.Pairs.Length], bound = new long[spec.Types.SideBead];
    private long bonds;

    public void Start()
    {
        Array.Clear(taken);
        Array.Clear(bound);
        bonds = 0;
    }

    /// <summary>The pair that is furthest behind, or <see cref="BeadTypes.NoPair"/> if none has free stickers.</summary>
    public int Next() => pairs.Length == 1 ? 0 : FurthestBehind();

    private int FurthestBehind()
    {
        var (next, deficit) = (BeadTypes.NoPair, double.NegativeInfinity);
        bonds++;
        for (int index = 0; index < pairs.Length; index++)
        {
            var pair = pairs[index];
            double behind = shares[index] * bonds - taken[index];
            if (shares[index] > 0 && behind > deficit && Fits(pair, pair.First) && Fits(pair, pair.Second))
                (next, deficit) = (index, behind);
        }

        if (next != BeadTypes.NoPair)
        {
            taken[next]++;
            bound[pairs[next].First]++;
            bound[pairs[next].Second]++;
        }

        return next;
    }

    private bool Fits(TypePair pair, int type) => bound[type] + pair.Ends(type) <= stickers[type];
}
