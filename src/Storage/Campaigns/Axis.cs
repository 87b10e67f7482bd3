using System.Collections.Immutable;

namespace PercolationActors.Storage.Campaigns;

/// <summary>A key that may be swept, with its one or more values in ascending order.</summary>
/// <param name="Key">Its path, such as <c>species.B.count</c>.</param>
internal sealed record Axis(string Key, Setting Source, ImmutableArray<double> Values)
{
    public bool IsSwept => Values.Length > 1;

    /// <summary>For a key that sweeps over texts, in the file's order. The values are then their places.</summary>
    public ImmutableArray<string> Texts { get; init; } = [];

    /// <summary>Of a concentration that is given in one.</summary>
    public MolarUnit? Unit { get; init; }

    /// <summary>The value that adds nothing to a search line's id, for a key that released versions could not sweep.</summary>
    public double? Unnamed { get; init; }

    public string? InLineId(double? value) => value == Unnamed && value is not null ? null
        : FormattableString.Invariant(
            $"{Key}={(Texts.IsEmpty ? FormattableString.Invariant($"{value:R}{Unit?.Name}") : Texts[(int)value!])}");
}
