using PercolationActors.Storage.Tables;

namespace PercolationActors.Report.Reading;

/// <summary>The <c>points</c> and <c>thresholds</c> tables, sorted into lines along the swept keys.</summary>
internal sealed class ResultSet
{
    private readonly ILookup<Method, Point> done;
    private readonly ILookup<(Method, string), ThresholdRow> rows;
    private readonly Dictionary<(Method, SweptKey), IReadOnlyList<Line>> lines = [];
    private readonly Dictionary<Method, SweptKey?> axes = [];

    public ResultSet(IReadOnlyList<StoredRow> points, IEnumerable<StoredRow> thresholds, IEnumerable<GivenKey> sweptKeys)
    {
        var unsettled = points.Where(row => row.Flags.HasFlag(Flag.NotEquilibrated)).Select(row => row.Text("system_id"))
            .ToHashSet();
        Points = [.. points.Select(row => new Point(row, unsettled))];
        Thresholds = [.. thresholds.Select(row => new ThresholdRow(row))];
        Homo = points is not [var first, ..] || first.Text("binding") == "homo";
        int species =
            points.Take(1).Sum(row => row.Block.Names.Count(name => name.EndsWith("_sequence", StringComparison.Ordinal)));
        // Chains with both sides' stickers have no side of their own, and can bind themselves.
        ChainsHaveSides = Homo || points.All(row => row.Number(Quantities.Rg.Column) is null
            && (row.Number("n_a") is not null
                || !row.Block.Names.Any(name => name.StartsWith("beads_", StringComparison.Ordinal))));
        IsMixture = species > (Homo ? 1 : 2);
        Keys = [.. sweptKeys.Select(key => new SweptKey(key, Homo, onlySpecies: species == 1))];
        done = Points.Where(point => point.Status == PointStatus.Done).ToLookup(point => point.Method);
        rows = Thresholds.Except(Extrapolated).ToLookup(row => (row.Method, row.Variable));
        Methods = [.. done.Select(method => method.Key).OrderBy(method => method.Rank)];
    }

    public IReadOnlyList<Point> Points { get; }

    /// <summary>Those that the campaign declares; null for the paper's models, and where only the tables are left.</summary>
    public BeadTypes? Declared { get; init; }

    public IReadOnlyList<ThresholdRow> Thresholds { get; }

    /// <summary>Those for an infinite box, which lie on no line.</summary>
    public IEnumerable<ThresholdRow> Extrapolated => Thresholds.Where(row => row.Criterion == Criterion.SpanningInfinite);

    public IReadOnlyList<SweptKey> Keys { get; }

    /// <summary>Those that have a finished point, the best first.</summary>
    public IReadOnlyList<Method> Methods { get; }

    /// <summary>The method that has times and positions to draw.</summary>
    public static Method Simulation { get; } = Method.All.First(method => method.Simulates);

    /// <summary>The method whose curves are drawn behind the others'.</summary>
    public static Method Theory { get; } = Method.All.First(method => method.IsExact);

    public bool Homo { get; }

    /// <summary>Without them there is no gel to tell of.</summary>
    public bool HasStickers => Declared?.Pairs.IsEmpty != true;

    public bool ChainsHaveSides { get; }

    /// <summary>Whether a side has several species.</summary>
    public bool IsMixture { get; }

    /// <summary>Counts in the whole box cannot be compared then.</summary>
    public bool BoxesDiffer => Points.Select(point => point.Row.Number("box")).OfType<double>().Distinct().Skip(1).Any();

    public bool IsAnalysis => Points is [{ Source: not null }, ..];

    /// <summary>p, or p_A.</summary>
    public Column P => Homo ? Column.P : Quantities.PA;

    public bool HasSelfLoops => Homo || !ChainsHaveSides;

    public Column PrimaryLoops => HasSelfLoops ? Quantities.SelfLoops : Quantities.RedundantBonds;

    /// <summary>The length of the start that all analysed files' paths have in common, up to a separator.</summary>
    private int SharedFolder => Points[0].Source is { } first
        ? first.AsSpan(0, Points.Min(point => first.AsSpan().CommonPrefixLength(point.Source))).LastIndexOfAny('/', '\\') + 1
        : 0;

    public IEnumerable<Point> Done(Method method) => done[method];

    public KeyValues KeysOf(TableRow row) => KeyValues.Of(row.Row, Keys);

    /// <summary>How sentences and legends name a point; empty for the only one.</summary>
    /// <param name="line">Leaves out the keys that it holds.</param>
    public Markup NameOf(Point point, Line? line = null) => point.Source is { } path
        ? Markup.Of($"{path[SharedFolder..]}")
        : KeyValues.Of(point.Row, line is null ? Keys : [line.Along]).Label;

    /// <summary>The point's name in a legend, or its method's if it is the only one.</summary>
    public Markup LabelOf(Point point, Line? line) =>
        NameOf(point, line) is { IsEmpty: false } name ? name : Terms.Short(point.Method);

    /// <summary>The key along which a method's gel point is told; null if it has no line.</summary>
    public SweptKey? AxisOf(Method method)
    {
        if (axes.TryGetValue(method, out var axis))
            return axis;
        return axes[method] = Keys.Reverse().Where(key => Lines(method, key).Count > 0).MaxBy(key => (
            rows[(method, key.Name)].Any(row => row.Search is not null),
            Lines(method, key).Any(line => line.Crossings.Count > 0),
            key.Kind == KeyKind.P,
            key.Drives,
            key.Kind != KeyKind.Attraction,
            Lines(method, key).Max(line => line.Points.Count)));
    }

    /// <summary>The method's lines along its axis.</summary>
    public IReadOnlyList<Line> Lines(Method method) => AxisOf(method) is { } axis ? Lines(method, axis) : [];

    /// <summary>In rising order of the keys that they hold.</summary>
    public IReadOnlyList<Line> Lines(Method method, SweptKey along) =>
        lines.TryGetValue((method, along), out var known) ? known : lines[(method, along)] = Trace(method, along);

    /// <summary>The line that stands for the method where a figure has room for one only.</summary>
    public Line? TypicalLine(Method method) => Lines(method).Typical(line => line.Crossings.Count > 0
        ? (1, 0)
        : (-Math.Abs(line.Nearest.Excess), (line.Nearest.IsGel ? -1 : 1) * line.Nearest[Quantities.LargestFraction]?.Mean));

    private Line[] Trace(Method method, SweptKey along)
    {
        if (along.Kind is KeyKind.Sequence or KeyKind.Slab || !HasStickers)
            return [];
        ThresholdRow[] found = [.. rows[(method, along.Name)]];
        // A key that a table of points varies with this one is null in the thresholds.
        SweptKey[] held = [.. Keys.Where(key => key != along && found.All(row => key.AskedOf(row.Row) is not null))];
        var byKeys = found.ToLookup(row => KeyValues.Of(row.Row, held));
        var criterion = CriterionOf(method, found);
        string column = along.Column.Name;
        var lost = Points
            .Where(point => point.Method == method && point.Status != PointStatus.Done && point.Row.Number(column) is not null)
            .ToLookup(point => KeyValues.Of(point.Row, held));
        return
        [
            .. done[method].Where(point => point.Row.Number(column) is not null)
                .GroupBy(point => KeyValues.Of(point.Row, held))
                .Where(points => points.Skip(1).Any() || byKeys[points.Key].Any(row => row.Value is not null))
                .OrderBy(points => points.Key, KeyValues.Order)
                .Select(points => new Line(
                    method, along, points.Key, [.. points.OrderBy(point => point.Row.Number(column))], [.. byKeys[points.Key]],
                    criterion) { Lost = lost[points.Key] }),
        ];
    }

    /// <summary>A search's own, or else the most trustworthy that the method has.</summary>
    private static Criterion CriterionOf(Method method, ThresholdRow[] found)
    {
        bool Crosses(Criterion criterion) => found.Any(row => row.Criterion == criterion && row.Value is not null);
        return found.FirstOrDefault(row => row.Search is not null)?.Criterion
            ?? method.ReportCriteria.FirstOrDefault(Crosses, method.ReportCriteria[^1]);
    }
}
