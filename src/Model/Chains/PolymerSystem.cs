using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace PercolationActors.Model.Chains;

/// <summary>Homo: any two stickers bind. Hetero: an A sticker binds only a B sticker.</summary>
public enum Binding { Homo, Hetero }

public enum BondModel { Fene, Harmonic }

/// <summary>The chains in a periodic cube, and their force field.</summary>
/// <param name="BindingEnergy">ε; null where no method of the campaign needs it.</param>
/// <param name="Stiffness">k_a.</param>
/// <param name="Species">In an order that does not depend on the campaign file's.</param>
public sealed record PolymerSystem(
    Binding Binding, double Box, double? BindingEnergy, double Stiffness, BondModel Bond, ImmutableArray<Species> Species)
{
    /// <summary>The tables' <c>system_id</c>. It is hashed at each call.</summary>
    [JsonIgnore]
    public string Id => ContentId.Of(
        $"system {Binding} {Box:R} {BindingEnergy:R} {Stiffness:R} {Bond} {string.Join(' ', Species.Select(Describe))}");

    [JsonIgnore]
    public double Volume => Box * Box * Box;

    [JsonIgnore]
    public long Chains => Species.Sum(s => (long)s.Count);

    /// <summary>All beads that move, side beads included.</summary>
    [JsonIgnore]
    public long Beads =>
        Species.Sum(s => (long)s.Count * s.BackboneBeads) + (Binding == Binding.Homo ? 2 * StickersOn(Side.A) : 0);

    /// <summary>Backbone beads in a unit volume, c.</summary>
    [JsonIgnore]
    public double Concentration => Species.Sum(s => (long)s.Count * s.BackboneBeads) / Volume;

    public long ChainsOn(Side side) => On(side).Sum(s => (long)s.Count);

    public long StickersOn(Side side) => Fractions().Where(s => s.Side == side).Sum(s => (long)s.Count * s.Functionality);

    public double ConcentrationOn(Side side) => On(side).Sum(s => (long)s.Count * s.BackboneBeads) / Volume;

    public IEnumerable<Species> On(Side side) => Species.Where(s => s.Side == side);

    /// <summary>Kinds of chain that are all alike, in the order of their beads.</summary>
    public IEnumerable<Species> Fractions() => Species.SelectMany(s => s.Fractions());

    private static string Describe(Species s) => FormattableString.Invariant($"{s.Side}:{s.Sequence}:{s.Arms}:{s.Count}")
        + (s.Dispersity == 1 ? "" : FormattableString.Invariant($":{s.Dispersity:R}"));
}
