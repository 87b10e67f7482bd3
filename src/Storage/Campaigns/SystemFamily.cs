using System.Collections.Immutable;

namespace PercolationActors.Storage.Campaigns;

/// <summary>A <c>[species.NAME]</c> table.</summary>
/// <param name="Amount">Its count, or its concentration.</param>
internal sealed record SpeciesFamily(
    string Name, Axis Sequence, Side Side, Axis Dispersity, Axis Arms, Axis Amount, bool ByConcentration);

/// <summary>The <c>[system]</c> and <c>[species]</c> tables: a system for each choice of a value on every axis.</summary>
/// <param name="Box">Null where it is automatic.</param>
internal sealed record SystemFamily(
    Binding Binding, BondModel Bond, Axis? Box, Axis? BindingEnergy, Axis Stiffness, ImmutableArray<SpeciesFamily> Species)
{
    /// <summary>Null for the paper's two models.</summary>
    public BeadsFamily? Beads { get; init; }

    /// <summary>Null where it is not written.</summary>
    public Axis? Slab { get; init; }

    public ImmutableArray<AttractionAxis> Attractions { get; init; } = [];

    public LabUnits Units { get; init; } = LabUnits.None;

    /// <summary>In an order that does not depend on the file's, with the box first.</summary>
    public ImmutableArray<Axis> Axes => field.IsDefault ? field =
    [
        .. new[] { Box, BindingEnergy, Stiffness, Slab }.OfType<Axis>(),
        .. Attractions.Select(attraction => attraction.Axis),
        .. Beads?.Energies ?? [],
        .. Species.SelectMany(s => new[] { s.Sequence, s.Dispersity, s.Arms, s.Amount }),
    ] : field;

    /// <param name="values">One for each of <see cref="Axes"/>; numbers need not be among those that it lists.</param>
    public PolymerSystem At(ReadOnlySpan<double> values)
    {
        int axis = 0;
        double? given = Box is null ? null : values[axis++], bindingEnergy = BindingEnergy is null ? null : values[axis++];
        double stiffness = values[axis++], slab = Slab is null ? 1 : values[axis++];
        double[] attractions = new double[Attractions.IsEmpty ? 0 : (Beads?.Types ?? BeadTypes.Of(Binding)).SideBead];
        foreach (var attraction in Attractions)
        {
            foreach (int type in attraction.Types)
                attractions[type] = values[axis];
            axis++;
        }

        var energies = values.Slice(axis, Beads?.Energies.Length ?? 0);
        axis += energies.Length;
        var amounts = new (Species Species, double Amount)[Species.Length];
        foreach (var (i, family) in Species.Index())
        {
            var (sequence, dispersity, arms) = (family.Sequence.Texts[(int)values[axis++]], values[axis++], (int)values[axis++]);
            var species = new Species(family.Name, sequence, Count: 0, family.Side, arms) { Dispersity = dispersity };
            amounts[i] = (Beads?.Types.Classify(species) ?? species, values[axis++] / PerReduced(family.Amount, species));
        }
        double box = given ?? AutoBox.EdgeFor(amounts, Bond, stiffness, Beads?.Energies.Length ?? 1);
        var all = Species.Zip(amounts, (family, each) =>
            each.Species with { Count = CountOf(family, each.Species, each.Amount, box, slab) });
        return new PolymerSystem(Binding, box, bindingEnergy, stiffness, Bond, [.. all.Order(Model.Chains.Species.Order)])
        {
            Declared = Beads?.Types,
            Energies = [.. energies],
            Attractions = [.. attractions],
            Slab = slab,
        };
    }

    /// <summary>One bead of that species in a σ³, in the unit of its amount.</summary>
    public double PerReduced(Axis amount, Species species) =>
        amount.Unit is { } unit ? unit.PerVolume(Units.BeadSize!.Value) / species.BackboneBeads : 1;

    private static int CountOf(SpeciesFamily family, Species species, double amount, double box, double slab)
    {
        double count = family.ByConcentration
            ? Math.Round(amount * box * box * box * slab / species.BackboneBeads, MidpointRounding.AwayFromZero) : amount;
        return count <= Limits.Chains ? (int)count
            : throw family.Amount.Source.Error(
                $"{amount} in a box of {box} is {count:N0} chains; the limit is {Limits.Chains:N0}");
    }
}
