using System.Globalization;
using System.Text.RegularExpressions;

namespace PercolationActors.Formats.Trajectories;

/// <summary>The files of one trajectory: a single one, or one for each frame.</summary>
/// <param name="Name">The path; for several, with a star in place of the number.</param>
/// <param name="Paths">By ascending step.</param>
public sealed partial record FileSeries(string Name, IReadOnlyList<string> Paths)
{
    public static FileSeries Of(string path) => new(path, [path]);

    /// <summary>
    /// Joins files of one frame each whose names differ in one number, if their particles are as many and their steps differ.
    /// </summary>
    public static IReadOnlyList<FileSeries> Group(IReadOnlyList<string> paths)
    {
        var alike = paths.ToLookup(path => Digits().Replace(path, "0"));
        var frames = paths.ToDictionary(path => path, path =>
            alike[Digits().Replace(path, "0")].Skip(1).Any() ? Peek(path) : null);
        var names = alike.SelectMany(group =>
            Patterns([.. group.Where(path => frames[path] is not null)], path => frames[path]!.Value.Step))
            .ToDictionary();
        var byName = names.Keys.ToLookup(path => names[path]);
        List<FileSeries> all = [];
        HashSet<string> taken = [];
        foreach (string path in paths.Where(path => !taken.Contains(path)))
        {
            string name = names.GetValueOrDefault(path, path);
            string[] members = [.. byName[name].OrderBy(member => frames[member]?.Step)];
            bool series = members.Length > 1 && members.DistinctBy(member => frames[member]?.Step).Count() == members.Length
                && members.All(member => frames[member]?.Count == frames[path]?.Count);
            all.Add(series ? new(name, members) : Of(path));
            taken.UnionWith(all[^1].Paths);
        }
        return all;
    }

    /// <summary>Each path with a star for the number that spells the steps, or else for the last that differs.</summary>
    /// <param name="alike">Paths that differ only in numbers.</param>
    private static IEnumerable<(string Path, string Pattern)> Patterns(string[] alike, Func<string, long> stepOf)
    {
        var numbers =
            alike.ToDictionary(path => path, path => Digits().Matches(path, path.Length - Path.GetFileName(path).Length));
        int[] varying = [.. Enumerable.Range(0, numbers.Values.FirstOrDefault()?.Count ?? 0)
            .Where(k => numbers.Values.DistinctBy(found => found[k].Value).Skip(1).Any())];
        bool SpellsSteps(int k) =>
            alike.All(path =>
                long.TryParse(numbers[path][k].Value, CultureInfo.InvariantCulture, out long n) && n == stepOf(path));
        int star = varying.LastOrDefault(SpellsSteps, varying.LastOrDefault(-1));
        return alike.Select(path => (path, star >= 0 && numbers[path][star] is var number
            ? $"{path[..number.Index]}*{path[(number.Index + number.Length)..]}" : path));
    }

    /// <summary>Null unless the file has exactly one frame. One that cannot be read fails later, alone.</summary>
    private static (long Step, int Count)? Peek(string path)
    {
        try
        {
            using var reader = TrajectoryFiles.Open(path, Axes.None, warn: _ => { });
            return reader.Skip() is { } step && reader.Skip() is null ? (step, reader.Particles.Count) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
