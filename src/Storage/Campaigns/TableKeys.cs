using System.Text.RegularExpressions;
using PercolationActors.Formats.Text;

namespace PercolationActors.Storage.Campaigns;

/// <summary>A key that a table of points or a search can set.</summary>
/// <param name="Table">The table of the campaign file that holds it.</param>
/// <param name="Owner">That table's name, if it is a species or a type of bead.</param>
internal sealed record TableKey(Key Key, Setting Table, string? Owner = null)
{
    /// <summary>For a pair's energy, the other type and its table.</summary>
    public (string Name, Setting Table)? Partner { get; init; }

    /// <summary>For a concentration, the unit that a heading names.</summary>
    public MolarUnit? Unit { get; init; }

    public string Name => Partner is var (partner, _) ? BeadKeys.PathOfPair(Owner!, partner) : Key.PathFor(Owner);

    public bool IsWhole => Key.Numbers?.Whole == true;

    /// <summary>The key that says the same in another way.</summary>
    private Key? Rival =>
        Key == SpeciesKeys.Count ? SpeciesKeys.Concentration : Key == SpeciesKeys.Concentration ? SpeciesKeys.Count : null;

    public bool Overlaps(TableKey other) => Partner is not null
        ? other.Name == Name || other.Name == BeadKeys.PathOfPair(Partner.Value.Name, Owner!)
        : other.Table == Table && (other.Key == Key || other.Key == Rival);

    /// <summary>In place of whatever the file gives for this key or its rival.</summary>
    public void Set(Setting values)
    {
        if (Partner is var (partner, ofPartner))
        {
            Unbind(ofPartner, Owner!);
            Unbind(Table, partner)[partner] = values;
            return;
        }

        if (Key == SpeciesKeys.Concentration && Table[Key.Name] is { } replaced && MolarValues.UnitOf(replaced) is { } unit
            && MolarValues.UnitOf(values) is null)
        {
            throw values.Error($"these values have no unit, but {replaced.Key} on line {replaced.Line} has; write them as in "
                + $"\"1 {unit.Name}\", or remove that line if they are beads per σ³");
        }

        foreach (var rival in Key == SpeciesKeys.Sequence
            ? [SpeciesKeys.Fasta, SpeciesKeys.Record]
            : new[] { Rival }.OfType<Key>())
            Table.Entries.Remove(rival.Name);
        Table.Entries[Key.Name] = values;
    }

    /// <summary>A type's partners, with that one taken out.</summary>
    private Setting.Table Unbind(Setting type, string partner)
    {
        var binds = (type.Entries[Key.Name] = type.Section(Key.Name)).Entries;
        foreach (string written in binds.Keys.Where(name => BeadsReader.AreAlike(name, partner)).ToList())
            binds.Remove(written);
        return binds;
    }
}

/// <summary>The names that a table's header and <c>search.vary</c> may use in one campaign.</summary>
internal sealed partial class TableKeys
{
    private static readonly string[] Fixed =
        ["method", .. CampaignKeys.All.Where(key => key.Axis is null).Select(key => key.Name)];

    private readonly Dictionary<string, TableKey> bySpelling = [];

    public TableKeys(Setting root)
    {
        Setting Open(string name) => root.Entries[name] = root.Section(name);

        var sweepable = CampaignKeys.All.Where(key => key.Axis is not null).ToLookup(key => key.Section);
        foreach (var key in sweepable.Where(keys => !keys.Key.IsNamed).SelectMany(keys => keys))
            Add(new TableKey(key, Open(key.Section.Name)));
        var beads = root.Section(BeadKeys.Section.Name).Entries.Take(BeadTypes.MostDeclared).ToList();
        foreach (var (type, partner) in beads.SelectMany(_ => beads, (type, partner) => (type, partner)))
            Add(new(BeadKeys.Binds, type.Value,
                BeadsReader.TypeName(type.Key))
            { Partner = (BeadsReader.TypeName(partner.Key), partner.Value) });
        foreach (var (name, type) in beads)
            Add(new(BeadKeys.Attraction, type, BeadsReader.TypeName(name)));
        var all = root.Section("species").Entries;
        static string SideOf(KeyValuePair<string, Setting> species) =>
            (species.Value["side"]?.Value as string ?? species.Key).Trim().ToLowerInvariant();
        bool homo = Open("system")["binding"]?.Is("homo") == true;
        var sides = all.ToLookup(species => homo ? "a" : SideOf(species), species => species.Key);
        foreach (var side in sides)
        {
            foreach (string name in side)
            {
                bool alone = side.Key is "a" or "b" && side.Count() == 1
                    && (beads.Count == 0 || Open("system")["binding"] is not null);
                foreach (var key in sweepable[SpeciesKeys.Section])
                {
                    string? symbol = key == SpeciesKeys.Count ? "n" : key == SpeciesKeys.Concentration ? "c" : null;
                    Add(new(key, all[name], SystemReader.SpeciesName(name)), alone && symbol is not null ? $"{symbol}_{side.Key}"
                        : null);
                }
            }
        }
    }

    public TableKey? Find(string heading) => bySpelling.GetValueOrDefault(Plain(heading));

    /// <summary>Whether a heading was probably meant for a key, such as a misspelt one or one that a table cannot set.</summary>
    public bool IsNearlyKey(string heading)
    {
        string plain = Plain(heading);
        string[] keys =
            [.. bySpelling.Keys, .. bySpelling.Values.Select(key => key.Key.Name), .. Fixed.Where(name => name != "name")];
        return plain is "p" or "p_a" or "n_a" or "n_b" or "c_a" or "c_b"
            || CampaignKeys.Sections.Any(section => heading.StartsWith(section.Name + ".", StringComparison.OrdinalIgnoreCase))
            || ErrorText.Nearest(plain, keys).Edits <= Math.Max(1, plain.Length / 4);
    }

    /// <summary>Why a heading is no key, and what to do.</summary>
    public string Explain(string heading)
    {
        string plain = Plain(heading);
        if (plain is "n_a" or "n_b" or "c_a" or "c_b")
            return "that side has no species or several; name one, as in species.NAME.count";
        if (heading.IndexOfAny(['(', '[']) is > 0 and var open && Find(heading[..open].Trim())?.Key == SpeciesKeys.Concentration)
            return $"the unit is not known; convert the column to {MolarUnit.Known}, and name that";
        if (plain.Split('_')[^1] is "record" or "fasta")
            return "a table cannot name records; give a list as the species' record, or a column of sequences";
        if (plain.StartsWith("md_", StringComparison.Ordinal) || Fixed.Contains(plain.Split('_')[^1]))
            return "this key is the same for all points; set it in the campaign file and remove the column";
        return $"unknown key; {Suggestion(heading)}. Rename or remove the column";
    }

    /// <summary>The key that was probably meant, or else all of them.</summary>
    public string Suggestion(string name) =>
        Plain(name) is "p" or "p_a" ? $"the nearest is {GraphKeys.P.Path}"
        : ErrorText.Near(Plain(name), bySpelling.Keys) is { } near ? $"the nearest is {bySpelling[near].Name}"
        : $"known here: {string.Join(", ", bySpelling.Values.Select(key => key.Name).Distinct())}";

    private void Add(TableKey key, string? alias = null)
    {
        foreach (string spelling in new[] { Plain(key.Name), KeyNames.Column(key.Name), alias }.OfType<string>())
        {
            bySpelling.TryAdd(spelling, key);
            foreach (var unit in key.Key == SpeciesKeys.Concentration ? MolarUnit.All : [])
                bySpelling.TryAdd($"{spelling}_{unit.Suffix}", key with { Unit = unit });
        }
    }

    // The space keeps "system." from being dropped.
    private static string Plain(string heading) => KeyNames.Column(" " + MicroMolar().Replace(heading, "uM")) is var plain
        && heading.AsSpan().TrimEnd() is [.., ')' or ']'] ? plain.TrimEnd('_') : plain;

    [GeneratedRegex(@"[\u00B5\u03BC]M(?=\W*$)")]
    private static partial Regex MicroMolar();
}
