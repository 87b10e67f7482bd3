using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using PercolationActors.Model;
using PercolationActors.Model.Campaigns;
using PercolationActors.Storage.Text;

namespace PercolationActors.Storage.Campaigns;

/// <summary>Reads campaign files. Whatever is wrong with one ends in an <see cref="InputException"/>.</summary>
public static class CampaignFile
{
    public static Campaign Load(string path) => Read(TextFile.Read(path, Limits.FileBytes), path);

    /// <param name="path">For messages and the default name; it is not opened.</param>
    public static Campaign Parse(string text, string path) => text.Length <= Limits.FileBytes
        ? Read(new TextFile(text, IsLegacy: false), path)
        : throw TextFile.TooLarge(path, Limits.FileBytes);

    private static Campaign Read(TextFile file, string path)
    {
        var root = TomlTree.Parse(file.Text, path);
        KnownKeys.CheckFile(root);
        if (file.IsLegacy)
            RefuseGuessedNames(root);
        string name = ReadName(root, path);
        long seed = ReadSeed(root.Or("seed", 1L));
        var methods = ReadMethods(root.Required("methods", "[\"md\"]"));

        var axes = new AxisReader();
        var family = SystemReader.Read(root, axes, methods.Contains(Method.Md));
        var md = methods.Contains(Method.Md) ? MdReader.Read(root.Section("md")) : null;
        var graph = GraphSettings.Read(root.Section("graph"), axes, methods);
        var grid = new PointGrid(methods, family, graph);
        return new Campaign(
            name, seed, methods, md, graph.Realizations, grid.Expand(),
            [.. grid.Axes.Where(axis => axis.IsSwept).Select(axis => axis.Key)],
            ValuesInEffect(seed, methods, family, md, graph, grid.Axes),
            file.Text);
    }

    /// <summary>A wrong guess at the code page does no harm in a comment, but names end up in results.</summary>
    private static void RefuseGuessedNames(Setting root)
    {
        var guessed = root["name"] is { Value: string name } setting && !Ascii.IsValid(name)
            ? setting
            : root.Section("species").Entries.Values.FirstOrDefault(species => !Ascii.IsValid(species.Key));
        if (guessed is not null)
            throw guessed.Error(
                "the file is in a legacy code page, so this name's letters are ambiguous; save the file as UTF-8");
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
        ImmutableArray<Axis> axes)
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
        }
        if (methods.Any(GraphSettings.UsesP) && graph.P is null)
            values[KeyNames.GraphP] = [GraphSettings.Measured];
        if (methods.Any(GraphSettings.UsesCutoff) && graph.Cutoff is null)
            values[KeyNames.GraphCutoff] = [GraphSettings.Auto];
        if (methods.Any(GraphSettings.DrawsGraphs))
            values["graph.realizations"] = [Spell(graph.Realizations)];
        foreach (var axis in axes)
            values[axis.Key] = [.. axis.Values.Select(Spell)];
        return values.ToImmutable();
    }
}
