using PercolationActors.Formats.Text;

namespace PercolationActors.Storage.Campaigns;

/// <summary>A key that a table of points or a search can set.</summary>
/// <param name="Table">The table of the campaign file that holds it.</param>
internal sealed record TableKey(Key Key, Setting Table, string? Species = null)
{
    public string Name => Key.PathFor(Species);

    public bool IsWhole => Key.Numbers?.Whole == true;

    /// <summary>The key that says the same in another way.</summary>
    private Key? Rival =>
        Key == SpeciesKeys.Count ? SpeciesKeys.Concentration : Key == SpeciesKeys.Concentration ? SpeciesKeys.Count : null;

    public bool Overlaps(TableKey other) => other.Table == Table && (other.Key == Key || other.Key == Rival);

    /// <summary>In place of whatever the file gives for this key or its rival.</summary>
    public void Set(Setting values)
    {
        if (Rival is { } rival)
            Table.Entries.Remove(rival.Name);
        Table.Entries[Key.Name] = values;
    }
}

/// <summary>The names that a table's header and <c>search.vary</c> may use in one campaign.</summary>
internal sealed class TableKeys
{
    private static readonly string[] Fixed =
        ["method", .. CampaignKeys.All.Where(key => key.Axis is null).Select(key => key.Name)];

    private readonly Dictionary<string, TableKey> bySpelling = [];

    public TableKeys(Setting root)
    {
        Setting Open(string name) => root.Entries[name] = root.Section(name);

        var sweepable = CampaignKeys.All.Where(key => key.Axis is not null).ToLookup(key => key.Section == SpeciesKeys.Section);
        foreach (var key in sweepable[false])
            Add(new TableKey(key, Open(key.Section.Name)));
        var all = root.Section("species").Entries;
        static string SideOf(KeyValuePair<string, Setting> species) =>
            (species.Value["side"]?.Value as string ?? species.Key).Trim().ToLowerInvariant();
        bool homo = Open("system")["binding"]?.Is("homo") == true;
        var sides = all.ToLookup(species => homo ? "a" : SideOf(species), species => species.Key);
        foreach (var side in sides)
        {
            foreach (string name in side)
            {
                bool alone = side.Key is "a" or "b" && side.Count() == 1;
                foreach (var key in sweepable[true])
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
        if (plain.StartsWith("md_", StringComparison.Ordinal) || Fixed.Contains(plain.Split('_')[^1]))
            return "this key is the same for all points; set it in the campaign file and remove the column";
        return $"unknown key; the nearest is {Nearest(heading)}. Rename or remove the column";
    }

    public string Nearest(string name) =>
        Plain(name) is "p" or "p_a" ? GraphKeys.P.Path : bySpelling[ErrorText.Nearest(Plain(name), bySpelling.Keys).Word].Name;

    private void Add(TableKey key, string? alias = null)
    {
        foreach (string spelling in new[] { Plain(key.Name), KeyNames.Column(key.Name), alias }.OfType<string>())
            bySpelling.TryAdd(spelling, key);
    }

    // The space keeps "system." from being dropped.
    private static string Plain(string heading) => KeyNames.Column(" " + heading);
}
