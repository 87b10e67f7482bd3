using System.Globalization;

namespace PercolationActors.Model.Results;

/// <summary>Pieces of the messages in result rows.</summary>
public static class Wording
{
    /// <summary>A measured value to three digits, without an exponent in the usual range.</summary>
    public static string Number(double value) =>
        value.ToString(Math.Abs(value) is >= 999.5 and < 1e9 ? "F0" : "G3", CultureInfo.InvariantCulture);

    /// <summary>A value that the user gave, in full.</summary>
    public static string Exact(double value) => value.ToString("G12", CultureInfo.InvariantCulture);

    /// <summary>Such as "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items, string last = "and") =>
        items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} {last} {items[^1]}" : string.Concat(items);

    /// <summary>Null if there is nothing to say.</summary>
    public static string? Join(params IEnumerable<string?> sentences) =>
        string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } text ? text : null;
}
