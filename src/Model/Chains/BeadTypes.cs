using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace PercolationActors.Model.Chains;

/// <summary>A type of bead, and the letters that spell it.</summary>
/// <param name="OnlyOn">The side of the species in which they do, since the hetero model writes S for both its stickers.</param>
public sealed record BeadType(string Name, string Letters, Side? OnlyOn = null)
{
    private static readonly string[] Residues =
    [
        "Ala A", "Arg R", "Asn N", "Asp D", "Cys C", "Gln Q", "Glu E", "Gly G", "His H", "Ile I",
        "Leu L", "Lys K", "Met M", "Phe F", "Pro P", "Ser S", "Thr T", "Trp W", "Tyr Y", "Val V",
    ];

    /// <summary>The same however a name orders its letters. Types are sorted by it.</summary>
    public static string Sorted(string name) => string.Concat(name.Trim().ToUpperInvariant().Order());

    /// <summary>What to say of a name such as Lys, which would be taken for L, Y and S; null for any other.</summary>
    public static string? AsResidueCode(string name) =>
        Array.Find(Residues, residue => residue[..3] == name.Trim()) is { } found
            ? $"a type is named by its letters in the sequence; write {found[^1]} for {found[..3]}, "
                + $"or {found[..3].ToUpperInvariant()} if you mean those three letters"
            : null;
}

/// <summary>Two types that bind, or one that binds itself. The first is not the higher.</summary>
public readonly record struct TypePair(int First, int Second)
{
    public static TypePair Of(int one, int other) => new(Math.Min(one, other), Math.Max(one, other));

    /// <summary>How many of a bond's two stickers have that type.</summary>
    public int Ends(int type) => (First == type ? 1 : 0) + (Second == type ? 1 : 0);
}

/// <summary>
/// A model's types of bead, and which bind which. Type 0 is the linker, the declared ones follow, and the side bead is last. In a
/// connected group of types that divides into two sides, repulsion within a side keeps binding one to one. Any other group is all
/// on side A, and needs side beads for that.
/// </summary>
public sealed class BeadTypes : IEquatable<BeadTypes>
{
    public const int Linker = 0, NoPair = -1;

    /// <summary>A shader has six bits for a type.</summary>
    public const int Bits = 6, MostDeclared = (1 << Bits) - 2;

    private readonly BeadKind[] kinds;
    private readonly bool[] hasSideBeads;
    private readonly int[,] pairs;

    /// <param name="declared">The first of each group is on side A.</param>
    public BeadTypes(ImmutableArray<BeadType> declared, ImmutableArray<TypePair> pairs)
    {
        (Declared, Pairs) = (declared, pairs);
        (kinds, hasSideBeads, this.pairs) =
            (new BeadKind[SideBead + 1], new bool[SideBead + 1], new int[SideBead + 1, SideBead + 1]);
        for (int a = 0; a <= SideBead; a++)
        {
            for (int b = 0; b <= SideBead; b++)
                this.pairs[a, b] = pairs.IndexOf(TypePair.Of(a, b));
        }

        Stickers = [.. Enumerable.Range(0, SideBead).Where(type => pairs.Any(pair => pair.Ends(type) > 0))];
        kinds[SideBead] = BeadKind.SideBead;
        foreach (int type in Stickers.Where(type => kinds[type] == BeadKind.Linker))
            Divide(type);
        Names = ["linker", .. declared.Select(type => type.Name), .. HasSideBeads ? ["side"] : Array.Empty<string>()];
        StickerLetters = string.Concat(Stickers.SelectMany(type => this[type].Letters).Distinct());
    }

    public static BeadTypes Homo { get; } = new([new("S", "S")], [new(1, 1)]) { Names = ["L", "S", "C"] };

    public static BeadTypes Hetero { get; } =
        new([new("A", "S", Side.A), new("B", "S", Side.B)], [new(1, 2)]) { Names = ["L", "A", "B"] };

    public ImmutableArray<BeadType> Declared { get; }

    /// <summary>In ascending order.</summary>
    public ImmutableArray<TypePair> Pairs { get; }

    /// <summary>Of every type, without the side bead where no sticker has one.</summary>
    [JsonIgnore]
    public ImmutableArray<string> Names { get; private init; }

    /// <summary>The types that bind anything.</summary>
    [JsonIgnore]
    public ImmutableArray<int> Stickers { get; }

    [JsonIgnore]
    public string StickerLetters { get; }

    [JsonIgnore]
    public int SideBead => Declared.Length + 1;

    [JsonIgnore]
    public bool HasSideBeads => hasSideBeads.Contains(true);

    /// <summary>Hetero if there is a side B.</summary>
    [JsonIgnore]
    public Binding Binding => kinds.Contains(BeadKind.StickerB) ? Binding.Hetero : Binding.Homo;

    [JsonIgnore]
    public BondModel DefaultBond => HasSideBeads ? BondModel.Fene : BondModel.Harmonic;

    public BeadType this[int type] => Declared[type - 1];

    public static BeadTypes Of(Binding binding) => binding == Binding.Homo ? Homo : Hetero;

    public BeadKind KindOf(int type) => kinds[type];

    /// <summary>Of a sticker.</summary>
    public Side SideOf(int type) => kinds[type] == BeadKind.StickerB ? Side.B : Side.A;

    public bool CarriesSideBeads(int type) => hasSideBeads[type];

    /// <summary>The place among <see cref="Pairs"/>, or <see cref="NoPair"/>.</summary>
    public int PairOf(int a, int b) => pairs[a, b];

    public bool Binds(int a, int b) => pairs[a, b] != NoPair;

    /// <summary>Whether two unbonded beads feel WCA. While the wells are off, those that bind do too.</summary>
    public bool Repels(int a, int b, bool wellsOn) =>
        !(wellsOn && Binds(a, b)) && !(Math.Max(a, b) == SideBead && hasSideBeads[Math.Min(a, b)]);

    /// <summary>Such as R–FYW.</summary>
    public string NameOf(TypePair pair) => $"{Names[pair.First]}–{Names[pair.Second]}";

    public int TypeOf(char letter, Side side)
    {
        for (int type = 1; type < SideBead; type++)
        {
            if (this[type].Letters.Contains(letter) && (this[type].OnlyOn ?? side) == side)
                return type;
        }

        return Linker;
    }

    /// <summary>The beads of a declared type in one chain.</summary>
    public int CountOn(Species species, int type) =>
        (this[type].OnlyOn ?? species.Side) == species.Side ? species.BeadsOf(this[type].Letters) : 0;

    public bool BindsItself(Species species) => Pairs.Any(pair =>
        CountOn(species, pair.First) >= pair.Ends(pair.First) && CountOn(species, pair.Second) > 0);

    /// <summary>The species with the stickers and the side that its letters give it. Without stickers it is on side A.</summary>
    public Species Classify(Species species)
    {
        bool Has(Side side) => Stickers.Any(type => SideOf(type) == side && species.BeadsOf(this[type].Letters) > 0);
        return species with { StickerLetters = StickerLetters, Side = !Has(Side.B) ? Side.A : Has(Side.A) ? Side.Both : Side.B };
    }

    public bool Equals(BeadTypes? other) =>
        other is not null && Declared.SequenceEqual(other.Declared) && Pairs.SequenceEqual(other.Pairs);

    public override bool Equals(object? obj) => Equals(obj as BeadTypes);

    public override int GetHashCode() => HashCode.Combine(Declared.Length, Pairs.Length);

    /// <summary>Its spelling in ids.</summary>
    public override string ToString() => string.Join(' ',
        Declared.Select(type => BeadType.Sorted(type.Letters)).Concat(Pairs.Select(pair => $"{pair.First}:{pair.Second}")));

    /// <summary>Puts the group that begins with this type on two sides, if it can be.</summary>
    private void Divide(int first)
    {
        List<int> group = [first];
        kinds[first] = BeadKind.StickerA;
        bool divides = true;
        for (int next = 0; next < group.Count; next++)
        {
            var opposite = kinds[group[next]] == BeadKind.StickerA ? BeadKind.StickerB : BeadKind.StickerA;
            foreach (int partner in Stickers.Where(other => Binds(group[next], other)))
            {
                if (kinds[partner] == BeadKind.Linker)
                {
                    kinds[partner] = opposite;
                    group.Add(partner);
                }

                divides &= kinds[partner] == opposite;
            }
        }

        foreach (int type in divides ? [] : group)
            (kinds[type], hasSideBeads[type]) = (BeadKind.StickerA, true);
    }
}
