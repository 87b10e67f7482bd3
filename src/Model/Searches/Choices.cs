using System.Collections.Immutable;

namespace PercolationActors.Model.Searches;

/// <summary>A point that a search has chosen.</summary>
/// <param name="Line">A line's id, or the varied key for a value that every line takes.</param>
/// <param name="Effort">Multiplies the campaign's replicas or realizations.</param>
public sealed record Choice(string Line, double Value, int Effort);

/// <summary>All that searches have chosen in one results folder. It only ever grows.</summary>
public sealed class Choices
{
    private readonly ImmutableDictionary<string, ImmutableSortedDictionary<double, int>> byLine;

    private Choices(ImmutableDictionary<string, ImmutableSortedDictionary<double, int>> byLine) => this.byLine = byLine;

    public static Choices None { get; } = new([]);

    /// <summary>The effort at each value.</summary>
    public ImmutableSortedDictionary<double, int> Of(string line) =>
        byLine.GetValueOrDefault(line, ImmutableSortedDictionary<double, int>.Empty);

    public bool Holds(Choice choice) => Of(choice.Line).GetValueOrDefault(choice.Value) >= choice.Effort;

    public Choices With(IEnumerable<Choice> choices) => choices.Aggregate(this, (held, choice) => held.Holds(choice)
        ? held
        : new(held.byLine.SetItem(choice.Line, held.Of(choice.Line).SetItem(choice.Value, choice.Effort))));
}
