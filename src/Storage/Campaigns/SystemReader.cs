using System.Collections.Immutable;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Chains;

namespace PercolationActors.Storage.Campaigns;

/// <summary>Reads the <c>[system]</c> and <c>[species]</c> tables.</summary>
internal static class SystemReader
{
    public static SystemFamily Read(Setting root, AxisReader axes, bool runsMd)
    {
        var system = root.Section("system");
        var binding = system.Required("binding", "\"hetero\"").Choice<Binding>();
        var energy = runsMd ? system.Required("binding_energy", "6") : system["binding_energy"];
        return new SystemFamily(
            binding,
            system.Or("bond", binding == Binding.Homo ? "fene" : "harmonic").Choice<BondModel>(),
            axes.Read("system.box", system.Required("box", "40"), runsMd ? Limits.MdBox : Limits.Box),
            energy is null ? null : axes.Read("system.binding_energy", energy, Limits.BindingEnergy),
            axes.Read("system.stiffness", system.Or("stiffness", 0L), Limits.Stiffness),
            ReadAllSpecies(root.Section("species"), axes, binding));
    }

    public static string SpeciesName(string typed) => typed is "a" or "b" ? typed.ToUpperInvariant() : typed;

    private static ImmutableArray<SpeciesFamily> ReadAllSpecies(Setting table, AxisReader axes, Binding binding)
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
            string column = KeyNames.Column(KeyNames.Species(name, "count"));
            if (!columns.TryAdd(column, name))
                throw species.Error($"it would share the column {column} with {table[columns[column]]!.Key}; rename one");
            all.Add(ReadSpecies(SpeciesName(name), species, axes, binding));
        }
        foreach (var side in Enum.GetValues<Side>())
        {
            if (binding == Binding.Hetero && !all.Any(species => species.Side == side))
                throw table.Error($"hetero binding needs a species on each side, and side {side} has none; add [species.{side}]");
        }
        var ordinal = StringComparer.Ordinal;
        return [.. all.OrderBy(s => s.Side).ThenBy(s => s.Sequence, ordinal).ThenBy(s => s.Name, ordinal)];
    }

    private static SpeciesFamily ReadSpecies(string name, Setting species, AxisReader axes, Binding binding)
    {
        var sequence = species.Required("sequence", "\"(L5 S)10 L5\"");
        string notation = sequence.Text();
        var concentration = species["concentration"];
        if (concentration is not null && species["count"] is { } count)
            throw concentration.Error($"count is given too, on line {count.Line}; keep one of them");
        return new SpeciesFamily(
            name,
            sequence.Locate(() => Sequence.Expand(notation)),
            ReadSide(name, species, binding),
            axes.Read(KeyNames.Species(name, "arms"), species.Or("arms", 1L), Limits.Arms),
            concentration is null
                ? axes.Read(KeyNames.Species(name, "count"), species.Required("count", "250, or a concentration,"), Limits.Count)
                : axes.Read(KeyNames.Species(name, "concentration"), concentration, Limits.Concentration),
            ByConcentration: concentration is not null);
    }

    private static Side ReadSide(string name, Setting species, Binding binding)
    {
        if (binding == Binding.Hetero)
            return (name is "A" or "B" ? species.Or("side", name) : species.Required("side", "\"A\" or \"B\"")).Choice<Side>();
        var side = species.Or("side", "A");
        return side.Is("A")
            ? Side.A
            : throw side.Error($"{side.Shown} is not allowed, as homo binding has side A only; remove the line");
    }
}
