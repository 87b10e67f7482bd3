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
        var byName = paths.Where(path => frames[path] is not null).ToLookup(path => Pattern(path, frames[path]!.Value.Step));
        List<FileSeries> all = [];
        HashSet<string> taken = [];
        foreach (string path in paths.Where(path => !taken.Contains(path)))
        {
            string name = frames[path] is { } own ? Pattern(path, own.Step) : path;
            string[] members = [.. byName[name].OrderBy(member => frames[member]?.Step)];
            bool series = members.Length > 1 && members.DistinctBy(member => frames[member]?.Step).Count() == members.Length
                && members.All(member => frames[member]?.Count == frames[path]?.Count);
            all.Add(series ? new(name, members) : Of(path));
            taken.UnionWith(all[^1].Paths);
        }
        return all;
    }

    /// <summary>The number is the one that spells the step, or else the last, in the file's own name.</summary>
    private static string Pattern(string path, long step)
    {
        int name = path.Length - Path.GetFileName(path).Length;
        var numbers = Digits().Matches(path, name).Where(match => !path.AsSpan(0, match.Index).EndsWith(".bz")).ToList();
        var number = numbers.FindLast(match => long.TryParse(match.Value, CultureInfo.InvariantCulture, out long n) && n == step)
            ?? numbers.LastOrDefault();
        return number is null ? path : $"{path[..number.Index]}*{path[(number.Index + number.Length)..]}";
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
