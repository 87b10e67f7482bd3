using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace PercolationActors.Model.Graphs;

/// <summary>Chains that a graph cannot tell apart.</summary>
public sealed record ChainGroup(Side Side, int Functionality, int Count);

/// <summary>All that a graph model uses of a system. The random graph has no space, so no box and no cutoff.</summary>
public sealed record GraphSpec(Binding Binding, ImmutableArray<ChainGroup> Groups, double? Box, double? Cutoff)
{
    /// <summary>It is hashed at each call.</summary>
    [JsonIgnore]
    public string Id => ContentId.Of($"graph {Binding} {Box:R} {Cutoff:R} {string.Join(' ', Groups.Select(Describe))}");

    internal long Chains => Groups.Sum(group => (long)group.Count);

    /// <summary>The cutoff in box edges.</summary>
    internal double? Reach => Cutoff / Box;

    /// <summary>Every sticker of the scarcer side is then bound.</summary>
    internal long MostBonds =>
        Binding == Binding.Homo ? StickersOn(Side.A) / 2 : Math.Min(StickersOn(Side.A), StickersOn(Side.B));

    /// <summary>The chance that two chains are within the cutoff; too high where that is between half the box and 0.87.</summary>
    internal double NearShare => Reach is { } reach ? Math.Min(1, 4 * Math.PI / 3 * reach * reach * reach) : 1;

    /// <summary>The expected pairs of different chains that can bind.</summary>
    internal double NearPairs => NearShare * StickyOn(Side.A)
        * (Binding == Binding.Homo ? StickyOn(Side.A) / 2.0 : StickyOn(Side.B));

    /// <summary>About the most pairs that can be joined, counting a chain with itself.</summary>
    internal long MostJoinedPairs => (long)Math.Min(MostBonds, 1.05 * NearPairs + (Binding == Binding.Homo ? Chains : 0));

    /// <param name="cutoff">Null for the random graph.</param>
    public static GraphSpec Of(PolymerSystem system, double? cutoff) => new(
        system.Binding,
        [
            .. from species in system.Fractions()
               where species.Count > 0
               group species.Count by (species.Side, species.Functionality) into alike
               orderby alike.Key
               select new ChainGroup(alike.Key.Side, alike.Key.Functionality, alike.Sum()),
        ],
        cutoff is null ? null : system.Box,
        cutoff);

    /// <summary>What a batch holds at most, at p = 1 and besides its results.</summary>
    public long MemoryBytes() =>
        Chains * (ClusterForest.BytesPerChain + OnsetFinder.BytesPerChain) + MostJoinedPairs * PairCounts.BytesPerPair
        + (Reach is null ? Chains * RandomGraph.BytesPerChain : GeometricGraph.MemoryBytes(this));

    /// <summary>The rough cost of one realization that is read at that many values of p.</summary>
    public double Seconds(int values)
    {
        double perBond = Reach is null ? 60e-9 : NearPairs > GeometricGraph.ListedPerChain * Chains ? 300e-9 : 80e-9;
        double cacheMisses = Math.Clamp(Math.Log10(Chains) - 3.5, 1, 4);
        return 2e-6 + cacheMisses * (Chains * (Reach is null ? 5e-9 : 100e-9) + MostBonds / 2.0 * perBond)
            + values * 30e-9 * Math.Sqrt(Chains);
    }

    public bool Equals(GraphSpec? other) =>
        other is not null && (Binding, Box, Cutoff) == (other.Binding, other.Box, other.Cutoff)
        && Groups.SequenceEqual(other.Groups);

    public override int GetHashCode() => HashCode.Combine(Binding, Box, Cutoff, Chains);

    internal long StickersOn(Side side) => Sticky(side).Sum(group => (long)group.Count * group.Functionality);

    /// <summary>The groups that can bind. The other chains stay clusters of one, and need no place.</summary>
    internal IEnumerable<ChainGroup> Sticky(Side side) =>
        Groups.Where(group => group.Side == side && group is { Functionality: > 0, Count: > 0 });

    private long StickyOn(Side side) => Sticky(side).Sum(group => (long)group.Count);

    private static string Describe(ChainGroup g) => FormattableString.Invariant($"{g.Side}:{g.Functionality}:{g.Count}");
}
