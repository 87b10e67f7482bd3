namespace PercolationActors.Storage.Tables;

/// <summary>A row of the <c>pairs</c> table.</summary>
internal sealed record PairRow(StatePoint Point, string First, string Second, Estimate? Bonds, Estimate? Kd)
{
    public static IEnumerable<PairRow> Of(PointResult result)
    {
        var types = result.Point.System.Types;
        return result.Summary.Status != PointStatus.Done ? [] : types.Pairs.Select((pair, index) => new PairRow(
            result.Point, types.Names[pair.First], types.Names[pair.Second], result.Summary[Quantities.BondsOfPair(index)],
            result.Summary[Quantities.KdOfPair(index)]));
    }
}
