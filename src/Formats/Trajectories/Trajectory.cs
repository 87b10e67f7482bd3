using PercolationActors.Formats.Lammps;

namespace PercolationActors.Formats.Trajectories;

/// <summary>One run's frames, each of them once, with what a data file and a dump of bonds add to them.</summary>
public sealed class Trajectory : IDisposable
{
    private const int MostWarnings = 20;

    private readonly FileSeries files;
    private readonly ReadOptions options;
    private readonly Action<string> warn;
    private readonly Repeats repeats = new();
    private readonly DataFile? data;
    private readonly BondDump? links;
    private readonly Particles first;
    private ITrajectoryReader reader;
    private int file, warnings;
    private long repeated, unmatched, framesWithBonds;
    private (long Step, double? Time) kept;
    private bool begun, ended;

    public Trajectory(FileSeries files, ReadOptions options, Action<string> warn)
    {
        (this.files, this.options, this.warn) = (files, options, warn);
        reader = TrajectoryFiles.Open(files.Paths[0], options.Walls, Pass);
        try
        {
            first = reader.Particles;
            data = options.Topology is { } topology ? DataFile.Read(topology, Pass) : null;
            Particles = data?.Complete(first, Warn) ?? first;
            if (Particles.Types is null)
                throw new InputException($"{files.Name}: has no particle types; give the data file with --topology");
            links = options.Links is { } path ? new BondDump(path, Particles, data, options.LinkTypes, Pass) : null;
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    public Particles Particles { get; }

    /// <summary>Whether the frames so far all have the bonds of a data file, or of the first of them.</summary>
    public bool HasFixedBonds => framesWithBonds < 2;

    public double Progress => (file + reader.Progress) / files.Paths.Count;

    /// <summary>Passes over a frame. False after the last.</summary>
    public bool Skip()
    {
        // The first is read, to know a restart from the very beginning by.
        Frame? start = null;
        while (FromAnyFile(() => begun ? reader.Skip() : (start = reader.Read())?.Step) is { } step)
        {
            begun = true;
            if (repeats.Judge(step, start?.Positions) != Repeats.Verdict.Repeat)
                return true;
            repeated++;
        }
        return false;
    }

    /// <inheritdoc cref="ITrajectoryReader.Read"/>
    public Frame? Read(bool images = false)
    {
        while (FromAnyFile(() => reader.Read(images)) is { } frame)
        {
            bool repeat = repeats.Judge(frame.Step, frame.Positions) == Repeats.Verdict.Repeat;
            var bonds = links is null || repeat ? frame.Bonds : links.Read(frame, repeats.Resets);
            // Frames that are written again have earlier times, but those must fit their steps.
            repeats.BreakIsDue |= repeat ? frame.Step == kept.Step && frame.Time != kept.Time : frame.Time < kept.Time;
            if (repeat)
                repeated++;
            else if (links is not null && bonds is null)
                unmatched++;
            else
            {
                bool afterBreak = repeats.BreakIsDue;
                (repeats.BreakIsDue, kept, begun) = (false, (frame.Step, frame.Time), true);
                framesWithBonds += bonds is not null || file > 0 && reader.Particles.Bonds.Count > 0 ? 1 : 0;
                var types = frame.Types ?? (file > 0 ? reader.Particles.Types : null);
                return frame with
                {
                    AfterBreak = afterBreak,
                    Bonds = bonds ?? (file > 0 && reader.Particles.Bonds.Count > 0 ? reader.Particles.Bonds : null),
                    Types = types is null ? null : data?.Labelled(types) ?? types,
                };
            }
        }
        WarnOfLeftOut();
        return null;
    }

    public void Dispose()
    {
        reader.Dispose();
        links?.Dispose();
    }

    private void WarnOfLeftOut()
    {
        if (!ended && repeated > 0)
            Warn($"left out {repeated:N0} {(repeated == 1 ? "frame that repeats" : "frames that repeat")} earlier "
                + "ones, as after a restart");
        if (!ended && unmatched > 0)
            Warn($"left out {unmatched:N0} frame(s) whose steps were not found in {options.Links}; dump both at the same steps");
        ended = true;
    }

    private T? FromAnyFile<T>(Func<T?> take)
    {
        var taken = take();
        for (; taken is null && file + 1 < files.Paths.Count; taken = take())
        {
            reader.Dispose();
            reader = TrajectoryFiles.Open(files.Paths[++file], options.Walls, Pass);
            var next = reader.Particles;
            if (next.Count != first.Count || Enumerable.Range(0, first.Count).Any(i => next.IdOf(i) != first.IdOf(i)))
                throw new InputException(
                    $"{files.Paths[file]}: has other atoms than {files.Paths[0]}; dump a fixed group of atoms");
        }
        return taken;
    }

    private void Warn(string message) => Pass($"{files.Name}: {message}");

    private void Pass(string message)
    {
        if (++warnings <= MostWarnings)
            warn(message + (warnings == MostWarnings ? " (further warnings about this file are not shown)" : ""));
    }
}
