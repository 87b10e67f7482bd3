namespace PercolationActors.Report;

/// <summary>Choosing a few of many.</summary>
internal static class Selection
{
    /// <summary>At most that many, evenly spread, with the first and the last.</summary>
    public static IReadOnlyList<T> Spread<T>(this IReadOnlyList<T> items, int most) => items.Count <= most
        ? items
        : [.. Enumerable.Range(0, most).Select(i => items[(int)Math.Round(i * (items.Count - 1.0) / (most - 1))])];

    /// <summary>The middle one of those that score highest; null if there are none.</summary>
    public static T? Typical<T, TScore>(this IEnumerable<T> items, Func<T, TScore> score) where T : class =>
        items.GroupBy(score).MaxBy(alike => alike.Key)?.ToList() is { } best ? best[(best.Count - 1) / 2] : null;

    /// <summary>A caption's sentence on what was left out, if anything was.</summary>
    public static Markup? LeftOut(int shown, int all, string what) =>
        shown < all ? Markup.Of($"Shown: {shown} of {all} {what}.") : null;
}
