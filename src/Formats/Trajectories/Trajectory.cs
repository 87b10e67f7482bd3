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
    private long repeated, unmatched;
    private double? lastTime;
    private bool ended;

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

    /// <summary>Whether the bonds are a data file's, and so the same in every frame.</summary>
    public bool HasFixedBonds => links is null && first.Bonds.TypeNames.Length == 0;

    public double Progress => (file + reader.Progress) / files.Paths.Count;

    /// <summary>Passes over a frame. False after the last.</summary>
    public bool Skip()
    {
        while (FromAnyFile(() => reader.Skip()) is { } step)
        {
            links?.Pass(step);
            if (repeats.Judge(step, at: null) != Repeats.Verdict.Repeat)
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
            var bonds = links is null ? frame.Bonds : links.Read(frame);
            if (repeats.Judge(frame.Step, frame.Positions) == Repeats.Verdict.Repeat)
                repeated++;
            else if (links is not null && bonds is null)
                unmatched++;
            else
            {
                bool afterBreak = repeats.BreakIsDue || frame.Time < lastTime;
                (repeats.BreakIsDue, lastTime) = (false, frame.Time);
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
            Warn($"left out {unmatched:N0} frame(s) whose steps are not in {options.Links}; dump atoms and bonds equally often");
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
