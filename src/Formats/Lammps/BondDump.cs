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

    private const int RowsToJudgeBy = 2000;

    private readonly LineReader lines = new(path);
    private readonly List<double> values = [];

    // Atoms that neither the trajectory nor a data file has, by id.
    private readonly Dictionary<long, int> strangers = [];
    private readonly HashSet<string> listed = [.. linkTypes];
    private BondColumns? columns;
    private DumpHeader? header;
    private int width;
    private bool ended;

    // A step, and how often steps have failed to rise before it: of the trajectory, and of this file.
    private (int Run, long Step) wanted = (0, long.MinValue), reached = (0, long.MinValue);

    public void Dispose() => lines.Dispose();

    public void Pass(long step) => wanted = Next(wanted, step);

    /// <summary>Null if the file has no bonds for the frame's step.</summary>
    public Bonds? Read(Frame frame)
    {
        Pass(frame.Step);
        while (!ended && reached.CompareTo(wanted) < 0)
            ReadFrame();
        if (reached != wanted)
            return null;
        if (values.Count > 0)
            columns ??= Infer(frame.Positions);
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

    private static (int, long) Next((int Run, long Step) last, long step) => (last.Run + (step <= last.Step ? 1 : 0), step);

    /// <summary>The file may list only some types, such as the links. The others stay as the data file has them.</summary>
    private Bonds Unlisted(Bonds own)
    {
        listed.UnionWith(own.TypeNames.SelectMany(names => names));
        var start = particles.Bonds;
        bool[] known = start.Named(listed);
        return listed.Contains(Untyped) ? Bonds.None
            : new(start.EndsOf(known, marked: false), [.. start.Types.Where(type => !known[type])], start.TypeNames);
    }

    private void ReadFrame()
    {
        header = DumpHeader.Read(lines, out bool begun, local: true);
        values.Clear();
        int rows = 0;
        while (rows < header?.Rows && lines.Ahead(out int length) is var text && length > 0)
        {
            // A restarted run may begin its first frame in the middle of a row.
            if (text[..text.IndexOf((byte)'\n')].IndexOf("ITEM: "u8) is >= 0 and var item)
            {
                lines.Advance(item, 0);
                warn($"{path}: the frame at step {header.Step} is cut off by another in line {lines.Line + 1}, so it "
                    + "is left out");
                return;
            }
            lines.Next(out text, out length);
            rows += ReadRow(text, length, first: rows == 0) ? 1 : 0;
        }
        ended = header is null || rows < header.Rows;
        if (!ended)
            reached = Next(reached, header!.Step);
        else if (reached.Step == long.MinValue)
            throw lines.Error("holds no whole frame of a LAMMPS dump local; give --links a dump of bonds");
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
        // Gaps in the ids show that atoms are missing, which only a data file could confirm.
        bool partial = data is null && particles.IdOf(particles.Count - 1) > particles.Count;
        int Number(long id) => NumberOf(id) is >= 0 and var known ? known : partial && id > 0 ? particles.Count : -1;
        return BondColumns.Of(header!.Columns.Length == width ? header.Columns : [], rows, Number, at) ?? throw lines.Error(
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
