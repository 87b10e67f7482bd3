using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace PercolationActors.Model.Chains;

/// <summary>Homo: any two stickers bind. Hetero: an A sticker binds only a B sticker.</summary>
public enum Binding { Homo, Hetero }

public enum BondModel { Fene, Harmonic }

/// <summary>The chains in a periodic box, and their force field.</summary>
/// <param name="BindingEnergy">ε; null where no method of the campaign needs it, and where types are declared.</param>
/// <param name="Stiffness">k_a.</param>
/// <param name="Species">In an order that does not depend on the campaign file's.</param>
public sealed record PolymerSystem(
    Binding Binding, double Box, double? BindingEnergy, double Stiffness, BondModel Bond, ImmutableArray<Species> Species)
{
    /// <summary>Those of <c>[beads]</c>; null for the paper's two models.</summary>
    public BeadTypes? Declared { get; init; }

    /// <summary>ε of each of their pairs.</summary>
    public ValueList<double> Energies { get; init; } = [];

    /// <summary>λ of each type, from the linker on; empty if nothing attracts.</summary>
    public ValueList<double> Attractions { get; init => field = value.Any(each => each > 0) ? value : []; } = [];

    /// <summary>The box's length along z, in edges. Above 1 the chains start as a layer.</summary>
    public double Slab { get; init; } = 1;

    [JsonIgnore]
    public bool IsSlab => Slab > 1;

    [JsonIgnore]
    public Box Cell => new(Box, Box, Box * Slab);

    [JsonIgnore]
    public bool Attracts => Attractions.Count > 0;

    [JsonIgnore]
    public BeadTypes Types => Declared ?? BeadTypes.Of(Binding);

    /// <summary>Whether each chain's stickers are all of one side, so that chains can be counted by side.</summary>
    [JsonIgnore]
    public bool ChainsHaveSides => Species.All(s => s.Side != Side.Both);

    /// <summary>The tables' <c>system_id</c>. It is hashed at each call.</summary>
    [JsonIgnore]
    public string Id => ContentId.Of(
        $"system {Binding} {Box:R} {BindingEnergy:R} {Stiffness:R} {Bond} {DescribeSpecies()}{DescribeTypes()}{DescribeSlab()}");

    [JsonIgnore]
    public double Volume => Box * Box * Box * Slab;

    [JsonIgnore]
    public long Chains => Species.Sum(s => (long)s.Count);

    /// <summary>All beads that move, side beads included.</summary>
    [JsonIgnore]
    public long Beads =>
        Species.Sum(s => (long)s.Count * s.BackboneBeads) + 2 * Types.Stickers.Where(Types.CarriesSideBeads).Sum(StickersOf);

    /// <summary>Backbone beads in a unit volume, c.</summary>
    [JsonIgnore]
    public double Concentration => Species.Sum(s => (long)s.Count * s.BackboneBeads) / Volume;

    /// <summary>For estimates of cost: all beads in a unit volume where they may have condensed.</summary>
    [JsonIgnore]
    public double LocalDensity => Math.Max(Beads / Volume, Attracts ? 0.8 * Math.Min(1, Attractions.Max()) : 0);

    /// <summary>That of the longest force between unbonded beads.</summary>
    [JsonIgnore]
    public float Range => Attracts ? ForceField.AttractionRange : ForceField.RepulsionRange;

    public long ChainsOn(Side side) => On(side).Sum(s => (long)s.Count);

    public long StickersOn(Side side) => Types.Stickers.Where(type => Types.SideOf(type) == side).Sum(StickersOf);

    public long StickersOf(int type) => Fractions().Sum(s => (long)s.Count * Types.CountOn(s, type));

    /// <summary>Of any type but the side bead.</summary>
    public long BeadsOf(int type) => type != BeadTypes.Linker ? StickersOf(type)
        : Species.Sum(s => (long)s.Count * s.BackboneBeads) - Enumerable.Range(1, Types.Declared.Length).Sum(StickersOf);

    /// <param name="pair">Its place among the types' pairs.</param>
    public double EnergyOf(int pair) => Declared is null ? BindingEnergy.GetValueOrDefault() : Energies[pair];

    /// <summary>λ between two unbonded beads of those types. Side beads and pairs that bind have none.</summary>
    public double AttractionOf(int type, int other) =>
        Attracts && Math.Max(type, other) != Types.SideBead && !Types.Binds(type, other)
            ? (Attractions[type] + Attractions[other]) / 2 : 0;

    /// <summary>With wells of no depth.</summary>
    public PolymerSystem WithoutBinding() =>
        Declared is null ? this with { BindingEnergy = 0 } : this with { Energies = [.. Energies.Select(_ => 0.0)] };

    /// <summary>The same chains, spelled in those types' letters.</summary>
    public PolymerSystem With(BeadTypes types, IEnumerable<double> energies) => this with
    {
        Declared = types,
        Energies = [.. energies],
        Binding = types.Binding,
        BindingEnergy = null,
        Species = [.. Species.Select(types.Classify).Order(Model.Chains.Species.Order)],
    };

    public double ConcentrationOn(Side side) => On(side).Sum(s => (long)s.Count * s.BackboneBeads) / Volume;

    public IEnumerable<Species> On(Side side) => Species.Where(s => s.Side == side);

    /// <summary>Kinds of chain that are all alike, in the order of their beads.</summary>
    public IEnumerable<Species> Fractions() => Species.SelectMany(s => s.Fractions());

    private string DescribeSpecies() => string.Join(' ', Species.Select(Describe));

    private string DescribeTypes() =>
        (Declared is null ? "" : $" beads {Declared} {string.Join(' ', Energies.Select(energy => Key.Spell(energy)))}")
        + (Attracts ? $" attraction {string.Join(' ', Attractions.Select(each => Key.Spell(each)))}" : "");

    private string DescribeSlab() => Slab == 1 ? "" : $" slab {Key.Spell(Slab)}";

    private static string Describe(Species s) => FormattableString.Invariant($"{s.Side}:{s.Sequence}:{s.Arms}:{s.Count}")
        + (s.Dispersity == 1 ? "" : FormattableString.Invariant($":{s.Dispersity:R}"));
}
