using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace PercolationActors.Model.Chains;

/// <summary>Homo: any two stickers bind. Hetero: an A sticker binds only a B sticker.</summary>
public enum Binding { Homo, Hetero }

public enum BondModel { Fene, Harmonic }

/// <summary>The chains in a periodic cube, and their force field.</summary>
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

    [JsonIgnore]
    public BeadTypes Types => Declared ?? BeadTypes.Of(Binding);

    /// <summary>Whether each chain's stickers are all of one side, so that chains can be counted by side.</summary>
    [JsonIgnore]
    public bool ChainsHaveSides => Species.All(s => s.Side != Side.Both);

    /// <summary>The tables' <c>system_id</c>. It is hashed at each call.</summary>
    [JsonIgnore]
    public string Id => ContentId.Of(
        $"system {Binding} {Box:R} {BindingEnergy:R} {Stiffness:R} {Bond} {DescribeSpecies()}{DescribeTypes()}");

    [JsonIgnore]
    public double Volume => Box * Box * Box;

    [JsonIgnore]
    public long Chains => Species.Sum(s => (long)s.Count);

    /// <summary>All beads that move, side beads included.</summary>
    [JsonIgnore]
    public long Beads =>
        Species.Sum(s => (long)s.Count * s.BackboneBeads) + 2 * Types.Stickers.Where(Types.CarriesSideBeads).Sum(StickersOf);

    /// <summary>Backbone beads in a unit volume, c.</summary>
    [JsonIgnore]
    public double Concentration => Species.Sum(s => (long)s.Count * s.BackboneBeads) / Volume;

    public long ChainsOn(Side side) => On(side).Sum(s => (long)s.Count);

    public long StickersOn(Side side) => Types.Stickers.Where(type => Types.SideOf(type) == side).Sum(StickersOf);

    public long StickersOf(int type) => Fractions().Sum(s => (long)s.Count * Types.CountOn(s, type));

    /// <param name="pair">Its place among the types' pairs.</param>
    public double EnergyOf(int pair) => Declared is null ? BindingEnergy.GetValueOrDefault() : Energies[pair];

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
        Declared is null ? "" : $" beads {Declared} {string.Join(' ', Energies.Select(energy => Key.Spell(energy)))}";

    private static string Describe(Species s) => FormattableString.Invariant($"{s.Side}:{s.Sequence}:{s.Arms}:{s.Count}")
        + (s.Dispersity == 1 ? "" : FormattableString.Invariant($":{s.Dispersity:R}"));
}
