using System.Runtime.CompilerServices;
using PercolationActors.Formats.Text;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Formats.Lammps;

/// <summary>Streams a LAMMPS text dump. Its particles are the atoms of its first frame, by ascending id.</summary>
public sealed class DumpReader : ITrajectoryReader
{
    private const int MostWarnings = 20;

    private readonly string path;
    private readonly Action<string> warn;
    private readonly LineReader lines;
    private readonly DumpRows rows;
    private readonly DumpAtoms atoms;
    private readonly bool[] placed;
    private DumpColumns? columns;
    private DumpHeader? unread;
    private long? lastStep;
    private int warnings;
    private bool ended, moleculesChanged;

    /// <param name="topologyPath">A data file that gives bonds, and the molecule ids and types that the dump lacks.</param>
    public DumpReader(string path, string? topologyPath, Action<string> warn)
    {
        (this.path, this.warn) = (path, warn);
        lines = new LineReader(path);
        rows = new DumpRows(lines);
        try
        {
            unread = NextFrame(parse: true)
                ?? throw lines.Error("holds no whole frame of a LAMMPS text dump; give a dump with at least one");
            if (lines.LastLineCompleted)
                Warn("its only frame ends without a line break; if the file was cut off there, its last number is wrong");
            atoms = new DumpAtoms(rows, columns!, lines);
            placed = new bool[atoms.Ids.Count];
            Particles = atoms.Describe(topologyPath is null ? null : DataFile.Read(topologyPath, warn), Warn);
            if (unread.Units is not (null or "lj"))
                Warn($"its units are {ErrorText.Excerpt(unread.Units)}, not lj; "
                    + "the bond distance and the results are in those units");
        }
        catch
        {
            lines.Dispose();
            throw;
        }
    }

    public Particles Particles { get; }

    public double Progress => ended ? 1 : lines.Progress;

    public Frame? Read() => Take(parse: true) is { } header ? new Frame(header.Step, header.Time, InIdOrder(header)) : null;

    public bool Skip() => Take(parse: false) is not null;

    public void Dispose() => lines.Dispose();

    private DumpHeader? Take(bool parse)
    {
        var header = unread ?? NextFrame(parse);
        unread = null;
        if (header is not null && header.Atoms != atoms.Ids.Count)
        {
            throw lines.Error(
                $"the number of atoms changes from {atoms.Ids.Count:N0} to {header.Atoms:N0} at step {header.Step}; "
                    + "dump a fixed group of atoms, without dump_modify thresh or region");
        }
        return header;
    }

    /// <summary>Passes the next whole frame whose step is a new one.</summary>
    private DumpHeader? NextFrame(bool parse)
    {
        long repeats = 0;
        DumpHeader? found = null;
        while (!ended && found is null)
        {
            var header = DumpHeader.Read(lines, out bool begun);
            bool repeat = header?.Step <= lastStep;
            var end = header is null ? FrameEnd.CutOff
                : parse && !repeat ? rows.Read(header, ColumnsOf(header), first: lastStep is null)
                : rows.Skip(header.Atoms);
            ended = end == FrameEnd.CutOff;
            if (ended && begun && lastStep is not null)
                warn($"{path}: the last frame is cut off, so it is left out; the last whole frame is at step {lastStep}");
            else if (end == FrameEnd.Torn)
                Warn($"the frame at step {header!.Step} is cut off by another in line {lines.Line + 1}, so it is left out");
            else if (end == FrameEnd.Whole && repeat)
                repeats++;
            else if (end == FrameEnd.Whole)
                found = header;
        }
        if (repeats > 0)
        {
            Warn($"left out {repeats:N0} {(repeats == 1 ? "frame that repeats" : "frames that repeat")} steps up to {lastStep}, "
                + "as a restarted run does; if reset_timestep was used instead, split the file there");
        }
        lastStep = found?.Step ?? lastStep;
        return found;
    }

    private DumpColumns ColumnsOf(DumpHeader header) =>
        columns is not null && columns.Names.AsSpan().SequenceEqual(header.Columns)
            ? columns
            : columns = DumpColumns.Of(header.Columns, lines);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Snapshot InIdOrder(DumpHeader header)
    {
        var (ids, types, molecules) = (atoms.Ids, atoms.TypeKeys, columns!.HasMolecules ? atoms.Molecules : null);
        bool typed = types is not null && columns.TypeColumn == atoms.TypeColumn, moved = false;
        uint[] x = new uint[ids.Count], y = new uint[ids.Count], z = new uint[ids.Count];
        Array.Clear(placed);
        foreach (ref readonly var row in rows.Rows)
        {
            int i = ids.PlaceOf(row.Id);
            if (i < 0 || placed[i] || typed && types![i] != row.Type)
                throw Changed(header.Step, row.Id, i);
            moved |= molecules is not null && molecules[i] != row.Molecule;
            (placed[i], x[i], y[i], z[i]) = (true, row.X, row.Y, row.Z);
        }
        if (moved && !moleculesChanged)
            Warn($"molecule ids change at step {header.Step}; the chains stay those of the first frame");
        moleculesChanged |= moved;
        return new Snapshot(header.Cell.Box, x, y, z);
    }

    private Model.InputException Changed(long step, long id, int place) => lines.Error($"at step {step}, atom {id} " + (
        place < 0 ? "is not one of the first frame's; dump a fixed group of atoms"
        : placed[place] ? "appears twice; repair or remove the frame"
        : "has another type than in the first frame; give a dump in which stickers keep their types"));

    private void Warn(string message)
    {
        if (++warnings <= MostWarnings)
            warn($"{path}: {message}" + (warnings == MostWarnings ? " (further warnings about this file are not shown)" : ""));
    }
}
