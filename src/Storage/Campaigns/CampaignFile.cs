using System.Collections.Immutable;
using System.Text;
using PercolationActors.Formats.Text;

namespace PercolationActors.Storage.Campaigns;

/// <summary>Reads campaign files. Whatever is wrong with one ends in an <see cref="InputException"/>.</summary>
public static class CampaignFile
{
    public static Campaign Load(string path) => Read(TextFile.Read(path, Limits.FileBytes), path);

    /// <param name="path">For messages, the default name and the place of a table of points; it is not opened.</param>
    public static Campaign Parse(string text, string path) => text.Length <= Limits.FileBytes
        ? Read(new TextFile(text, IsLegacy: false), path)
        : throw TextFile.TooLarge(path, Limits.FileBytes);

    /// <param name="copyOf">Gives the path of a copy from the campaign's text and a FASTA file's name, or null for the
    /// table.</param>
    internal static Campaign LoadCopy(string path, Func<string, string?, string> copyOf)
    {
        var file = TextFile.Read(path, Limits.FileBytes);
        return Read(file, path, name => copyOf(file.Text, name));
    }

    private static Campaign Read(TextFile file, string path, Func<string?, string>? copyOf = null)
    {
        var root = TomlTree.Parse(file.Text, path);
        KnownKeys.CheckFile(root);
        if (file.IsLegacy)
            RefuseGuessedNames(root);
        string name = ReadName(root, path);
        var keys = new KeyReader();
        long seed = ReadSeed(root.Of(CampaignKeys.Seed));
        var methods = ReadMethods(root.Of(CampaignKeys.Methods));
        keys.Keep(CampaignKeys.Seed, [seed]);
        keys.Keep(CampaignKeys.Methods, methods.Select(method => method.Name));
        var rows = root[CampaignKeys.Points.Name] is { } points
            ? PointRows.Apply(copyOf?.Invoke(null) ?? points.ExistingFile("table.csv"), root) : null;
        // A row can go while each of its values stays in other rows.
        if (rows is not null)
            keys.Keep(CampaignKeys.Points, rows.Labels());
        var searchReader = root[SearchKeys.Section.Name] is null ? null : new SearchReader(root, rows);
        bool simulates = methods.Any(method => method.Simulates);
        var fastas = new FastaSources(copyOf);
        var family = SystemReader.Read(root, keys, fastas, simulates);
        RequireSuitable(root.Of(CampaignKeys.Methods), methods, family);
        var md = simulates ? ReadMd(root.Section(MdKeys.Section.Name), keys) : null;
        var (graph, realizations) = GraphAxes.Read(root.Section(GraphKeys.Section.Name), keys, methods, family.Beads?.Types);
        var grid = new PointGrid(methods, family, graph, rows ?? PointRows.None);
        var search = searchReader?.Read(grid, family, md, keys);
        return new Campaign(name, seed, methods, md, realizations, search?.Points
            ?? grid.Expand(), grid.SweptKeys, keys.Values, file.Text)
        {
            Table = rows?.ToTable(),
            Search = search,
            Units = family.Units,
            Fastas = fastas.Copies,
            Records = fastas.Records,
        };
    }

    private static void RequireSuitable(Setting listed, ImmutableArray<Method> methods, SystemFamily family)
    {
        if (methods.FirstOrDefault(method => !method.Simulates) is not { } other)
            return;
        if (family.Beads?.Types.Pairs.IsEmpty == true)
            throw listed.Error($"nothing binds, so \"{other.Name}\" has no network; keep only \"md\", or say what binds");
        if (family.Slab?.Values[^1] > 1)
            throw listed.Error($"\"{other.Name}\" is for a uniform solution, and a slab is none; keep only \"md\"");
    }

    private static MdSettings ReadMd(Setting table, KeyReader keys)
    {
        var md = MdKeys.Section.Keys.Where(key => table[key.Name] is not null).Aggregate(new MdSettings(), (settings, key) =>
            settings.With(key, key.Default is bool ? (table.Of(key).Flag() ? 1 : 0) : table.Of(key).Number(key.Numbers!.Value)));
        if (MdChecks.Fault(md) is var (faulty, problem))
            throw table.Or(faulty.Name, "").Error(problem);
        // Some defaults depend on other keys, so all are read before any is kept.
        foreach (var key in MdKeys.Section.Keys.Where(key => md[key] is not null))
            keys.Keep(key, [key.Default is bool ? md[key] == 1 : md[key]!]);
        return md;
    }

    /// <summary>A wrong guess at the code page does no harm in a comment, but names end up in results.</summary>
    private static void RefuseGuessedNames(Setting root)
    {
        var guessed = new[] { root["name"], root["points"] }.FirstOrDefault(setting =>
            setting?.Value is string name && !Ascii.IsValid(name)
        ) ?? CampaignKeys.Sections.Where(section => section.IsNamed)
            .SelectMany(section => root.Section(section.Name).Entries.Values)
            .FirstOrDefault(table => !Ascii.IsValid(table.Key));
        if (guessed is not null)
            throw guessed.Error(TextFile.AmbiguousName);
    }

    private static string ReadName(Setting root, string path)
    {
        if (root["name"] is not { } setting)
            return Path.GetFileNameWithoutExtension(path) is { Length: > 0 } stem ? stem : "campaign";
        string name = setting.Text().Trim();
        return name.Length is > 0 and <= Limits.NameLength && !name.Any(char.IsControl)
            ? name
            : throw setting.Error($"{setting.Shown} is not allowed; give 1 to {Limits.NameLength} characters on one line");
    }

    // Written as a float, a seed is exact only up to 2^53.
    private static long ReadSeed(Setting seed) => seed.Value as long? ?? (long)seed.Number(new Allowed(-9e15, 9e15, Whole: true));

    private static ImmutableArray<Method> ReadMethods(Setting methods) => methods.Items.Count > 0
        ? [.. methods.Items.Select(item => Method.Named(item.Word(CampaignKeys.Methods.Words))!).Distinct().OrderBy(m => m.Rank)]
        : throw methods.Error($"the list is empty; choose from {Setting.Quoted(CampaignKeys.Methods.Words)}");
}
