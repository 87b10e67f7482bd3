using System.Collections.Immutable;
using PercolationActors.Model.Campaigns;

namespace PercolationActors.Storage.Campaigns;

/// <summary>A key that may be swept, with its one or more values in ascending order.</summary>
/// <param name="Key">As <see cref="KeyNames"/> spells it.</param>
internal sealed record Axis(string Key, Setting Source, ImmutableArray<double> Values)
{
    public bool IsSwept => Values.Length > 1;
}
