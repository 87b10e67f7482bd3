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
    /// <summary>In an order that does not depend on the file's, with the box first.</summary>
    public ImmutableArray<Axis> Axes { get; } =
    [
        .. new[] { Box, BindingEnergy, Stiffness }.OfType<Axis>(),
        .. Species.SelectMany(s => new[] { s.Sequence, s.Dispersity, s.Arms, s.Amount }),
    ];

    /// <param name="values">One for each of <see cref="Axes"/>; numbers need not be among those that it lists.</param>
    public PolymerSystem At(ReadOnlySpan<double> values)
    {
        int axis = 0;
        double? given = Box is null ? null : values[axis++], bindingEnergy = BindingEnergy is null ? null : values[axis++];
        double stiffness = values[axis++];
        var amounts = new (Species Species, double Amount)[Species.Length];
        foreach (var (i, family) in Species.Index())
        {
            var (sequence, dispersity, arms) = (family.Sequence.Texts[(int)values[axis++]], values[axis++], (int)values[axis++]);
            amounts[i] = (new(family.Name, sequence, Count: 0, family.Side, arms) { Dispersity = dispersity }, values[axis++]);
        }
        double box = given ?? AutoBox.EdgeFor(amounts, Bond, stiffness);
        var all = Species.Zip(amounts, (family, each) =>
            each.Species with { Count = CountOf(family, each.Species, each.Amount, box) });
        return new PolymerSystem(Binding, box, bindingEnergy, stiffness, Bond, [.. all.Order(Model.Chains.Species.Order)]);
    }

    private static int CountOf(SpeciesFamily family, Species species, double amount, double box)
    {
        double count = family.ByConcentration
            ? Math.Round(amount * box * box * box / species.BackboneBeads, MidpointRounding.AwayFromZero) : amount;
        return count <= Limits.Chains ? (int)count
            : throw family.Amount.Source.Error(
                $"{amount} in a box of {box} is {count:N0} chains; the limit is {Limits.Chains:N0}");
    }
}
