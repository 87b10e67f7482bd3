using System.Collections.Immutable;

namespace PercolationActors.Model.Searches;

/// <summary>A campaign's search, with the points that it has chosen so far.</summary>
public sealed class Search
{
    private readonly ImmutableArray<SearchLine> lines;
    private readonly ImmutableArray<StatePoint> unvaried;

    /// <param name="coordinate">The varied key's place among the swept keys.</param>
    /// <param name="unvaried">The points of the methods that do not use the key.</param>
    public Search(
        SearchSettings settings, int coordinate, ImmutableArray<SearchLine> lines, ImmutableArray<StatePoint> unvaried,
        Choices chosen)
    {
        (Settings, Coordinate, this.lines, this.unvaried) = (settings, coordinate, lines, unvaried);
        var values = settings.First?.Prepend(settings.From).Append(settings.To)
            ?? new SearchScale(settings.From, settings.To).Scan(settings.Scan);
        FirstRound = [.. values.Select(ForEveryLine)];
        chosen = chosen.With(FirstRound);
        var simulated = lines.Where(line => line.Anchor.Method.Simulates).Select(line => line.Anchor.SystemId).ToHashSet();
        string GroupOf(SearchLine line) =>
            line.Anchor is { NeedsSimulation: true, SystemId: var id } && simulated.Contains(id) ? id : line.Id;
        Groups = [.. lines.GroupBy(GroupOf).Select(group => new SearchGroup(this, [.. group], chosen))];
        Points = [.. Groups.SelectMany(group => group.Points).Concat(unvaried).Order(StatePoint.Ascending).DistinctBy(p => p.Id)];
    }

    public SearchSettings Settings { get; }

    public ImmutableArray<Choice> FirstRound { get; }

    public ImmutableArray<SearchGroup> Groups { get; }

    /// <summary>As <see cref="Campaign.Points"/>.</summary>
    public ImmutableArray<StatePoint> Points { get; }

    internal int Coordinate { get; }

    public Choice ForEveryLine(double value) => new(Settings.Key, value, Multiplier: 1);

    public Search With(Choices chosen) => new(Settings, Coordinate, lines, unvaried, chosen);
}
