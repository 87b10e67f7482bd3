using System.Collections.Immutable;

namespace PercolationActors.Model.Searches;

/// <summary>
/// Lines that go through their rounds together: an md line with those that take p or R_g from it, or else one line alone.
/// A round is chosen only when all of the group's points are settled, so that no choice depends on which came first.
/// </summary>
public sealed class SearchGroup
{
    private readonly Search search;
    private readonly int spent;

    /// <summary>md's first.</summary>
    private readonly (SearchLine Line, SortedDictionary<double, StatePoint> Points)[] lines;

    internal SearchGroup(Search search, SearchLine[] members, Choices chosen)
    {
        this.search = search;
        var leader = members.MinBy(line => line.Anchor.Method.Rank)!;
        var scanned = chosen.Of(search.Settings.Key).Keys.Select(leader.Scale.Snap).ToHashSet();
        double[] values = [.. scanned.Union(chosen.Of(leader.Id).Keys)];
        // What came with earlier bounds or an earlier sweep is free.
        spent = search.Settings.Scan + chosen.Of(leader.Id).Where(own => leader.Scale.Holds(own.Key))
            .Sum(own => (leader.Anchor.Method.Simulates ? own.Value : 1) - (scanned.Contains(own.Key) ? 1 : 0));
        SortedDictionary<double, StatePoint> PointsOf(SearchLine line)
        {
            var multipliers = chosen.Of(line.Id);
            // One realization serves every p.
            int least = search.Settings.Key == GraphKeys.P.Path ? multipliers.Values.DefaultIfEmpty(1).Max() : 1;
            return new(values.Union(multipliers.Keys).ToDictionary(
                value => value, value =>
                    line.At(value) with { Multiplier = Math.Max(least, multipliers.GetValueOrDefault(value)) }));
        }
        lines = [.. members.OrderBy(line => line.Anchor.Method.Rank).Select(line => (line, PointsOf(line)))];
        Points = [.. lines.SelectMany(line => line.Points.Values)];
    }

    public string Id => lines[0].Line.Id;

    public ImmutableArray<StatePoint> Points { get; }

    /// <summary>Empty once the group's search has ended.</summary>
    /// <param name="results">One for each of <see cref="Points"/>.</param>
    public IReadOnlyList<Choice> NextRound(IReadOnlyList<PointResult> results)
    {
        var byId = results.DistinctBy(result => result.Point.Id).ToDictionary(result => result.Point.Id);
        return Assess(byId, SweepLine.MdOf(results)).Next;
    }

    /// <summary>Each line that has two finished points, with its rows by the criterion that is searched, if it is.</summary>
    internal (List<(SweepLine Line, Threshold[] Rows)> Lines, List<Choice> Next) Assess(
        Dictionary<string, PointResult> results, ILookup<string, PointSummary> md)
    {
        bool pending = Points.Any(point => !results.ContainsKey(point.Id));
        var round = new NextRound(lines[0].Line, lines[0].Points, spent);
        List<(SweepLine, Threshold[])> assessed = [];
        foreach (var (line, points) in lines)
        {
            SweepLine? Finished(IEnumerable<StatePoint> planned) =>
                planned.DistinctBy(point => point.Id).Where(point => results.ContainsKey(point.Id))
                    .Select(point => results[point.Id] with { Point = point }).ToList() is { Count: > 1 } finished
                    ? new SweepLine(search.Settings.Key, search.Coordinate, finished, md) : null;
            if (Finished(points.Values) is not { } whole)
                continue;
            // Points from wider bounds, before an edit, stay in the tables but do not steer the search.
            var inside = Finished(points.Where(p => line.Scale.Holds(p.Key)).Select(p => p.Value));
            Assessment[] assessments = line.FeelsKey && inside is not null ? line.Assess(inside) : [];
            // md's own points often pin the other methods too, so these spend no simulation while md still chooses.
            bool waits = line != lines[0].Line && round.Extends;
            Threshold Conclude(Assessment found) => found.Conclude(round.Grant(line, points, found, waits) || pending);
            assessed.Add((whole, [.. assessments.Select(Conclude)]));
        }
        return (assessed, round.Choices);
    }
}
