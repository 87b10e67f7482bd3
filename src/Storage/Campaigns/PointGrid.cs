using System.Collections.Immutable;
using PercolationActors.Formats.Text;

namespace PercolationActors.Storage.Campaigns;

/// <summary>The product of a campaign's rows and its other axes, with each method run only along those that it uses.</summary>
internal sealed class PointGrid(ImmutableArray<Method> methods, SystemFamily family, GraphAxes graph, PointRows table)
{
    private static readonly double?[] Unused = [null];

    private readonly SystemChecks checks = new(
        family,
        Md: methods.Any(method => method.Simulates),
        Graphs: methods.Any(method => method.DrawsGraphs),
        CutoffRun: methods.Any(method => method.Uses(GraphKeys.Cutoff)) && graph.Cutoff is null);

    public ImmutableArray<Axis> Axes { get; } = [.. family.Axes, .. new[] { graph.Cutoff, graph.P }.OfType<Axis>()];

    public ImmutableArray<string> SweptKeys => [.. Axes.Where(axis => axis.IsSwept).Select(axis => axis.Key)];

    public ImmutableArray<StatePoint> Expand()
    {
        int[] systemColumns = [.. family.Axes.Select(ColumnOf).Where(column => column >= 0)];
        PointRow[][] bySystem =
        [
            .. table
                .Rows.GroupBy(row => string.Join(' ', systemColumns.Select(k => row.Values[k])))
                .Select(rows => rows.ToArray()),
        ];
        CheckSize(bySystem);
        foreach (var rows in bySystem)
            CheckCorners(rows[0]);
        var systems = bySystem.Select(rows => (Rows: rows, Points: Systems(rows[0]))).ToList();
        var points = ImmutableArray.CreateBuilder<StatePoint>();
        foreach (var method in methods)
        {
            // A copy keeps the system's id, which a new point would hash again.
            var all = from alike in systems
                      from row in DistinctFor(method, alike.Rows)
                      let cutoffs = ValuesOf(Cutoff(method), row)
                      let ps = ValuesOf(P(method), row)
                      from system in alike.Points
                      from cutoff in cutoffs
                      from p in ps
                      let coordinates = Extend(system, cutoff, p)
                      select system with { Method = method, P = p, Cutoff = cutoff, Coordinates = coordinates };
            // Rows come in any order, and two concentrations can round to one system.
            points.AddRange(table.Keys.IsEmpty
                ? all
                : all.Order(StatePoint.Ascending).DistinctBy(point => (point.SystemId, point.Cutoff, point.P)));
        }
        return points.DrainToImmutable();
    }

    /// <summary>The point that differs from this one only in its value on a swept axis.</summary>
    public StatePoint Move(StatePoint point, Axis along, double value)
    {
        var coordinates = point.Coordinates.SetItem(SweptKeys.IndexOf(along.Key), value);
        return new StatePoint(
            point.Method, family.At([.. family.Axes.Select(axis => ValueOn(axis, coordinates) ?? 0)]),
            along == graph.P ? value : point.P, along == graph.Cutoff ? value : point.Cutoff, coordinates);
    }

    /// <summary>The same for all that <see cref="Move"/> gives, and whichever other keys are swept.</summary>
    public string LineId(StatePoint point, Axis along)
    {
        var held = family.Axes.Concat(new[] { Cutoff(point.Method), P(point.Method) }.OfType<Axis>()).Where(axis => axis != along)
            .Select(axis => axis.InLineId(ValueOn(axis, point.Coordinates))).OfType<string>();
        return ContentId.Of($"line {point.Method} {along.Key} {string.Join(' ', held)}");
    }

    private double? ValueOn(Axis axis, ImmutableArray<double?> coordinates) =>
        axis.IsSwept ? coordinates[SweptKeys.IndexOf(axis.Key)] : axis.Values[0];

    private Axis? Cutoff(Method method) => method.Uses(GraphKeys.Cutoff) ? graph.Cutoff : null;

    private Axis? P(Method method) => method.Uses(GraphKeys.P) ? graph.P : null;

    private int ColumnOf(Axis? axis) => axis is null ? -1 : table.Keys.IndexOf(axis.Key);

    /// <summary>The row's value if the table has the key, and otherwise all that the file gives.</summary>
    private ImmutableArray<double> Choices(Axis axis, PointRow row) =>
        ColumnOf(axis) is >= 0 and var column ? Sweep.List([row.Values[column]]) : axis.Values;

    /// <summary>How many points an axis makes of each row.</summary>
    private double Width(Axis? axis) => axis is null || ColumnOf(axis) >= 0 ? 1 : axis.Values.Length;

    private double?[] ValuesOf(Axis? axis, PointRow row) =>
        axis is null ? Unused : [.. Choices(axis, row).Select(value => (double?)value)];

    /// <summary>Of one system's rows, those that differ in a key that the method uses.</summary>
    private IEnumerable<PointRow> DistinctFor(Method method, PointRow[] rows)
    {
        int cutoff = ColumnOf(Cutoff(method)), p = ColumnOf(P(method));
        return rows.Length == 1 ? rows : rows.DistinctBy(row => (cutoff < 0 ? 0 : row.Values[cutoff], p < 0 ? 0 : row.Values[p]));
    }

    private ImmutableArray<double?> Extend(StatePoint system, double? cutoff, double? p)
    {
        var coordinates = graph.Cutoff is { IsSwept: true } ? system.Coordinates.Add(cutoff) : system.Coordinates;
        return graph.P is { IsSwept: true } ? coordinates.Add(p) : coordinates;
    }

    private void CheckSize(PointRow[][] bySystem)
    {
        double perRow = family.Axes.Aggregate(1.0, (product, axis) => product * Width(axis)), systems = perRow * bySystem.Length;
        double points = perRow * methods.Sum(method =>
            Width(Cutoff(method)) * Width(P(method)) * bySystem.Sum(rows => DistinctFor(method, rows).Count()));
        var longest = Axes.MaxBy(axis => axis.Values.Length)!;
        string remedy = $"give this key fewer than its {longest.Values.Length:N0} values, or split the campaign";
        if (points > Sweep.MaxPoints)
            throw longest.Source.Error(
                $"the sweep has {ErrorText.Count(points)} points, above the limit of {Sweep.MaxPoints:N0}; {remedy}");
        int beads = family.Species.Sum(species => species.Sequence.Texts.Max(text => text.Length));
        if (systems * beads > Limits.SweptBeads)
        {
            throw longest.Source.Error($"{systems:N0} systems times {beads:N0} beads in their sequences "
                + $"are above the limit of {Limits.SweptBeads:N0}; {remedy}");
        }
    }

    /// <summary>The emptiest and the fullest systems are at the corners, so a bad sweep fails before it is spelled out.</summary>
    private void CheckCorners(PointRow row)
    {
        Index[] ends = family.Axes.Any(axis => Width(axis) > 1) ? [0, ^1] : [0];
        foreach (var (box, amount, arms) in from box in ends from amount in ends from arms in ends select (box, amount, arms))
        {
            Index End(Axis axis) => axis == family.Box ? box : family.Species.Any(s => s.Arms == axis) ? arms : amount;
            Checked([.. family.Axes.Select(axis => Choices(axis, row)[End(axis)])], row);
        }
    }

    private PolymerSystem Checked(double[] values, PointRow row)
    {
        try
        {
            var system = family.At(values);
            checks.Check(system);
            return system;
        }
        catch (InputException error) when (!table.Keys.IsEmpty)
        {
            throw table.Blame(row, error);
        }
    }

    /// <summary>A point for each distinct system of a row, with the coordinates of the system's own keys.</summary>
    private List<StatePoint> Systems(PointRow row)
    {
        var axes = family.Axes;
        int[] swept = [.. Enumerable.Range(0, axes.Length).Where(i => axes[i].IsSwept)];
        ImmutableArray<double>[] open = [.. axes.Select(axis => Choices(axis, row))];
        int combinations = swept.Aggregate(1, (product, i) => product * open[i].Length);
        double[] values = [.. open.Select(choices => choices[0])];
        var coordinates = new double?[swept.Length];
        var systems = new List<StatePoint>(combinations);
        var ids = new HashSet<string>(combinations);
        for (int combination = 0; combination < combinations; combination++)
        {
            for (int k = swept.Length - 1, rest = combination; k >= 0; k--)
            {
                var choices = open[swept[k]];
                (rest, int choice) = Math.DivRem(rest, choices.Length);
                coordinates[k] = values[swept[k]] = choices[choice];
            }
            var point = new StatePoint(methods[0], Checked(values, row), P: null, Cutoff: null, [.. coordinates]);
            if (ids.Add(point.SystemId))
                systems.Add(point);
        }
        return systems;
    }
}
