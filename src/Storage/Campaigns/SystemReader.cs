using System.Collections.Immutable;

namespace PercolationActors.Storage.Campaigns;

/// <summary>Reads the <c>[system]</c> and <c>[species]</c> tables.</summary>
internal static class SystemReader
{
    public static SystemFamily Read(Setting root, KeyReader keys, FastaSources fastas, bool runsMd)
    {
        var (system, species) = (root.Section(SystemKeys.Section.Name), root.Section(SpeciesKeys.Section.Name));
        var beads = BeadsReader.Read(root, keys, namesModel: OtherForm(system, species) is not null);
        if (beads is null)
            RefuseProteins(species);
        else if (OtherForm(system, species) is { } other)
            throw other.Error("does not go with [beads], whose binds say what binds and how strongly; remove this line");
        if (beads is null && OtherForm(system, species) is null && HasOnlyLinkers(species))
            beads = new(new([], []), [], []);
        var types = beads?.Types ?? BeadTypes.Of(keys.Choice<Binding>(system, SystemKeys.Binding));
        bool hasEnergy = beads is null && (runsMd || system[SystemKeys.BindingEnergy.Name] is not null);
        var family = new SystemFamily(
            types.Binding,
            keys.Choice<BondModel>(system, SystemKeys.Bond, Names.Of(types.DefaultBond)),
            keys.WordOrAxis(system, SystemKeys.Box, narrower: runsMd ? Limits.MdBox : null),
            hasEnergy ? keys.Axis(system, SystemKeys.BindingEnergy) : null,
            keys.Axis(system, SystemKeys.Stiffness),
            ReadAllSpecies(species, keys, fastas, beads is null ? types.Binding : null));
        if (beads is not null)
            BeadsReader.RequireUsed(beads, family.Species.SelectMany(each => each.Sequence.Texts));
        var slab = system[SystemKeys.Slab.Name] is null ? null : keys.Axis(system, SystemKeys.Slab) with { Unnamed = 1 };
        if (family.Box is null && slab?.Values[^1] > 1)
            throw slab.Source.Error("does not go with box = \"auto\"; give the edge, five times the chains' R_g or more");
        var attractions = AttractionsReader.Read(root.Section(BeadKeys.Section.Name), keys, types, beads);
        return family.Box is null && family.Species.FirstOrDefault(each => !each.ByConcentration) is { } counted
            ? throw counted.Amount.Source.Error("system.box = \"auto\" needs concentrations; give one in place of this count")
            : family with { Beads = beads, Slab = slab, Attractions = attractions, Units = ReadUnits(system, family, keys) };
    }

    public static string SpeciesName(string typed) => typed is "a" or "b" ? typed.ToUpperInvariant() : typed;

    /// <summary>Before the missing system.binding, which would lead away from the cause.</summary>
    private static void RefuseProteins(Setting table)
    {
        foreach (var species in table.Entries.Values)
        {
            if (species[SpeciesKeys.Fasta.Name] is { } fasta)
                throw fasta.Error($"needs [beads] tables: {Sequence.NeedsTypes}");
            foreach (var item in species[SpeciesKeys.Sequence.Name]?.Items ?? [])
            {
                if (item.Value is string text && text.Any(letter => char.IsLetter(letter) && !"LSls".Contains(letter)))
                    item.Locate(() => Sequence.Expand(text));
            }
        }
    }

    /// <summary>A key of the paper's models, if the file has one.</summary>
    private static Setting? OtherForm(Setting system, Setting species) =>
        system[SystemKeys.Binding.Name] ?? system[SystemKeys.BindingEnergy.Name]
        ?? species.Entries.Values.Select(each => each[SpeciesKeys.Side.Name]).FirstOrDefault(side => side is not null);

    private static bool HasOnlyLinkers(Setting species) => species.Entries.Count > 0 && species.Entries.Values.All(each =>
        each[SpeciesKeys.Sequence.Name]?.Items.All(
            item => item.Value is string text && !text.AsSpan().ContainsAny("Ss")) == true);

    private static LabUnits ReadUnits(Setting system, SystemFamily family, KeyReader keys)
    {
        var molar = family.Species.Select(species => species.Amount).Where(amount => amount.Unit is not null).ToList();
        if (system[SystemKeys.BeadSize.Name] is not { } setting)
        {
            return molar.Count == 0 ? LabUnits.None : throw molar[0].Source.Error(
                $"{molar[0].Unit!.Name} needs the size of a bead; add a line such as bead_size = \"0.6 nm\" under [system]. "
                + "It has no default: a residue's bond length, 0.39 nm, and its diameter, 0.6 nm, give results 3.6 times apart");
        }

        double size = setting.Locate(() => MolarUnit.ParseBeadSize(setting.Value as string ?? ""));
        // Without molar amounts it only adds columns, and may change.
        if (molar.Count > 0)
            keys.Keep(SystemKeys.BeadSize, [$"{size} nm"]);
        return new(size, molar.ToImmutableDictionary(amount => amount.Key, amount => amount.Unit!));
    }

    /// <param name="binding">Null where types are declared.</param>
    private static ImmutableArray<SpeciesFamily> ReadAllSpecies(Setting table, KeyReader keys, FastaSources fastas,
        Binding? binding)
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
            all.Add(ReadSpecies(SpeciesName(name), species, keys, fastas, binding));
        }
        foreach (var side in (Side[])[Side.A, Side.B])
        {
            if (binding == Binding.Hetero && !all.Any(species => species.Side == side))
                throw table.Error($"hetero binding needs a species on each side, and side {side} has none; add [species.{side}]");
        }
        var ordinal = StringComparer.Ordinal;
        return [.. all.OrderBy(s => s.Side).ThenBy(s => s.Sequence.Texts[0], ordinal).ThenBy(s => s.Name, ordinal)];
    }

    private static SpeciesFamily ReadSpecies(string name, Setting species, KeyReader keys, FastaSources fastas, Binding? binding)
    {
        var sequences =
            keys.Sequences(fastas.Sequences(name, species) ?? species.Of(SpeciesKeys.Sequence), name, binding is null);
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
            binding is null ? Side.A
                : keys.Choice<Side>(species, SpeciesKeys.Side, binding == Binding.Homo ? "A" : name is "A" or "B" ? name : null,
                    name),
            dispersity with { Unnamed = 1 },
            keys.Axis(species, SpeciesKeys.Arms, name),
            keys.Axis(species, concentration is null ? SpeciesKeys.Count : SpeciesKeys.Concentration, name),
            ByConcentration: concentration is not null);
    }
}
