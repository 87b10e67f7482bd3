namespace PercolationActors.Report.Reading;

/// <summary>The simulated points of one plane: the concentration, and the key along which the slabs lie.</summary>
/// <param name="Held">All other keys.</param>
internal sealed record Binodal(SweptKey Along, KeyValues Held, IReadOnlyList<Point> Points)
{
    /// <summary>One for each value of the key that has a layer: the surest. A bound counts as an empty dilute phase.</summary>
    public IReadOnlyList<(Point Point, TieLine Line)> TieLines => field ??=
    [
        .. from point in Points
           where point[Quantities.CDense] is not null
           group point by At(point) into alike
           orderby alike.Key
           let best = alike.MinBy(point => (point.Flags != Flag.Demixed, point[Quantities.CDense]?.Error))
           select (best, new TieLine(alike.Key, best[Quantities.CDilute] ?? new(0, null), best[Quantities.CDense]!.Value)),
    ];

    public CriticalPoint? Critical => CriticalPoint.Of(
        TieLines.Where(tie => (tie.Point.Flags & (Flag.SmallBox | Flag.NotEquilibrated)) == 0).Select(tie => tie.Line));

    public double At(Point point) => Along.AskedOf(point.Row) ?? 0;

    /// <summary>None unless some key other than an amount is swept, and some point has two phases.</summary>
    public static IReadOnlyList<Binodal> Of(ResultSet results)
    {
        List<Point> points = [.. results.Done(ResultSet.Simulation)];
        SweptKey[] keys = [.. results.Keys.Where(key => key.Kind is not (KeyKind.Amount or KeyKind.Slab or KeyKind.Box))];
        var along = keys.Where(key => key.Kind != KeyKind.Sequence && points.All(point => key.AskedOf(point.Row) is not null))
            .MaxBy(key => (points.Where(point => point.IsSlab).DistinctBy(point => key.AskedOf(point.Row)).Count(),
                key.Kind == KeyKind.Attraction));
        return along is null ? [] :
        [
            .. points.GroupBy(point => KeyValues.Of(point.Row, keys.Except([along])))
                .Where(plane => plane.Any(point => point.IsDemixed)).OrderBy(plane => plane.Key, KeyValues.Order)
                .Select(plane => new Binodal(along, plane.Key, [.. plane])),
        ];
    }
}
