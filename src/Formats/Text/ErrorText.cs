namespace PercolationActors.Formats.Text;

/// <summary>Pieces of error messages about what a user typed.</summary>
public static class ErrorText
{
    /// <summary>The user's text, cut short and on one line.</summary>
    public static string Excerpt(string text, int length = 60) =>
        string.Concat(text.Take(length).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > length ? "..." : "");

    /// <summary>A count for a message, however large.</summary>
    public static string Count(double count) => count < 1e15 ? $"{count:N0}" : $"{count:G3}";

    /// <summary>The known word that takes the fewest edits to reach, letter case aside.</summary>
    public static (string Word, int Edits) Nearest(string typed, IEnumerable<string> known)
    {
        typed = Excerpt(typed).ToLowerInvariant();
        return known.Select(word => (Word: word, Edits: Edits(typed, word))).MinBy(candidate => candidate.Edits);
    }

    /// <summary>The nearest, if a slip or a shortening could have made the one from the other; else null.</summary>
    public static string? Near(string typed, IEnumerable<string> known)
    {
        var (word, edits) = Nearest(typed, known);
        static bool Holds(string whole, string part) =>
            part.Trim('-').Length >= 3 && whole.Contains(part.Trim('-'), StringComparison.OrdinalIgnoreCase);
        return edits <= Math.Max(1, (typed.Length + 1) / 3) ? word
            : known.Where(each => Holds(each, typed) || Holds(typed, each)).MinBy(each => Math.Abs(each.Length - typed.Length));
    }

    // Insertions, deletions, replacements and swaps of neighbours.
    private static int Edits(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0 ? i + j : Math.Min(
                    Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }
        return edits[a.Length, b.Length];
    }
}
