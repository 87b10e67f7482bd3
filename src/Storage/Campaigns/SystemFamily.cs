using System.Collections.Immutable;

namespace PercolationActors.Storage.Campaigns;

/// <summary>A <c>[species.NAME]</c> table.</summary>
/// <param name="Amount">Its count, or its concentration.</param>
internal sealed record SpeciesFamily(string Name, string Sequence, Side Side, Axis Arms, Axis Amount, bool ByConcentration);

/// <summary>The <c>[system]</c> and <c>[species]</c> tables: a system for each choice of a value on every axis.</summary>
internal sealed record SystemFamily(
    Binding Binding, BondModel Bond, Axis Box, Axis? BindingEnergy, Axis Stiffness, ImmutableArray<SpeciesFamily> Species)
{
    /// <summary>In an order that does not depend on the file's, with the box first.</summary>
    public ImmutableArray<Axis> Axes { get; } =
        [.. new[] { Box, BindingEnergy, Stiffness }.OfType<Axis>(), .. Species.SelectMany(s => new[] { s.Arms, s.Amount })];

    /// <param name="values">One for each of <see cref="Axes"/>; they need not be among those that it lists.</param>
    public PolymerSystem At(ReadOnlySpan<double> values)
    {
        int axis = 0;
        double box = values[axis++];
        double? bindingEnergy = BindingEnergy is null ? null : values[axis++];
        double stiffness = values[axis++];
        var all = ImmutableArray.CreateBuilder<Species>(Species.Length);
        foreach (var family in Species)
        {
            var species = new Species(family.Name, family.Sequence, Count: 0, family.Side, Arms: (int)values[axis++]);
            double amount = values[axis++];
            double count = family.ByConcentration
                ? Math.Round(amount * box * box * box / species.BackboneBeads, MidpointRounding.AwayFromZero)
                : amount;
            if (count > Limits.Chains)
                throw family.Amount.Source.Error(
                    $"{amount} in a box of {box} is {count:N0} chains; the limit is {Limits.Chains:N0}");
            all.Add(species with { Count = (int)count });
        }
        all.Sort(Model.Chains.Species.Order);
        return new PolymerSystem(Binding, box, bindingEnergy, stiffness, Bond, all.MoveToImmutable());
    }
}
