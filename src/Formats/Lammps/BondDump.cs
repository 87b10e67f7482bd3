using System.Globalization;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Formats.Lammps;

/// <summary>Streams a <c>dump local</c> of bonds beside the frames of a trajectory.</summary>
/// <param name="linkTypes">Bonds of these types come from this file alone, even while it lists none.</param>
internal sealed class BondDump(string path, Particles particles, DataFile? data, IEnumerable<string> linkTypes,
    Action<string> warn) : IDisposable
{
    /// <summary>The type of all bonds where no column gives one.</summary>
    private const string Untyped = "unknown";

    /// <summary>The columns are told from up to so many rows, and anew until a frame has had a few.</summary>
    private const int RowsToJudgeBy = 2000, FewRows = 8;

    private readonly Queue<string> files = FilesOf(path);
    private readonly List<double> values = [];

    // Atoms that neither the trajectory nor a data file has, by id.
    private readonly Dictionary<long, int> strangers = [];
    private readonly HashSet<string> listed = [.. linkTypes];
    private readonly HashSet<int> named = [];
    private LineReader lines = null!;
    private BondColumns? columns;
    private DumpHeader? header;
    private int width;
    private bool ended, settled;

    // The step that this file has reached, and how often it has gone back since the last frame that was matched.
    private long reached = long.MinValue;
    private int returns, resetsMatched;

    public void Dispose() => lines?.Dispose();

    /// <summary>Null if the file has no bonds for the frame's step. Frames that a restart wrote again are passed over.</summary>
    /// <param name="resets">How often the trajectory's step has been reset so far.</param>
    public Bonds? Read(Frame frame, int resets)
    {
        while (!ended && (reached < frame.Step || returns < resets - resetsMatched))
            ReadFrame();
        if (reached != frame.Step || ended)
            return null;
        (returns, resetsMatched) = (0, resets);
        if (values.Count > 0 && !settled)
            (columns, settled) = (Infer(frame.Positions), values.Count >= FewRows * width);
        if (columns?.Type < 0 && linkTypes.Any())
            throw lines.Error("has no column of bond types, so --link-types cannot tell the links; dump btype too");
        List<int> ends = [];
        List<long> types = [];
        for (int row = 0; row < values.Count; row += width)
        {
            // LAMMPS turns a bond off by making its type 0 or negative.
            long type = columns!.Type < 0 ? 0 : (long)values[row + columns.Type];
            if (type <= 0 && columns.Type >= 0)
                continue;
            types.Add(type);
            ends.AddRange([Require(values[row + columns.First]), Require(values[row + columns.Second])]);
        }
        string[] NamesOf(long type)
        {
            string name = type == 0 ? Untyped : type.ToString(CultureInfo.InvariantCulture);
            return data?.BondTypeNames(name) ?? [name];
        }
        var kinds = ParticleTypes.From([.. types], NamesOf);
        var own = new Bonds([.. ends], kinds.Of, kinds.Names);
        return own.Concat(Unlisted(own));
    }

    /// <summary>A star in the name stands for the step, as in LAMMPS's own dump command.</summary>
    private static Queue<string> FilesOf(string path)
    {
        string name = Path.GetFileName(path), folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string[] found = name.Contains('*') && Directory.Exists(folder) ? Directory.GetFiles(folder, name) : [];
        return new(found.Length > 0 ? found.OrderBy(file => file.Length).ThenBy(file => file, StringComparer.Ordinal) : [path]);
    }

    /// <summary>
    /// The file may list only some types, or the bonds of some atoms. The others stay as the data file has them.
    /// </summary>
    private Bonds Unlisted(Bonds own)
    {
        listed.UnionWith(own.TypeNames.SelectMany(names => names));
        named.UnionWith(own.Ends);
        var start = particles.Bonds;
        bool[] isListed = start.Named(listed), isLink = start.Named(linkTypes);
        bool untyped = listed.Contains(Untyped);
        int[] kept = [.. Enumerable.Range(0, start.Count).Where(i => !isLink[start.Types[i]]
            && (!untyped && !isListed[start.Types[i]] || !named.Contains(start.Ends[2 * i])
                || !named.Contains(start.Ends[2 * i + 1])))];
        return new([.. kept.SelectMany(i => start.Ends[(2 * i)..(2 * i + 2)])], [.. kept.Select(i => start.Types[i])],
            start.TypeNames);
    }

    private void ReadFrame()
    {
        bool begun = false;
        header = lines is null ? null : DumpHeader.Read(lines, out begun, local: true);
        while (header is null && files.TryDequeue(out string? next))
        {
            lines?.Dispose();
            header = DumpHeader.Read(lines = new LineReader(next), out begun, local: true);
        }
        values.Clear();
        int rows = 0;
        while (rows < header?.Rows && lines!.Ahead(out int length) is var text && length > 0)
        {
            // A restarted run may begin its first frame in the middle of a row.
            if (text[..text.IndexOf((byte)'\n')].IndexOf("ITEM: "u8) is >= 0 and var item)
            {
                lines.Advance(item, 0);
                values.Clear();
                warn($"{path}: the frame at step {header.Step} is cut off by another in line {lines.Line + 1}, so it "
                    + "is left out");
                return;
            }
            lines.Next(out text, out length);
            rows += ReadRow(text, length, first: rows == 0) ? 1 : 0;
        }
        ended = header is null || rows < header.Rows;
        if (!ended)
            (returns, reached) = (returns + (header!.Step <= reached ? 1 : 0), header.Step);
        else if (reached == long.MinValue)
            throw lines!.Error("holds no whole frame of a LAMMPS dump local; give --links a dump of bonds");
        else if (begun)
            warn($"{path}: the last frame is cut off, so it is left out");
    }

    /// <summary>False for a blank line.</summary>
    private bool ReadRow(ReadOnlySpan<byte> text, int length, bool first)
    {
        int before = values.Count;
        for (int at = Fields.SkipBlanks(text, 0); text[at] != '\n'; at = Fields.SkipBlanks(text, at))
        {
            int end = Fields.Real(text, at, out double value);
            // An energy may be nan.
            values.Add(end == Fields.Bad ? double.NaN : value);
            at = end == Fields.Bad ? Fields.Skip(text, at) : end;
        }
        int count = values.Count - before;
        width = width == 0 && first ? count : width;
        return count == 0 || count == width ? count > 0
            : throw lines.ErrorInLine(
                $"the row {LineReader.Quote(text[..length])} should have {width} columns; repair or remove the frame");
    }

    private BondColumns Infer(Snapshot at)
    {
        int every = 1 + values.Count / width / RowsToJudgeBy;
        List<double[]> rows = [.. values.Chunk(width).Where((_, row) => row % every == 0)];
        // Without a data file, any other id may be an atom that was not dumped.
        int Number(long id) => NumberOf(id) is >= 0 and var known ? known : data is null && id > 0 ? particles.Count : -1;
        string[] types = [.. particles.Bonds.TypeNames.SelectMany(names => names), .. linkTypes];
        return BondColumns.Of(header!.Columns.Length == width ? header.Columns : [], rows, Number, at, types)
            ?? throw lines.Error(
            "no two of its columns hold the ids of bonded atoms; dump btype batom1 batom2 of compute property/local, "
                + "from this run");
    }

    private int NumberOf(long id) =>
        particles.PlaceOf(id) is >= 0 and var place ? place : data?.NumberOfMissing(id, particles) ?? -1;

    private int Require(double id)
    {
        if (!double.IsInteger(id) || id < 1 || data is not null && NumberOf((long)id) < 0)
            throw lines.Error(
                $"at step {header!.Step} a bond names the atom {id}, which the run does not have; give this run's bonds");
        return NumberOf((long)id) is >= 0 and var known ? known
            : strangers.TryAdd((long)id, particles.Count + strangers.Count) ? particles.Count
                + strangers.Count - 1 : strangers[(long)id];
    }
}
