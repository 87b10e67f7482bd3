using System.Runtime.CompilerServices;
using System.Text;

namespace PercolationActors.Formats.Lammps;

/// <summary>
/// The columns of an Atoms row in which some style keeps the type or the molecule, coded by <see cref="DataSections"/>.
/// </summary>
internal readonly record struct DataAtom(long Id, long Second, long Third, long Fifth)
{
    /// <param name="column">Counted from 1.</param>
    public long this[int column] => column switch { 2 => Second, 3 => Third, _ => Fifth };
}

/// <summary>
/// Gathers a data file's header and the sections that describe chains, in any order. A column of Atoms is kept as a code: a whole
/// number is itself, and a word or any other number is negative.
/// </summary>
internal sealed class DataSections(LineReader lines)
{
    private const long OtherNumber = -1;

    private readonly List<string> words = [];
    private readonly Dictionary<string, long> codes = [];

    // Where the line's first fields start.
    private readonly int[] starts = new int[5];
    private Section section;
    private long statedAtoms, statedBonds;

    private enum Section { Header, Atoms, Bonds, Labels, BondLabels, Other }

    public List<DataAtom> Atoms { get; } = [];

    public List<long> BondEnds { get; } = [];

    /// <summary>As codes.</summary>
    public List<long> BondTypes { get; } = [];

    /// <summary>By the type's number, as are <see cref="BondLabels"/>.</summary>
    public Dictionary<string, string> Labels { get; } = [];

    public Dictionary<string, string> BondLabels { get; } = [];

    public long BondTypeCount { get; private set; }

    /// <summary>The first word of the comment after Atoms.</summary>
    public string StyleHint { get; private set; } = "";

    public int AtomColumns { get; private set; }

    public long AtomTypes { get; private set; } = long.MaxValue;

    public string? WordOf(long code) => code < OtherNumber ? words[(int)(OtherNumber - 1 - code)] : null;

    /// <summary>Returns the section's name if the file ends in one of its rows that may be cut short.</summary>
    public string? Read()
    {
        if (lines.Next(out var text, out int length) && text[..length].StartsWith("ITEM:"u8))
            throw lines.Error("this is a dump, not a data file; give --topology the file of read_data or write_data");
        while (lines.Next(out text, out length) || lines.CompleteLastLine() && lines.Next(out text, out length))
            Take(text, length);
        if (statedAtoms == 0)
            throw lines.Error("states no atoms (a line such as \"100 atoms\" below the title); give a LAMMPS data file");
        CheckCount(Atoms.Count, statedAtoms, Section.Atoms);
        CheckCount(BondEnds.Count / 2, statedBonds, Section.Bonds);
        return lines.LastLineCompleted && section == Section.Bonds ? nameof(Section.Bonds) : null;
    }

    private void CheckCount(int rows, long stated, Section of)
    {
        if (rows != stated)
            throw lines.Error($"{of} has {rows:N0} rows, but the header states {stated:N0}; check that the file is whole");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(ReadOnlySpan<byte> text, int length)
    {
        int comment = text[..length].IndexOf((byte)'#'), fields = 0;
        var line = text[..(comment < 0 ? length - 1 : comment)];
        if (comment > 0 && text[comment - 1] > ' ')
        {
            // Part a comment from the field that it touches.
            Take([.. line, (byte)' ', .. text[comment..(length + 8)]], length + 1);
            return;
        }
        for (int at = Fields.SkipBlanks(text, 0); at < line.Length; at = Fields.SkipBlanks(text, Fields.Skip(text, at)), fields++)
        {
            if (fields < starts.Length)
                starts[fields] = at;
        }
        if (fields == 0)
            return;
        if (char.IsAsciiLetter((char)text[starts[0]]))
            TakeTitle(line, text[line.Length..length]);
        else if (section == Section.Atoms)
            TakeAtom(text, line, fields);
        else if (section == Section.Bonds)
            TakeBond(text, line, fields);
        else if (section != Section.Other)
            TakeWords(text, line);
    }

    // A row of Masses or of coefficients may start with a label; taking it for another title does no harm.
    private void TakeTitle(ReadOnlySpan<byte> line, ReadOnlySpan<byte> comment)
    {
        section = LineReader.Words(line) switch
        {
            ["Atoms"] => Section.Atoms,
            ["Bonds"] => Section.Bonds,
            ["Atom", "Type", "Labels"] => Section.Labels,
            ["Bond", "Type", "Labels"] => Section.BondLabels,
            _ => Section.Other,
        };
        if (section == Section.Atoms && LineReader.Words(comment.TrimStart((byte)'#')) is [var hint, ..])
            StyleHint = hint;
    }

    private void TakeWords(ReadOnlySpan<byte> text, ReadOnlySpan<byte> line)
    {
        switch (section, LineReader.Words(line))
        {
            case (Section.Header, [_, "atoms"]):
                statedAtoms = Stated(text, line, AtomIds.Limit);
                break;
            case (Section.Header, [_, "bonds"]):
                statedBonds = Stated(text, line, 2 * AtomIds.Limit);
                break;
            case (Section.Header, [_, "atom", "types"]):
                AtomTypes = Stated(text, line, AtomIds.Limit);
                break;
            case (Section.Header, [_, "bond", "types"]):
                BondTypeCount = Stated(text, line, AtomIds.Limit);
                break;
            case (Section.Labels or Section.BondLabels, [var number, var label]):
                (section == Section.Labels ? Labels : BondLabels)[number] = label;
                break;
            case (Section.Labels or Section.BondLabels, _):
                throw BadRow(line, "a type's number and its label");
        }
    }

    private long Stated(ReadOnlySpan<byte> text, ReadOnlySpan<byte> line, int limit) =>
        Fields.Integer(text, starts[0], out long count) != Fields.Bad && count >= 0 && count <= limit
            ? count
            : throw BadRow(line, $"a count from 0 to the limit of {limit:N0}");

    private void TakeAtom(ReadOnlySpan<byte> text, ReadOnlySpan<byte> line, int fields)
    {
        if (Atoms.Count == 0)
            AtomColumns = Math.Max(fields, starts.Length);
        if (fields != AtomColumns || Fields.Integer(text, starts[0], out long id) == Fields.Bad)
            throw BadRow(line, $"an atom's id and {AtomColumns - 1} more columns");
        Atoms.Add(
            new DataAtom(id, Code(text, starts[1]), Code(text, starts[2]), StyleHint == "template" ? Code(text, starts[4]) : 0));
    }

    private void TakeBond(ReadOnlySpan<byte> text, ReadOnlySpan<byte> line, int fields)
    {
        if (fields != 4 || Fields.Integer(text, starts[2], out long first) == Fields.Bad
            || Fields.Integer(text, starts[3], out long second) == Fields.Bad)
            throw BadRow(line, "a bond's id, its type and two atom ids");
        BondTypes.Add(Code(text, starts[1]));
        BondEnds.Add(first);
        BondEnds.Add(second);
    }

    private long Code(ReadOnlySpan<byte> text, int at)
    {
        if (Fields.Integer(text, at, out long number) != Fields.Bad)
            return Math.Max(number, OtherNumber);
        if (Fields.Real(text, at, out _) != Fields.Bad)
            return OtherNumber;
        string word = Encoding.UTF8.GetString(text[at..Fields.Skip(text, at)]);
        if (codes.TryAdd(word, OtherNumber - 1 - words.Count))
            words.Add(word);
        return codes[word];
    }

    private Model.InputException BadRow(ReadOnlySpan<byte> line, string expected) =>
        lines.ErrorInLine($"expected {expected}, but found {LineReader.Quote(line)}; correct the line");
}
