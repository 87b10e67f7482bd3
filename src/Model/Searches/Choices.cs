using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace PercolationActors.Model.Searches;

/// <summary>A point that a search has chosen.</summary>
/// <param name="Line">A line's id, or the varied key for a value that every line takes.</param>
/// <param name="Multiplier">Multiplies the campaign's replicas or realizations.</param>
public sealed record Choice(string Line, double Value, [property: JsonPropertyName("effort")] int Multiplier);

/// <summary>All that searches have chosen in one results folder. It only ever grows.</summary>
public sealed class Choices
{
    private readonly ImmutableDictionary<string, ImmutableSortedDictionary<double, int>> byLine;

    private Choices(ImmutableDictionary<string, ImmutableSortedDictionary<double, int>> byLine) => this.byLine = byLine;

    public static Choices None { get; } = new([]);

    /// <summary>The multiplier at each value.</summary>
    public ImmutableSortedDictionary<double, int> Of(string line) =>
        byLine.GetValueOrDefault(line, ImmutableSortedDictionary<double, int>.Empty);

    public bool Holds(Choice choice) => Of(choice.Line).GetValueOrDefault(choice.Value) >= choice.Multiplier;

    public Choices With(IEnumerable<Choice> choices) => choices.Aggregate(this, (held, choice) => held.Holds(choice)
        ? held
        : new(held.byLine.SetItem(choice.Line, held.Of(choice.Line).SetItem(choice.Value, choice.Multiplier))));
}
