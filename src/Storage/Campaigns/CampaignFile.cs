using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using PercolationActors.Model;
using PercolationActors.Model.Campaigns;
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

    /// <param name="tableOf">Gives the path of the table's copy from the campaign's text.</param>
    internal static Campaign LoadCopy(string path, Func<string, string> tableOf)
    {
        var file = TextFile.Read(path, Limits.FileBytes);
        return Read(file, path, tableOf(file.Text));
    }

    private static Campaign Read(TextFile file, string path, string? tableCopy = null)
    {
        var root = TomlTree.Parse(file.Text, path);
        KnownKeys.CheckFile(root);
        if (file.IsLegacy)
            RefuseGuessedNames(root);
        string name = ReadName(root, path);
        long seed = ReadSeed(root.Or("seed", 1L));
        var methods = ReadMethods(root.Required("methods", "[\"md\"]"));
        var rows = root["points"] is { } points ? PointRows.Apply(tableCopy ?? TablePath(points), root) : null;
        var searchReader = root["search"] is null ? null : new SearchReader(root, rows);

        var axes = new AxisReader();
        var family = SystemReader.Read(root, axes, methods.Contains(Method.Md));
        var md = methods.Contains(Method.Md) ? MdReader.Read(root.Section("md")) : null;
        var graph = GraphSettings.Read(root.Section("graph"), axes, methods);
        var grid = new PointGrid(methods, family, graph, rows ?? PointRows.None);
        var search = searchReader?.Read(grid, md);
        var values = ValuesInEffect(seed, methods, family, md, graph, grid.Axes, rows);
        return new Campaign(
            name, seed, methods, md, graph.Realizations, search?.Points ?? grid.Expand(), grid.SweptKeys,
            search is null ? values : values.Add(KeyNames.SearchVary, [search.Settings.Key]), file.Text)
        {
            Table = rows?.ToTable(),
            Search = search,
        };
    }

    private static string TablePath(Setting points)
    {
        if (points.Value is not string name || string.IsNullOrWhiteSpace(name) || name.Any(char.IsControl))
            throw points.Error($"{points.Shown} is not a file's name; write one such as \"table.csv\", with / between folders");
        string path = Path.Combine(Path.GetDirectoryName(points.File) ?? "", name.Replace('\\', '/'));
        return File.Exists(path)
            ? path
            : throw points.Error($"{path} is not a file; give the table's path from the campaign file's folder");
    }

    /// <summary>A wrong guess at the code page does no harm in a comment, but names end up in results.</summary>
    private static void RefuseGuessedNames(Setting root)
    {
        var guessed = new[] { root["name"], root["points"] }.FirstOrDefault(setting =>
            setting?.Value is string name && !Ascii.IsValid(name)
        ) ?? root.Section("species").Entries.Values.FirstOrDefault(species => !Ascii.IsValid(species.Key));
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
        ? [.. methods.Items.Select(item => item.Choice<Method>()).Distinct().Order()]
        : throw methods.Error("the list is empty; choose from \"md\", \"rgg\", \"rg\", \"theory\"");

    private static ImmutableSortedDictionary<string, ImmutableArray<string>> ValuesInEffect(
        long seed, ImmutableArray<Method> methods, SystemFamily family, MdSettings? md, GraphSettings graph,
        ImmutableArray<Axis> axes, PointRows? rows)
    {
        static string Spell(double number) => number.ToString("R", CultureInfo.InvariantCulture);

        var values = ImmutableSortedDictionary.CreateBuilder<string, ImmutableArray<string>>(StringComparer.Ordinal);
        values["seed"] = [seed.ToString(CultureInfo.InvariantCulture)];
        values["methods"] = [.. methods.Select(method => Setting.Spell(method))];
        values["system.binding"] = [Setting.Spell(family.Binding)];
        values["system.bond"] = [Setting.Spell(family.Bond)];
        foreach (var species in family.Species)
        {
            values[KeyNames.Species(species.Name, "sequence")] = [species.Sequence];
            values[KeyNames.Species(species.Name, "side")] = [Setting.Spell(species.Side)];
        }
        if (md is not null)
        {
            values["md.time_step"] = [Spell(md.TimeStep)];
            values["md.friction"] = [Spell(md.Friction)];
            values["md.equilibrate"] = [Spell(md.Equilibrate)];
            values["md.collect"] = [Spell(md.Collect)];
            values["md.sample_every"] = [Spell(md.SampleEvery)];
            values["md.replicas"] = [Spell(md.Replicas)];
            if (md.TrajectoryEvery is { } every)
                values["md.trajectory_every"] = [Spell(every)];
        }
        if (methods.Any(GraphSettings.UsesP) && graph.P is null)
            values[KeyNames.GraphP] = [GraphSettings.Measured];
        if (methods.Any(GraphSettings.UsesCutoff) && graph.Cutoff is null)
            values[KeyNames.GraphCutoff] = [GraphSettings.Auto];
        if (methods.Any(GraphSettings.DrawsGraphs))
            values["graph.realizations"] = [Spell(graph.Realizations)];
        foreach (var axis in axes)
            values[axis.Key] = [.. axis.Values.Select(Spell)];
        // A row can go while each of its values stays in other rows.
        if (rows is not null)
            values["points"] = rows.Labels();
        return values.ToImmutable();
    }
}
