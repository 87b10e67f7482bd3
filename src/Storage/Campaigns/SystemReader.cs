using System.Collections.Immutable;

namespace PercolationActors.Storage.Campaigns;

/// <summary>Reads the <c>[system]</c> and <c>[species]</c> tables.</summary>
internal static class SystemReader
{
    public static SystemFamily Read(Setting root, KeyReader keys, bool runsMd)
    {
        var system = root.Section(SystemKeys.Section.Name);
        var binding = keys.Choice<Binding>(system, SystemKeys.Binding);
        var family = new SystemFamily(
            binding,
            keys.Choice<BondModel>(system, SystemKeys.Bond, binding == Binding.Homo ? "fene" : "harmonic"),
            keys.WordOrAxis(system, SystemKeys.Box, narrower: runsMd ? Limits.MdBox : null),
            runsMd || system[SystemKeys.BindingEnergy.Name] is not null ? keys.Axis(system, SystemKeys.BindingEnergy) : null,
            keys.Axis(system, SystemKeys.Stiffness),
            ReadAllSpecies(root.Section(SpeciesKeys.Section.Name), keys, binding));
        return family.Box is null && family.Species.FirstOrDefault(species => !species.ByConcentration) is { } counted
            ? throw counted.Amount.Source.Error("system.box = \"auto\" needs concentrations; give one in place of this count")
            : family;
    }

    public static string SpeciesName(string typed) => typed is "a" or "b" ? typed.ToUpperInvariant() : typed;

    private static ImmutableArray<SpeciesFamily> ReadAllSpecies(Setting table, KeyReader keys, Binding binding)
    {
        if (table.Entries.Count == 0)
            throw table.Error("missing; add a table such as [species.A] with a sequence and a count");
        if (table.Entries.Count > Limits.Species)
            throw table.Error($"{table.Entries.Count} species are too many; the limit is {Limits.Species}");
        var all = new List<SpeciesFamily>();
        var columns = new Dictionary<string, string>();
        foreach (var (name, species) in table.Entries)
        {
            if (string.IsNullOrWhiteSpace(name))
                throw species.Error("the name is blank; give one, as in [species.A]");
            string column = KeyNames.Column(SpeciesKeys.Count.PathFor(name));
            if (!columns.TryAdd(column, name))
                throw species.Error($"it would share the column {column} with {table[columns[column]]!.Key}; rename one");
            all.Add(ReadSpecies(SpeciesName(name), species, keys, binding));
        }
        foreach (var side in Enum.GetValues<Side>())
        {
            if (binding == Binding.Hetero && !all.Any(species => species.Side == side))
                throw table.Error($"hetero binding needs a species on each side, and side {side} has none; add [species.{side}]");
        }
        var ordinal = StringComparer.Ordinal;
        return [.. all.OrderBy(s => s.Side).ThenBy(s => s.Sequence.Texts[0], ordinal).ThenBy(s => s.Name, ordinal)];
    }

    private static SpeciesFamily ReadSpecies(string name, Setting species, KeyReader keys, Binding binding)
    {
        var sequences = keys.Sequences(species, name);
        var concentration = species[SpeciesKeys.Concentration.Name];
        if (concentration is not null && species[SpeciesKeys.Count.Name] is { } count)
            throw concentration.Error($"count is given too, on line {count.Line}; keep one of them");
        // Where it is not written, an edit's refusal need not list it as new.
        var dispersity =
            (species[SpeciesKeys.Dispersity.Name] is null ? new() : keys).Axis(species, SpeciesKeys.Dispersity, name);
        if (binding == Binding.Homo && species[SpeciesKeys.Side.Name] is { } side && !side.Is("A"))
            throw side.Error($"{side.Shown} is not allowed, as homo binding has side A only; remove the line");
        return new SpeciesFamily(
            name,
            sequences,
            keys.Choice<Side>(species, SpeciesKeys.Side, binding == Binding.Homo ? "A" : name is "A" or "B" ? name : null, name),
            dispersity with { Unnamed = 1 },
            keys.Axis(species, SpeciesKeys.Arms, name),
            keys.Axis(species, concentration is null ? SpeciesKeys.Count : SpeciesKeys.Concentration, name),
            ByConcentration: concentration is not null);
    }
}
