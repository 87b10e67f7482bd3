using System.Text.Json.Serialization;

namespace PercolationActors.Model.Chains;

/// <summary>Which stickers a chain carries. Homo systems have side A only.</summary>
public enum Side { A, B, Both }

/// <summary>A kind of chain, and how many of it the box holds.</summary>
/// <param name="Sequence">One arm spelled out, a letter for each bead.</param>
/// <param name="Arms">Above 1, a star: that many copies of the sequence, each starting at one core linker.</param>
public sealed record Species(string Name, string Sequence, int Count, Side Side, int Arms = 1)
{
    /// <summary>That of their beads in a system.</summary>
    public static Comparer<Species> Order { get; } = Comparer<Species>.Create((a, b) =>
        a.Side != b.Side ? a.Side - b.Side
        : a.Sequence != b.Sequence ? string.CompareOrdinal(a.Sequence, b.Sequence)
        : a.Arms != b.Arms ? a.Arms - b.Arms
        : a.Dispersity != b.Dispersity ? a.Dispersity.CompareTo(b.Dispersity)
        : string.CompareOrdinal(a.Name, b.Name));

    /// <summary>M_w / M_n of the arms' lengths, whose mean is that of the sequence.</summary>
    public double Dispersity { get; init; } = 1;

    /// <summary>The letters that are stickers.</summary>
    public string StickerLetters { get; init; } = "S";

    /// <summary>An arm is this many beads of the sequence, repeated end to end.</summary>
    [JsonIgnore]
    public int ArmLength { get => field > 0 ? field : Sequence.Length; private init; }

    /// <summary>Stickers on one chain, f. Those of a disperse species differ: ask its <see cref="Fractions"/>.</summary>
    [JsonIgnore]
    public int Functionality => BeadsOf(StickerLetters);

    /// <summary>Beads of one chain, without side beads; of a disperse species, exactly their mean.</summary>
    [JsonIgnore]
    public int BackboneBeads => Arms * ArmLength + (Arms > 1 ? 1 : 0);

    public char LetterAt(int beadOfArm) => Sequence[beadOfArm % Sequence.Length];

    public bool IsSticker(int beadOfArm) => StickerLetters.Contains(LetterAt(beadOfArm));

    /// <summary>How many of a chain's beads have one of those letters.</summary>
    public int BeadsOf(string letters) => Arms * (ArmLength / Sequence.Length * Sequence.AsSpan().CountAny(letters)
        + Sequence.AsSpan(0, ArmLength % Sequence.Length).CountAny(letters));

    /// <summary>Its chains of each length, the shortest first.</summary>
    public IEnumerable<Species> Fractions() => Dispersity == 1 ? [this]
        : SchulzZimm.Lengths(Sequence.Length, Dispersity, Count)
            .Select(fraction => this with { Dispersity = 1, ArmLength = fraction.Length, Count = fraction.Count });
}
