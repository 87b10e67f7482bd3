using System.Runtime.CompilerServices;
using PercolationActors.Formats.Text;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Formats.Lammps;

/// <summary>Streams a LAMMPS text dump. Its particles are the atoms of its first frame, by ascending id.</summary>
public sealed class DumpReader : ITrajectoryReader
{
    private readonly string path;
    private readonly Action<string> warn;
    private readonly Axes walls;
    private readonly LineReader lines;
    private readonly DumpRows rows;
    private readonly AtomIds ids;
    private readonly bool[] placed;

    // Of the first frame.
    private readonly long[] typeKeys;
    private DumpColumns? columns;
    private DumpHeader? unread;
    private long? lastStep;
    private bool ended, moleculesChanged;

    public DumpReader(string path, Action<string> warn, Axes walls = Axes.None)
    {
        (this.path, this.warn, this.walls) = (path, warn, walls);
        lines = new LineReader(path);
        rows = new DumpRows(lines);
        try
        {
            unread = NextFrame(parse: true, images: true)
                ?? throw lines.Error("holds no whole frame of a LAMMPS text dump; give a dump with at least one");
            if (lines.LastLineCompleted)
                Warn("its only frame ends without a line break; if the file was cut off there, its last number is wrong");
            if (unread.Units is not (null or "lj"))
                Warn($"its units are {ErrorText.Excerpt(unread.Units)}, not lj; the bond distance and the results are "
                    + "in those units");
            ids = new AtomIds([.. rows.Rows.ToArray().Select(row => row.Id)], lines);
            (placed, typeKeys) = (new bool[ids.Count], ByAtom(row => row.Type));
            Particles = new(ids.Count)
            {
                Ids = ids,
                Types = columns!.TypeColumns.Length > 0 ? TypesOf(typeKeys) : null,
                Molecules = columns.HasMolecules ? ByAtom(row => row.Molecule) : null,
            };
        }
        catch
        {
            lines.Dispose();
            throw;
        }
    }

    public Particles Particles { get; }

    public double Progress => ended ? 1 : lines.Progress;

    public Frame? Read(bool images = false) => Take(parse: true, images) is { } header ? InIdOrder(header) : null;

    public long? Skip() => Take(parse: false, images: false)?.Step;

    public void Dispose() => lines.Dispose();

    private DumpHeader? Take(bool parse, bool images)
    {
        var header = unread ?? NextFrame(parse, images);
        unread = null;
        return header is null || header.Rows == ids.Count ? header : throw lines.Error(
            $"the number of atoms changes from {ids.Count:N0} to {header.Rows:N0} at step {header.Step}; "
                + "dump a fixed group of atoms, without dump_modify thresh or region");
    }

    private DumpHeader? NextFrame(bool parse, bool images)
    {
        while (!ended)
        {
            var header = DumpHeader.Read(lines, out bool begun);
            if (header is not null && parse)
            {
                if (columns is null || !columns.Names.AsSpan().SequenceEqual(header.Columns))
                    columns = DumpColumns.Of(header.Columns, lines);
                header = header with { Cell = (columns.IsPlane ? header.Cell.AsPlane() : header.Cell).WithWalls(walls) };
            }
            var end = header is null ? FrameEnd.CutOff
                : parse ? rows.Read(header, columns!, first: lastStep is null, images)
                : rows.Skip(header.Rows);
            if (end == FrameEnd.Whole)
            {
                lastStep = header!.Step;
                return header;
            }
            ended = end == FrameEnd.CutOff;
            if (!ended)
                Warn($"the frame at step {header!.Step} is cut off by another in line {lines.Line + 1}, so it is left out");
            else if ((begun || lines.IsCutOff) && lastStep is not null)
                Warn($"the last frame is cut off, so it is left out; the last whole frame is at step {lastStep}");
        }
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Frame InIdOrder(DumpHeader header)
    {
        long[]? molecules = columns!.HasMolecules ? Particles.Molecules : null;
        bool retyped = false, moved = false;
        uint[] x = new uint[ids.Count], y = new uint[ids.Count], z = new uint[ids.Count];
        Array.Clear(placed);
        foreach (ref readonly var row in rows.Rows)
        {
            int i = ids.PlaceOf(row.Id);
            if (i < 0 || placed[i])
            {
                throw lines.Error($"at step {header.Step}, atom {row.Id} " + (i < 0
                    ? "is not one of the first frame's; dump a fixed group of atoms"
                        : "appears twice; repair or remove the frame"));
            }
            retyped |= typeKeys[i] != row.Type;
            moved |= molecules is not null && molecules[i] != row.Molecule;
            (placed[i], x[i], y[i], z[i]) = (true, row.X, row.Y, row.Z);
        }
        if (moved && !moleculesChanged)
            Warn($"molecule ids change at step {header.Step}; those of the first frame are used");
        moleculesChanged |= moved;
        var images = rows.Images.IsEmpty ? null : new Image[ids.Count];
        for (int row = 0; images is not null && row < images.Length; row++)
            images[ids.PlaceOf(rows.Rows[row].Id)] = rows.Images[row];
        return new Frame(header.Step, header.Time, header.Cell, new Snapshot(header.Cell.Box, x, y, z))
        {
            Images = images,
            Types = retyped && columns.TypeColumns.Length > 0 ? TypesOf(ByAtom(row => row.Type)) : null,
        };
    }

    private long[] ByAtom(Func<DumpRow, long> column)
    {
        long[] values = new long[ids.Count];
        foreach (var row in rows.Rows)
            values[ids.PlaceOf(row.Id)] = column(row);
        return values;
    }

    private ParticleTypes TypesOf(long[] keys) => ParticleTypes.From(keys, key => rows.TypeNames.GetValueOrDefault(key, [""]));

    private void Warn(string message) => warn($"{path}: {message}");
}
