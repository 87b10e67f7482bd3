namespace PercolationActors.Model.Searches;

/// <summary>Turns a group's wishes into choices, as far as <c>max_points</c> allows.</summary>
/// <param name="leader">The line whose values the whole group takes.</param>
/// <param name="spent">Of <c>max_points</c>.</param>
internal sealed class NextRound(SearchLine leader, SortedDictionary<double, StatePoint> planned, int spent)
{
    /// <summary>Bounds a graph's cost, and the size of the samples table.</summary>
    public const int MostMultiplier = 1024;

    private readonly bool simulates = leader.Anchor.Method.Simulates;
    private readonly Dictionary<(string Line, double Value), int> multipliers = [];

    /// <summary>Whether the leader has gained a point or a replica in this round.</summary>
    public bool Extends { get; private set; }

    public List<Choice> Choices =>
    [
        .. multipliers.Select(chosen => new Choice(chosen.Key.Line, chosen.Key.Value, chosen.Value))
            .OrderBy(choice => choice.Line, StringComparer.Ordinal).ThenBy(choice => choice.Value),
    ];

    /// <summary>Whether the assessment's search goes on.</summary>
    /// <param name="waits">It may ask for no simulation in this round.</param>
    public bool Grant(SearchLine line, SortedDictionary<double, StatePoint> points, Assessment assessment, bool waits)
    {
        bool goesOn = false;
        foreach (var (wished, multiplier, repeats) in assessment.Wishes)
        {
            double value = repeats ? wished : Known(wished);
            goesOn |= repeats ? Raise(line, points[value], value, multiplier)
                : simulates ? waits || Extend(value, MultiplierAt(value) + 1)
                : !planned.ContainsKey(value) && (MultiplierAt(value) > 0 || Extend(value, Math.Min(multiplier, MostMultiplier)))
                    || RaiseNearest(value, multiplier, assessment.Usable);
        }
        return goesOn;
    }

    /// <summary>In an automatic box two values can round to one system, which then keeps the value that it has.</summary>
    private double Known(double value) => planned.Keys.Concat(multipliers.Keys.Select(chosen => chosen.Value))
        .FirstOrDefault(other => leader.At(other).Id == leader.At(value).Id, value);

    private int MultiplierAt(double value) =>
        multipliers.GetValueOrDefault((leader.Id, value), planned.GetValueOrDefault(value)?.Multiplier ?? 0);

    private bool Extend(double value, int multiplier)
    {
        if (spent >= leader.Settings.MaxPoints)
            return false;
        (multipliers[(leader.Id, value)], Extends) = (multiplier, true);
        spent++;
        return true;
    }

    /// <summary>More realizations at an old point are no new point, so a graph can go on without any.</summary>
    private bool RaiseNearest(double value, int multiplier, double[] usable)
    {
        usable = [.. usable.Where(other => planned[other].Multiplier < MostMultiplier)];
        if (usable.Length == 0)
            return false;
        double nearest = usable.MinBy(other => Math.Abs(other - value));
        return Raise(leader, planned[nearest], nearest, Math.Max(multiplier, 2 * planned[nearest].Multiplier));
    }

    private bool Raise(SearchLine line, StatePoint point, double value, int multiplier)
    {
        multiplier = Math.Min(multiplier, MostMultiplier);
        if (multiplier <= point.Multiplier || point.Method.IsExact)
            return false;
        multipliers[(line.Id, value)] = Math.Max(multiplier, multipliers.GetValueOrDefault((line.Id, value)));
        return true;
    }
}
