using System.Collections.Immutable;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Chains;
using PercolationActors.Storage.Text;

namespace PercolationActors.Storage.Campaigns;

/// <summary>The product of a campaign's axes, with each method run only along those that it uses.</summary>
internal sealed class PointGrid(ImmutableArray<Method> methods, SystemFamily family, GraphSettings graph)
{
    private static readonly double?[] Unused = [null];

    private readonly SystemChecks checks = new(
        family,
        Md: methods.Contains(Method.Md),
        Graphs: methods.Any(GraphSettings.DrawsGraphs),
        CutoffRun: methods.Any(GraphSettings.UsesCutoff) && graph.Cutoff is null);

    public ImmutableArray<Axis> Axes { get; } = [.. family.Axes, .. new[] { graph.Cutoff, graph.P }.OfType<Axis>()];

    public ImmutableArray<StatePoint> Expand()
    {
        CheckSize();
        CheckCorners();
        var systems = Systems();
        var points = ImmutableArray.CreateBuilder<StatePoint>();
        foreach (var method in methods)
        {
            double?[] cutoffs = Cutoffs(method), ps = Ps(method);
            // A copy keeps the system's id, which a new point would hash again.
            points.AddRange(from system in systems
                            from cutoff in cutoffs
                            from p in ps
                            let coordinates = Extend(system, cutoff, p)
                            select system with { Method = method, P = p, Cutoff = cutoff, Coordinates = coordinates });
        }
        return points.DrainToImmutable();
    }

    private double?[] Cutoffs(Method method) => ValuesOf(GraphSettings.UsesCutoff(method) ? graph.Cutoff : null);

    private double?[] Ps(Method method) => ValuesOf(GraphSettings.UsesP(method) ? graph.P : null);

    private static double?[] ValuesOf(Axis? axis) => axis is null ? Unused : [.. axis.Values.Select(value => (double?)value)];

    private ImmutableArray<double?> Extend(StatePoint system, double? cutoff, double? p)
    {
        var coordinates = graph.Cutoff is { IsSwept: true } ? system.Coordinates.Add(cutoff) : system.Coordinates;
        return graph.P is { IsSwept: true } ? coordinates.Add(p) : coordinates;
    }

    private void CheckSize()
    {
        double systems = family.Axes.Aggregate(1.0, (product, axis) => product * axis.Values.Length);
        double points = systems * methods.Sum(method => (double)Cutoffs(method).Length * Ps(method).Length);
        var longest = Axes.MaxBy(axis => axis.Values.Length)!;
        string remedy = $"give this key fewer than its {longest.Values.Length:N0} values, or split the campaign";
        if (points > Sweep.MaxPoints)
            throw longest.Source.Error(
                $"the sweep has {Wording.Count(points)} points, above the limit of {Sweep.MaxPoints:N0}; {remedy}");
        int beads = family.Species.Sum(species => species.Sequence.Length);
        if (systems * beads > Limits.SweptBeads)
        {
            throw longest.Source.Error($"{systems:N0} systems times {beads:N0} beads in their sequences "
                + $"are above the limit of {Limits.SweptBeads:N0}; {remedy}");
        }
    }

    /// <summary>The emptiest and the fullest systems are at the corners, so a bad sweep fails before it is spelled out.</summary>
    private void CheckCorners()
    {
        Index[] ends = [0, ^1];
        foreach (var (box, amount, arms) in from box in ends from amount in ends from arms in ends select (box, amount, arms))
        {
            Index End(Axis axis) => axis == family.Box ? box : family.Species.Any(s => s.Arms == axis) ? arms : amount;
            Checked([.. family.Axes.Select(axis => axis.Values[End(axis)])]);
        }
    }

    private PolymerSystem Checked(double[] values)
    {
        var system = family.At(values);
        checks.Check(system);
        return system;
    }

    /// <summary>A point for each distinct system, with the coordinates of the system's own keys.</summary>
    private List<StatePoint> Systems()
    {
        var axes = family.Axes;
        int[] swept = [.. Enumerable.Range(0, axes.Length).Where(i => axes[i].IsSwept)];
        int combinations = swept.Aggregate(1, (product, i) => product * axes[i].Values.Length);
        double[] values = [.. axes.Select(axis => axis.Values[0])];
        var coordinates = new double?[swept.Length];
        var systems = new List<StatePoint>(combinations);
        var ids = new HashSet<string>(combinations);
        for (int combination = 0; combination < combinations; combination++)
        {
            for (int k = swept.Length - 1, rest = combination; k >= 0; k--)
            {
                var choices = axes[swept[k]].Values;
                (rest, int choice) = Math.DivRem(rest, choices.Length);
                coordinates[k] = values[swept[k]] = choices[choice];
            }
            var point = new StatePoint(Method.Md, Checked(values), P: null, Cutoff: null, [.. coordinates]);
            if (ids.Add(point.SystemId))
                systems.Add(point);
        }
        return systems;
    }
}
