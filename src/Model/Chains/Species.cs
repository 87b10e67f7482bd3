using System.Text.Json.Serialization;

namespace PercolationActors.Model.Chains;

/// <summary>Which stickers a chain carries. Homo systems have side A only.</summary>
public enum Side { A, B }

/// <summary>A kind of chain, and how many of it the box holds.</summary>
/// <param name="Sequence">One arm spelled out, an L or an S for each bead.</param>
/// <param name="Arms">Above 1, a star: that many copies of the sequence, each starting at one core linker.</param>
public sealed record Species(string Name, string Sequence, int Count, Side Side, int Arms = 1)
{
    /// <summary>That of their beads in a system.</summary>
    public static Comparer<Species> Order { get; } = Comparer<Species>.Create((a, b) =>
        a.Side != b.Side ? a.Side - b.Side
        : a.Sequence != b.Sequence ? string.CompareOrdinal(a.Sequence, b.Sequence)
        : a.Arms != b.Arms ? a.Arms - b.Arms
        : string.CompareOrdinal(a.Name, b.Name));

    /// <summary>Stickers on one chain, f.</summary>
    [JsonIgnore]
    public int Functionality => Arms * Sequence.AsSpan().Count('S');

    /// <summary>Beads of one chain, without side beads.</summary>
    [JsonIgnore]
    public int BackboneBeads => Arms * Sequence.Length + (Arms > 1 ? 1 : 0);
}
