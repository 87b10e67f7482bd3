using System.Text;
using System.Text.RegularExpressions;

namespace PercolationActors.Model.Chains;

/// <summary>The short notation for chains: letters, groups in parentheses, and a repeat count after either.</summary>
public static partial class Sequence
{
    public const int MaxBeads = 100_000;
    public const int MaxNesting = 32;

    public const string NeedsTypes = "here L is a linker, S a sticker, and there is no other letter. In a protein L and S are "
        + "amino acids like the rest, so say which bind: put tables such as [beads.R] with binds = { Y = 6 } and [beads.Y] in "
        + "place of system.binding and system.binding_energy";

    /// <summary>Spells out <c>"(L2 S)2 L"</c> as <c>"LLSLLSL"</c>. Letter case does not matter.</summary>
    /// <param name="foreignLetter">What to say of a letter other than L and S. Null allows any.</param>
    /// <exception cref="InputException">The message does not say where the text came from; the caller adds that.</exception>
    public static string Expand(string text, string? foreignLetter = NeedsTypes)
    {
        if (foreignLetter is null && Position().Match(text) is { Success: true } position)
            throw Error(position.Index + 1, "a number after a run of letters would repeat the last; remove the positions");
        var beads = new StringBuilder();
        var groups = new Stack<(int FirstBead, int At)>();
        long written = 0;
        for (int at = SkipSpaces(text, 0); at < text.Length; at = SkipSpaces(text, at))
        {
            string unit;
            switch (text[at++])
            {
                case var letter when char.IsLetter(letter):
                    unit = $"{char.ToUpperInvariant(letter)}";
                    if (unit is not ("L" or "S") && foreignLetter is not null)
                        throw new InputException($"unexpected '{letter}' at character {at}; {foreignLetter}");
                    break;
                case '(' when groups.Count == MaxNesting:
                    throw Error(at, $"parentheses nest more than {MaxNesting} deep");
                case '(':
                    groups.Push((beads.Length, at));
                    continue;
                case ')' when groups.Count == 0:
                    throw Error(at, "')' closes no '('");
                case ')':
                    int first = groups.Pop().FirstBead;
                    unit = beads.ToString(first, beads.Length - first);
                    beads.Length = first;
                    written -= unit.Length;
                    break;
                default:
                    throw Error(at, $"unexpected {Describe(text[at - 1])}");
            }
            int repeats = ReadRepeats(text, ref at);
            // What is repeated 0 times counts too, which bounds the work.
            written += (long)unit.Length * Math.Max(repeats, 1);
            if (written > MaxBeads)
                throw new InputException(FormattableString.Invariant($"longer than the limit of {MaxBeads:N0} beads"));
            beads.Insert(beads.Length, unit, repeats);
        }
        if (groups.Count > 0)
            throw Error(groups.Peek().At, "'(' is never closed");
        return beads.Length > 0 ? beads.ToString() : throw new InputException($"has no beads; {Notation}");
    }

    /// <summary>A short spelling, which <see cref="Expand"/> turns back into these beads.</summary>
    public static string Abbreviate(string beads)
    {
        const int LongestUnit = 8;
        string[] runs = [.. Runs().Matches(beads).Select(run => run.Length > 1 ? $"{run.Value[0]}{run.Length}" : run.Value)];
        var words = new List<string>();
        for (int at = 0; at < runs.Length;)
        {
            int Repeats(int unit) => 1 + runs.AsSpan(at).CommonPrefixLength(runs.AsSpan(Math.Min(at + unit, runs.Length))) / unit;
            var (unit, repeats) = Enumerable.Range(1, LongestUnit).Select(unit => (Unit: unit, Repeats: Repeats(unit)))
                .MaxBy(group => group.Unit * (group.Repeats - 1));
            words.Add(repeats > 1 ? $"({string.Join(' ', runs[at..(at + unit)])}){repeats}" : runs[at]);
            at += unit * repeats;
        }
        // A protein is no shorter for it, and is known by its plain letters.
        string spelled = string.Join(' ', words);
        return spelled.Length >= beads.Length && beads.AsSpan().ContainsAnyExcept('L', 'S') ? beads : spelled;
    }

    /// <summary>As databases number residues.</summary>
    [GeneratedRegex(@"(?<=\p{L}{10})(?<![LSls]{10})\s+\d")]
    private static partial Regex Position();

    [GeneratedRegex(@"(.)\1*")]
    private static partial Regex Runs();

    private const string Notation = "write letters and groups, each with an optional count, as in \"(L5 S)10 L5\"";

    private static int ReadRepeats(string text, ref int at)
    {
        int start = at = SkipSpaces(text, at), repeats = 0;
        for (; at < text.Length && char.IsAsciiDigit(text[at]); at++)
            repeats = Math.Min(10 * repeats + (text[at] - '0'), MaxBeads + 1);
        return at == start ? 1 : repeats;
    }

    private static int SkipSpaces(string text, int at) => text.Length - text.AsSpan(at).TrimStart().Length;

    private static string Describe(char c) => c is > ' ' and <= '~' ? $"'{c}'" : $"U+{(int)c:X4}";

    private static InputException Error(int character, string problem) => new($"{problem} at character {character}; {Notation}");
}
