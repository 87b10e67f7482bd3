using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace PercolationActors.Model.Graphs;

/// <summary>Chains that a graph cannot tell apart.</summary>
public sealed record ChainGroup(Side Side, int Functionality, int Count)
{
    /// <summary>Of each declared type, on one chain. Null in the paper's models, where the side tells the type.</summary>
    public ValueList<int>? Stickers { get; init; }

    internal int StickersOf(int type) => Stickers?[type - 1] ?? (type - 1 == (int)Side ? Functionality : 0);
}

/// <summary>The stickers of one type on the chains of one group.</summary>
/// <param name="Group">Its place among those that have stickers.</param>
internal sealed record StickerGroup(int Group, int FirstChain, int Functionality, int Count);

/// <summary>All that a graph model uses of a system. The random graph has no space, so no box and no cutoff.</summary>
public sealed record GraphSpec(Binding Binding, ImmutableArray<ChainGroup> Groups, double? Box, double? Cutoff)
{
    /// <summary>Null in the paper's models.</summary>
    public BondShares? Declared { get; init; }

    /// <summary>It is hashed at each call.</summary>
    [JsonIgnore]
    public string Id =>
        ContentId.Of($"graph {Binding} {Box:R} {Cutoff:R} {string.Join(' ', Groups.Select(Describe))}{DescribeTypes()}");

    internal BondShares Shares => Declared ?? BondShares.Of(BeadTypes.Of(Binding));

    internal BeadTypes Types => Declared?.Types ?? BeadTypes.Of(Binding);

    internal long Chains => Groups.Sum(group => (long)group.Count);

    /// <summary>The cutoff in box edges.</summary>
    internal double? Reach => Cutoff / Box;

    /// <summary>Every sticker of the scarcest type is then bound.</summary>
    internal long MostBonds => (long)(Shares.MostBonds(type => StickersOf(type)) * (1 + 1e-13));

    /// <summary>The chains, counted once for each type of sticker that they have.</summary>
    internal long Nodes => Math.Max(Chains, Types.Stickers.Sum(ChainsWith));

    /// <summary>Whether a chain has stickers of several types.</summary>
    internal bool MixesTypes => Groups.Any(group => Types.Stickers.Count(type => group.StickersOf(type) > 0) > 1);

    /// <summary>The chance that two chains are within the cutoff; too high where that is between half the box and 0.87.</summary>
    internal double NearShare => Reach is { } reach ? Math.Min(1, 4 * Math.PI / 3 * reach * reach * reach) : 1;

    /// <summary>The expected pairs of different chains that can bind.</summary>
    internal double NearPairs => Types.Pairs.Sum(pair =>
        NearShare * ChainsWith(pair.First) * ((double)ChainsWith(pair.Second) / pair.Ends(pair.First)));

    /// <summary>At most this many pairs lie within one chain.</summary>
    internal long OwnPairs => Types.Pairs.Count(pair => pair.First == pair.Second || MixesTypes) * Chains;

    /// <summary>About the most pairs that can be joined, counting a chain with itself.</summary>
    internal long MostJoinedPairs => (long)Math.Min(MostBonds, 1.05 * NearPairs + OwnPairs);

    /// <param name="cutoff">Null for the random graph.</param>
    /// <param name="bonds">Of each pair of types, or in those ratios. Needed only where there are several.</param>
    public static GraphSpec Of(PolymerSystem system, double? cutoff, IReadOnlyList<double>? bonds = null) => new(
        system.Binding,
        [
            .. from species in system.Fractions()
               where species.Count > 0
               let stickers = system.Declared is { } types
                   ? (ValueList<int>)[.. types.Declared.Select((_, index) => types.CountOn(species, index + 1))] : null
               group species.Count by new ChainGroup(species.Side, species.Functionality, 0) { Stickers = stickers } into alike
               orderby (alike.Key.Side, alike.Key.Functionality)
               select alike.Key with { Count = alike.Sum() },
        ],
        cutoff is null ? null : system.Box,
        cutoff)
    { Declared = system.Declared is null ? null : BondShares.Of(system.Declared, bonds) };

    /// <summary>What a batch holds at most, at p = 1 and besides its results.</summary>
    public long MemoryBytes() =>
        Chains * (ClusterForest.BytesPerChain + OnsetFinder.BytesPerChain) + MostJoinedPairs * PairCounts.BytesPerPair
        + (Reach is null ? Nodes * RandomGraph.BytesPerChain : GeometricGraph.MemoryBytes(this));

    /// <summary>The rough cost of one realization that is read at that many values of p.</summary>
    public double Seconds(int values)
    {
        double perBond = Reach is null ? 60e-9 : NearPairs > GeometricGraph.ListedPerChain * Chains ? 300e-9 : 80e-9;
        double cacheMisses = Math.Clamp(Math.Log10(Chains) - 3.5, 1, 4);
        return 2e-6 + cacheMisses * (Chains * (Reach is null ? 5e-9 : 100e-9) + MostBonds / 2.0 * perBond)
            + values * 30e-9 * Math.Sqrt(Chains);
    }

    public bool Equals(GraphSpec? other) =>
        other is not null && (Binding, Box, Cutoff, Declared) == (other.Binding, other.Box, other.Cutoff, other.Declared)
        && Groups.SequenceEqual(other.Groups);

    public override int GetHashCode() => HashCode.Combine(Binding, Box, Cutoff, Chains);

    internal long StickersOn(Side side) => Types.Stickers.Where(type => Types.SideOf(type) == side).Sum(StickersOf);

    internal long StickersOf(int type) => Groups.Sum(group => (long)group.Count * group.StickersOf(type));

    /// <summary>
    /// The groups that have that type. Chains without stickers come last, stay clusters of one, and need no place.
    /// </summary>
    internal IEnumerable<StickerGroup> With(int type)
    {
        int first = 0;
        foreach (var (index, group) in Groups.Where(group => group is { Functionality: > 0, Count: > 0 }).OrderBy(g => g.Side)
            .Index())
        {
            if (group.StickersOf(type) > 0)
                yield return new(index, first, group.StickersOf(type), group.Count);
            first += group.Count;
        }
    }

    private long ChainsWith(int type) => With(type).Sum(group => (long)group.Count);

    private string DescribeTypes() => Declared is null ? ""
        : $" beads {Types} {string.Join(' ', Declared.OfPairs.Select(share => Key.Spell(share)))}";

    private static string Describe(ChainGroup g) =>
        FormattableString.Invariant(
            $"{g.Side}:{g.Functionality}:{g.Count}{string.Concat(g.Stickers?.Select(f => $",{f}") ?? [])}");
}
