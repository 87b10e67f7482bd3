using PercolationActors.Formats.Text;

namespace PercolationActors.Storage.Campaigns;

/// <summary>The keys of one table of a campaign file.</summary>
/// <param name="Place">Where a message says that they belong.</param>
internal sealed record KnownKeys(string Place, params string[] Keys)
{
    private static readonly KnownKeys Top = new(
        "at the top of the file, above the first table",
        "name", "seed", "methods", "points", "system", "species", "md", "graph", "search");

    private static readonly KnownKeys System = new("under [system]", "binding", "box", "binding_energy", "stiffness", "bond");
    private static readonly KnownKeys Species = new("under [species.NAME]", "sequence", "count", "concentration", "side", "arms");
    private static readonly KnownKeys Md =
        new("under [md]", "time_step", "friction", "equilibrate", "collect", "sample_every", "replicas", "trajectory_every");
    private static readonly KnownKeys Graph = new("under [graph]", "p", "cutoff", "realizations");
    private static readonly KnownKeys Search =
        new("under [search]", "vary", "between", "tolerance", "scan", "round", "max_points");
    private static readonly KnownKeys[] Tables = [Top, System, Species, Md, Graph, Search];

    public static KnownKeys Range { get; } = new("in a range", "from", "to", "step", "points", "log");

    /// <summary>Runs before any value is read: a misspelt key is a better complaint than the missing one it causes.</summary>
    public static void CheckFile(Setting root)
    {
        Top.Check(root);
        System.Check(root.Section("system"));
        foreach (var species in root.Section("species").Entries.Values)
        {
            if (species.Value is not Setting.Table)
                throw species.Error("a species is a table with a name; write [species.A] with its keys below it");
            Species.Check(species);
        }
        Md.Check(root.Section("md"));
        Graph.Check(root.Section("graph"));
        Search.Check(root.Section("search"));
    }

    public void Check(Setting table)
    {
        foreach (var (key, setting) in table.Entries)
        {
            if (!Keys.Contains(key, StringComparer.OrdinalIgnoreCase))
                throw setting.Error($"unknown key; {Suggest(key)}");
        }
    }

    private string Suggest(string key)
    {
        var here = ErrorText.Nearest(key, Keys);
        var (home, there) =
            Tables.Select(table => (Table: table, Match: ErrorText.Nearest(key, table.Keys))).MinBy(t => t.Match.Edits);
        return there.Edits < here.Edits && there.Edits <= key.Length / 3
            ? $"{there.Word} belongs {home.Place}"
            : $"the nearest is {here.Word} (known here: {string.Join(", ", Keys)})";
    }
}
