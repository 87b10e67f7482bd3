namespace PercolationActors.Report.Reading;

/// <summary>One method's finished points along one key, with their rows of <c>thresholds</c>.</summary>
/// <param name="Points">By rising value of the key; at least one.</param>
/// <param name="Criterion">The one by which the report judges this method.</param>
internal sealed record Line(
    Method Method, SweptKey Along, KeyValues Held, IReadOnlyList<Point> Points, IReadOnlyList<ThresholdRow> Rows,
    Criterion Criterion)
{
    /// <summary>Its points that failed or could not be reached.</summary>
    public IEnumerable<Point> Lost { get; init; } = [];

    /// <summary>Where the line enters or leaves the gel.</summary>
    public IReadOnlyList<ThresholdRow> Crossings => field ??= CrossingsBy(Criterion);

    /// <summary>The rows of the criterion, with or without a value; a search's own if there are any.</summary>
    public IEnumerable<ThresholdRow> Verdicts => RowsBy(Criterion);

    public bool IsSearched => Verdicts.Any(row => row.Search is not null);

    /// <summary>Whether a point is lost where the line is told to be a gel or, without a crossing, between its ends.</summary>
    public bool HasHoles => Lost.Any(point => Crossings.Count == 0
        ? X(point) > X(Points[0]) && X(point) < X(Points[^1])
        // Every line along p ends at a highest one.
        : IsToldGel(X(point)) && (Along.Kind, point.Status) != (KeyKind.P, PointStatus.Unreachable));

    /// <summary>The point that best stands for the first threshold or, without one, comes closest to having it.</summary>
    public Point Nearest => field ??= Crossings is [{ Value.Mean: var threshold }, ..]
        ? Points.MinBy(point => Math.Abs(X(point) - threshold))!
        : Points.MinBy(point => (Math.Abs(point.Excess), (point.IsGel ? 1 : -1) * point[Quantities.LargestFraction]?.Mean))!;

    private double[] Positions => field ??= [.. Points.Select(X)];

    public double X(Point point) => point.Row.Number(Along.Column.Name) ?? 0;

    public bool IsGel(Point point) =>
        Criterion == Criterion.Largest3Pct ? point[Quantities.LargestFraction]?.Mean >= Threshold.GelShare : point.IsGel;

    public IReadOnlyList<ThresholdRow> CrossingsBy(Criterion criterion) =>
        [.. RowsBy(criterion).Where(row => row.Value is not null).OrderBy(row => row.Value?.Mean)];

    /// <summary>
    /// A column at a crossing. Its error joins that of the points around with the change over the crossing's own error.
    /// </summary>
    public Estimate? At(ThresholdRow crossing, Column column)
    {
        if (crossing.Value is not var (x, error) || column.Name == Along.Column.Name)
            return crossing.Value;
        if (x < X(Points[0]) || x > X(Points[^1]))
            return crossing[column] ?? Beyond(x, column);
        if ((crossing[column]?.Mean ?? Interpolate(x, point => point[column]?.Mean)) is not { } mean)
            return null;
        // In a homo system the branching criteria fix p, however uncertain the key at which it is reached.
        if (column.Name == Column.P.Name && crossing[Quantities.PB] is null && Along.Kind != KeyKind.P
            && crossing.Criterion is Criterion.FloryStockmayer or Criterion.LoopCorrected)
        {
            return new Estimate(mean, null);
        }
        double low = Math.Max(X(Points[0]), x - (error ?? 0)), high = Math.Min(X(Points[^1]), x + (error ?? 0));
        double? change = Interpolate(high, point => point[column]?.Mean) - Interpolate(low, point => point[column]?.Mean);
        double shift = high > low ? (change / (high - low) * error) ?? 0 : 0;
        return new Estimate(mean, double.Hypot(shift, Interpolate(x, point => point[column]?.Error) ?? 0));
    }

    private bool IsToldGel(double x) =>
        Crossings.LastOrDefault(crossing => crossing.Value?.Mean < x)?.GelAbove ?? !Crossings[0].GelAbove;

    private IEnumerable<ThresholdRow> RowsBy(Criterion criterion)
    {
        var rows = Rows.Where(row => row.Criterion == criterion);
        return rows.Any(row => row.Search is not null) ? rows.Where(row => row.Search is not null) : rows;
    }

    /// <summary>An exact threshold may lie beyond the finished points. Only concentrations go on in a straight line.</summary>
    private Estimate? Beyond(double x, Column column) =>
        column.Unit == Column.PerVolume && X(Points[0]) < X(Points[^1])
        && Through(Points[0], Points[^1], x, point => point[column]?.Mean) is { } mean ? new Estimate(mean, null) : null;

    private double? Interpolate(double x, Func<Point, double?> value)
    {
        var (left, right, _) = Interpolation.Around(Positions, x);
        return Through(Points[left], Points[right], x, value);
    }

    private double? Through(Point left, Point right, double x, Func<Point, double?> value)
    {
        // At fixed counts, concentrations are linear in the inverse volume.
        double Straight(double along) => Along.Kind == KeyKind.Box ? Math.Pow(along, -3) : along;
        double share = X(left) == X(right) ? 0 : (Straight(x) - Straight(X(left))) / (Straight(X(right)) - Straight(X(left)));
        return value(left) + share * (value(right) - value(left));
    }
}
