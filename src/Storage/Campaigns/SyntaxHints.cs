using System.Text.RegularExpressions;

namespace PercolationActors.Storage.Campaigns;

/// <summary>Remedies for the usual slips on a line that is not TOML, where the parser would only name a token.</summary>
internal static partial class SyntaxHints
{
    public static string? For(string line)
    {
        string code = line[..Math.Min(line.Length, 1000)].Split('#')[0];
        if (code.AsSpan().ContainsAny("“”„‘’"))
            return "it has typographic quotes; use straight ones (\")";
        code = Quoted().Replace(code, "\"\"");
        char odd = code.FirstOrDefault(c => c is (< ' ' and not '\t') or > '~');
        return odd != 0 ? $"it has the character U+{(int)odd:X4} outside quotes; retype the line in ASCII, or put the name in quotes"
            : code.Count(c => c is '[' or '{') - code.Count(c => c is ']' or '}') >= Limits.Nesting
                || code.Contains(new string('[', Limits.Nesting)) ? $"lists and tables may nest at most {Limits.Nesting} deep"
            : CommaInNumber().IsMatch(code) ? "write numbers with a decimal point and no commas, and lists in [brackets]"
            : BarePoint().IsMatch(code) ? "a decimal point needs a digit on each side, as in 0.5 or 5.0"
            : BareWord().IsMatch(code) ? "write text in double quotes, and true and false in lower case"
            : null;
    }

    [GeneratedRegex("\"[^\"]*\"|'[^']*'")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"=\s*[-+]?[\d.]+,\s*\d")]
    private static partial Regex CommaInNumber();

    [GeneratedRegex(@"[=\[,]\s*[-+]?(\.\d|\d+\.(?!\d))")]
    private static partial Regex BarePoint();

    [GeneratedRegex(@"=[\s\[]*(?!true\b|false\b)[A-Za-z(]")]
    private static partial Regex BareWord();
}
