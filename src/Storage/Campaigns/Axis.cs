using System.Collections.Immutable;

namespace PercolationActors.Storage.Campaigns;

/// <summary>A key that may be swept, with its one or more values in ascending order.</summary>
/// <param name="Key">Its path, such as <c>species.B.count</c>.</param>
internal sealed record Axis(string Key, Setting Source, ImmutableArray<double> Values)
{
    public bool IsSwept => Values.Length > 1;
}
