using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace PercolationActors.Model;

/// <summary>How enumerations are spelled in tables and messages.</summary>
public static partial class Names
{
    /// <summary><c>Largest3Pct</c> is <c>largest_3pct</c>.</summary>
    public static string Of<T>(T value) where T : struct, Enum => Spellings<T>.All[value];

    public static T? Parse<T>(string? name) where T : struct, Enum =>
        Spellings<T>.All.Where(spelling => spelling.Value == name).Select(spelling => (T?)spelling.Key).FirstOrDefault();

    [GeneratedRegex("(?<=[a-z])(?=[A-Z][a-z]|[0-9])")]
    private static partial Regex WordStart();

    private static class Spellings<T> where T : struct, Enum
    {
        public static readonly FrozenDictionary<T, string> All = Enum.GetValues<T>()
            .ToFrozenDictionary(value => value, value => WordStart().Replace(value.ToString(), "_").ToLowerInvariant());
    }
}
