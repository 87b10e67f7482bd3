using System.Text;
using PercolationActors.Formats.Text;

namespace PercolationActors.Formats.Fasta;

/// <param name="Header">Without its mark; empty in a file that has only residues.</param>
/// <param name="Residues">In upper case.</param>
public sealed record FastaRecord(string Header, string Residues)
{
    /// <summary>The header's first word.</summary>
    public string Name => Header.Split((char[]?)null, 2)[0];
}

/// <summary>Sequences of proteins or nucleic acids, as databases and editors save them.</summary>
public sealed class FastaFile
{
    private const int MostBytes = 50_000_000, MostListed = 8;

    private readonly string path;
    private readonly List<Entry> entries = [];

    private FastaFile(string path, string text)
    {
        this.path = path;
        foreach (var (index, raw) in text.ReplaceLineEndings("\n").Split('\n').Index())
        {
            // Joining files leaves their byte-order marks inside, and DOS ends one with Ctrl-Z.
            string line = raw.Trim().Trim('\uFEFF', '\u001A').Trim();
            if (line is "" or [';' or '#', ..])
                continue;
            if (line[0] == '>' || entries.Count == 0)
                entries.Add(new(line[0] == '>' ? line[1..].Trim() : "", index + 1, []));
            if (line[0] != '>')
                entries[^1].Lines.Add((index + 1, line));
        }

        if (entries is [{ Header: "", Lines: [var (first, words), var (_, next), ..] }, ..]
            && words.Length < next.Length && !words.Any(char.IsAsciiDigit))
        {
            throw new InputException($"{path}:{first}: this line is shorter than the next; if it is a name, put > before it, "
                + "and otherwise add a line such as >FUS above it");
        }

        if (entries.Count == 0)
            throw new InputException(
                $"{path}: holds no sequence; a FASTA file has a line such as >FUS, and the residues below it");
    }

    public static FastaFile Read(string path) => new(path, TextFile.Read(path, MostBytes).Text);

    public static string Write(IEnumerable<FastaRecord> records) =>
        string.Concat(records.Distinct().Select(record => $">{record.Header}\n{record.Residues}\n"));

    /// <summary>The only record, or else that with the name.</summary>
    /// <param name="option">What the user can choose a record with.</param>
    public FastaRecord Default(string? name, string option) => entries is [var only] ? Spell(only)
        : name is not null && Matches(name) is [var named] ? Spell(named)
        : throw new InputException($"{path} has {entries.Count:N0} records; choose with {option}, from {List(entries)}");

    public FastaRecord Named(string name) => Matches(name) switch
    {
        [var only] => Spell(only),
        [] => throw new InputException($"{path} has no record {ErrorText.Excerpt(name)}; it has {List(entries)}"),
        var several => throw new InputException($"{path}: {ErrorText.Excerpt(name)} fits the records on the lines "
            + $"{string.Join(", ", several.Take(MostListed).Select(entry => entry.Line))}; give one's whole header, "
            + "or rename it"),
    };

    private static string List(List<Entry> listed) =>
        string.Join(", ", listed.Take(MostListed).Select(entry => ErrorText.Excerpt(entry.Name)))
        + (listed.Count > MostListed ? " and more" : "");

    /// <summary>
    /// By the whole header, its first word, a field of that as in sp|P35637|FUS_HUMAN, or such a field's start.
    /// </summary>
    private List<Entry> Matches(string name)
    {
        bool Is(string text) => text.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);
        Predicate<Entry>[] rules =
        [
            entry => entry.Header == name, entry => Is(entry.Header), entry => Is(entry.Name),
            entry => entry.Name.Split('|').Any(Is), entry => entry.Name.Split('|').Any(field => Is(field.Split('_', '.')[0])),
        ];
        return rules.Select(entries.FindAll).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    /// <summary>Only a record that is used is checked, so that a fault in another does not stand in the way.</summary>
    private FastaRecord Spell(Entry entry)
    {
        var residues = new StringBuilder();
        bool ended = false;
        foreach (var (number, line) in entry.Lines)
        {
            // GenBank numbers a line's first residue, and other programs its last.
            foreach (char letter in string.Concat(line.Split((char[]?)null).Where(word => !word.All(char.IsAsciiDigit))))
            {
                string? problem = ended && letter != '*' ? "residues follow a stop (*); remove it, or all after it"
                    : letter is '-' or '.' ? $"'{letter}' is a gap of an alignment; save the sequence without gaps"
                    : letter != '*' && !char.IsAsciiLetter(letter)
                    ? $"'{ErrorText.Excerpt($"{letter}")}' is no residue; write one letter for each"
                    : null;
                if (problem is not null)
                    throw new InputException($"{path}:{number}: {problem}");
                if (!(ended |= letter == '*'))
                    residues.Append(char.ToUpperInvariant(letter));
            }
        }

        return residues.Length is > 0 and <= Sequence.MaxBeads ? new(entry.Header, residues.ToString())
            : throw new InputException(
                $"{path}:{entry.Line}: the record has {residues.Length:N0} residues; give 1 to {Sequence.MaxBeads:N0}");
    }

    private sealed record Entry(string Header, int Line, List<(int Number, string Text)> Lines)
    {
        public string Name => new FastaRecord(Header, "").Name;
    }
}
