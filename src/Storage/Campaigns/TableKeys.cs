using PercolationActors.Model.Campaigns;
using PercolationActors.Formats.Text;

namespace PercolationActors.Storage.Campaigns;

/// <summary>A key that a table of points or a search can set.</summary>
/// <param name="Name">As <see cref="KeyNames"/> spells it.</param>
/// <param name="Section">The table of the campaign file that holds it, under the name <paramref name="Entry"/>.</param>
internal sealed record TableKey(string Name, Setting Section, string Entry)
{
    public bool IsWhole => Entry is "count" or "arms";

    /// <summary>The key that says the same in another way.</summary>
    public string? Rival => Entry switch { "count" => "concentration", "concentration" => "count", _ => null };

    public bool Overlaps(TableKey other) => other.Section == Section && (other.Entry == Entry || other.Entry == Rival);

    /// <summary>In place of whatever the file gives for this key or its rival.</summary>
    public void Set(Setting values)
    {
        if (Rival is { } rival)
            Section.Entries.Remove(rival);
        Section.Entries[Entry] = values;
    }
}

/// <summary>The names that a table's header and <c>search.vary</c> may use in one campaign.</summary>
internal sealed class TableKeys
{
    private static readonly string[] Fixed =
        ["name", "seed", "methods", "method", "binding", "bond", "sequence", "side", "realizations"];

    private readonly Dictionary<string, TableKey> bySpelling = [];

    public TableKeys(Setting root)
    {
        Setting Open(string name) => root.Entries[name] = root.Section(name);

        foreach (string entry in new[] { "box", "binding_energy", "stiffness" })
            Add(new TableKey($"system.{entry}", Open("system"), entry));
        Add(new TableKey(KeyNames.GraphP, Open("graph"), "p"));
        Add(new TableKey(KeyNames.GraphCutoff, Open("graph"), "cutoff"));
        var all = root.Section("species").Entries;
        static string SideOf(KeyValuePair<string, Setting> species) =>
            (species.Value["side"]?.Value as string ?? species.Key).Trim().ToLowerInvariant();
        bool homo = Open("system")["binding"]?.Is("homo") == true;
        var sides = all.ToLookup(species => homo ? "a" : SideOf(species), species => species.Key);
        foreach (var side in sides)
        {
            foreach (string name in side)
            {
                TableKey Key(string entry) => new(KeyNames.Species(SystemReader.SpeciesName(name), entry), all[name], entry);
                bool alone = side.Key is "a" or "b" && side.Count() == 1;
                Add(Key("count"), alone ? $"n_{side.Key}" : null);
                Add(Key("concentration"), alone ? $"c_{side.Key}" : null);
                Add(Key("arms"));
            }
        }
    }

    public TableKey? Find(string heading) => bySpelling.GetValueOrDefault(Plain(heading));

    /// <summary>Why a heading is no key, and what to do.</summary>
    public string Explain(string heading)
    {
        string plain = Plain(heading);
        if (plain is "n_a" or "n_b" or "c_a" or "c_b")
            return "that side has no species or several; name one, as in species.NAME.count";
        if (plain.StartsWith("md_", StringComparison.Ordinal) || Fixed.Contains(plain.Split('_')[^1]))
            return "this key is the same for all points; set it in the campaign file and remove the column";
        return $"unknown key; the nearest is {Nearest(heading)}. Rename or remove the column";
    }

    public string Nearest(string name) =>
        Plain(name) is "p" or "p_a" ? KeyNames.GraphP : bySpelling[ErrorText.Nearest(Plain(name), bySpelling.Keys).Word].Name;

    private void Add(TableKey key, string? alias = null)
    {
        foreach (string spelling in new[] { Plain(key.Name), KeyNames.Column(key.Name), alias }.OfType<string>())
            bySpelling.TryAdd(spelling, key);
    }

    // The space keeps "system." from being dropped.
    private static string Plain(string heading) => KeyNames.Column(" " + heading);
}
