using System.Text;

namespace PercolationActors.Model.Campaigns;

/// <summary>How a campaign's keys are spelled as columns of tables.</summary>
public static class KeyNames
{
    /// <summary>
    /// <c>species.B.count</c> gives <c>species_b_count</c>, <c>system.box</c> <c>box</c>, <c>graph.cutoff</c> <c>cutoff</c>
    /// and <c>graph.p</c> <c>graph_p</c>. Each run of characters other than letters and digits becomes one underscore.
    /// </summary>
    /// <param name="unit">Adds its suffix.</param>
    public static string Column(string key, MolarUnit? unit) => unit is null ? Column(key) : $"{Column(key)}_{unit.Suffix}";

    /// <inheritdoc cref="Column(string, MolarUnit)"/>
    public static string Column(string key)
    {
        if (key == GraphKeys.Cutoff.Path || key.StartsWith("system.", StringComparison.Ordinal))
            key = key[(key.IndexOf('.') + 1)..];
        var column = new StringBuilder(key.Length);
        foreach (var rune in key.EnumerateRunes())
        {
            if (Rune.IsLetterOrDigit(rune))
                column.Append(Rune.ToLowerInvariant(rune).ToString());
            else if (column.Length > 0 && column[^1] != '_')
                column.Append('_');
        }
        return column.ToString();
    }
}
