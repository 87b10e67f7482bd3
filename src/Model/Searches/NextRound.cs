using PercolationActors.Model.Campaigns;

namespace PercolationActors.Model.Searches;

/// <summary>Turns a group's wishes into choices, as far as <c>max_points</c> allows.</summary>
/// <param name="leader">The line whose values the whole group takes.</param>
/// <param name="spent">Of <c>max_points</c>.</param>
internal sealed class NextRound(SearchLine leader, SortedDictionary<double, StatePoint> planned, int spent)
{
    /// <summary>Bounds a graph's cost, and the size of the samples table.</summary>
    public const int MostEffort = 1024;

    private readonly bool simulates = leader.Anchor.Method == Method.Md;
    private readonly Dictionary<(string Line, double Value), int> efforts = [];

    /// <summary>Whether the leader has gained a point or a replica in this round.</summary>
    public bool Extends { get; private set; }

    public List<Choice> Choices =>
    [
        .. efforts.Select(chosen => new Choice(chosen.Key.Line, chosen.Key.Value, chosen.Value))
            .OrderBy(choice => choice.Line, StringComparer.Ordinal).ThenBy(choice => choice.Value),
    ];

    /// <summary>Whether the finding's search goes on.</summary>
    /// <param name="waits">It may ask for no simulation in this round.</param>
    public bool Grant(SearchLine line, SortedDictionary<double, StatePoint> points, Finding finding, bool waits)
    {
        bool goesOn = false;
        foreach (var (value, effort, repeats) in finding.Wishes)
        {
            goesOn |= repeats ? Raise(line, points[value], value, effort)
                : simulates ? waits || Extend(value, EffortAt(value) + 1)
                : !planned.ContainsKey(value) && (EffortAt(value) > 0 || Extend(value, Math.Min(effort, MostEffort)))
                    || RaiseNearest(value, effort, finding.Usable);
        }
        return goesOn;
    }

    private int EffortAt(double value) =>
        efforts.GetValueOrDefault((leader.Id, value), planned.GetValueOrDefault(value)?.Effort ?? 0);

    private bool Extend(double value, int effort)
    {
        if (spent >= leader.Settings.MaxPoints)
            return false;
        (efforts[(leader.Id, value)], Extends) = (effort, true);
        spent++;
        return true;
    }

    /// <summary>More realizations at an old point are no new point, so a graph can go on without any.</summary>
    private bool RaiseNearest(double value, int effort, double[] usable)
    {
        usable = [.. usable.Where(other => planned[other].Effort < MostEffort)];
        if (usable.Length == 0)
            return false;
        double nearest = usable.MinBy(other => Math.Abs(other - value));
        return Raise(leader, planned[nearest], nearest, Math.Max(effort, 2 * planned[nearest].Effort));
    }

    private bool Raise(SearchLine line, StatePoint point, double value, int effort)
    {
        effort = Math.Min(effort, MostEffort);
        if (effort <= point.Effort || point.Method == Method.Theory)
            return false;
        efforts[(line.Id, value)] = Math.Max(effort, efforts.GetValueOrDefault((line.Id, value)));
        return true;
    }
}
