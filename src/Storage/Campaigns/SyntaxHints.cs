using System.Text.RegularExpressions;

namespace PercolationActors.Storage.Campaigns;

/// <summary>Remedies for the usual slips on a line that is not TOML, where the parser would only name a token.</summary>
internal static partial class SyntaxHints
{
    public static string? For(string line, string cause)
    {
        string code = Code(line[..Math.Min(line.Length, 1000)]);
        if (code.AsSpan().ContainsAny("“”„‘’"))
            return "it has typographic quotes; use straight ones (\")";
        char odd = code.FirstOrDefault(c => c is (< ' ' and not '\t') or > '~');
        return odd != 0 ? $"it has the character U+{(int)odd:X4} outside quotes; retype the line, or put the name in quotes"
            : cause.Contains("array") && !code.Contains('=') ? "a list here or above lacks a comma or its closing ]"
            : CommaInNumber().IsMatch(code) ? "write numbers with a decimal point and no commas, and lists in [brackets]"
            : BarePoint().IsMatch(code) ? "a decimal point needs a digit on each side, as in 0.5 or 5.0"
            : BareWord().IsMatch(code) ? "write text in double quotes, and true and false in lower case"
            : null;
    }

    /// <summary>The line on which brackets first nest as deep as the limit, of which the file itself is one level.</summary>
    public static int? LineTooDeep(string text)
    {
        int depth = 0, line = 1;
        foreach (char c in Code(text))
        {
            line += c == '\n' ? 1 : 0;
            depth += c is '[' or '{' ? 1 : c is ']' or '}' && depth > 0 ? -1 : 0;
            if (depth == Limits.Nesting)
                return line;
        }
        return null;
    }

    private static string Code(string text) => TextOrComment().Replace(text, "\"\"");

    [GeneratedRegex("\"[^\"\n]*\"|'[^'\n]*'|#.*")]
    private static partial Regex TextOrComment();

    [GeneratedRegex(@"=\s*[-+]?[\d.]+,\s*\d")]
    private static partial Regex CommaInNumber();

    [GeneratedRegex(@"[=\[,]\s*[-+]?(\.\d|\d+\.(?!\d))")]
    private static partial Regex BarePoint();

    [GeneratedRegex(@"=[\s\[]*(?!true\b|false\b)[A-Za-z(]")]
    private static partial Regex BareWord();
}
