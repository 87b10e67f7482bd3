namespace PercolationActors.Model.Networks;

/// <summary>Which stickers are bound, by their distance. The default is our own model's.</summary>
/// <param name="Valence">The most partners that a sticker may have. One with more is crowded, and has no bond.</param>
public sealed record BindingRule(double Distance = ForceField.WellRange, int Valence = 1)
{
    public const int AnyValence = int.MaxValue;

    /// <summary>Whether two beads are held together for good, and so are no partners however near they are.</summary>
    public Func<int, int, bool>? Fixed { get; init; }
}
