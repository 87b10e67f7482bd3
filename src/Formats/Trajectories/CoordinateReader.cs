using PercolationActors.Formats.Text;

namespace PercolationActors.Formats.Trajectories;

/// <summary>Streams a binary file of boxes and coordinates alone, whose particles a data file must describe.</summary>
internal abstract class CoordinateReader(string path, Action<string> warn, Axes walls) : ITrajectoryReader
{
    private readonly UnpackedFile file = new(path);
    private bool ended;

    public Particles Particles { get; private set; } = new(0);

    public double Progress => ended ? 1 : file.Progress;

    /// <summary>Those that have been passed.</summary>
    protected long Frames { get; private set; }

    public Frame? Read(bool images = false)
    {
        if (Next() is not { } stored)
            return null;
        var cell = stored.Cell();
        if (!cell.HasVolume)
            throw Error($"frame {Frames - 1} has no box, or one without volume. Write the file with its unit cell");
        return cell.WithWalls(walls).FrameOf(stored.Step, stored.Time, stored.Coordinates(), images) ?? throw Error(
            $"in frame {Frames - 1} a position is not finite, or nowhere near the box. The simulation may have blown up");
    }

    public long? Skip() => Next()?.Step;

    public void Dispose() => file.Dispose();

    /// <summary>Reads what comes before the first frame's coordinates, at least as far as the number of atoms.</summary>
    public ITrajectoryReader Open()
    {
        try
        {
            int count = ReadStart();
            Particles = count is > 0 and <= Lammps.AtomIds.Limit ? new(count)
                : throw Damaged($"it claims {count:N0} atoms, and the limit is {Lammps.AtomIds.Limit:N0}");
            return this;
        }
        catch (Exception error) when (error is EndOfStreamException or InputException)
        {
            Dispose();
            throw error as InputException ?? Error("holds no whole frame");
        }
    }

    protected abstract int ReadStart();

    protected abstract StoredFrame ReadFrame();

    /// <exception cref="EndOfStreamException">The file ends first.</exception>
    protected byte[] Bytes(long count) => count < 0 || count > Array.MaxLength
        ? throw Damaged($"frame {Frames} claims a part of {count:N0} bytes")
        : file.ReadBlock((int)count) ?? throw new EndOfStreamException();

    protected InputException Error(string problem) => new($"{path}: {problem}.");

    protected InputException Damaged(string problem) => Error($"is damaged: {problem}. Copy or write it again");

    private StoredFrame? Next()
    {
        if (ended)
            return null;
        long start = file.Position;
        try
        {
            var stored = ReadFrame();
            Frames++;
            return stored;
        }
        catch (EndOfStreamException)
        {
            ended = true;
            if (file.Position > start || file.IsCutOff)
                warn($"{path}: frame {Frames} is cut off or still being written; using the {Frames} whole frame(s) before it.");
            return null;
        }
    }

    /// <summary>The box and the coordinates are decoded only for a frame that is not skipped.</summary>
    /// <param name="Coordinates">x, y and z of each atom in turn.</param>
    protected sealed record StoredFrame(long Step, double? Time, Func<Cell> Cell, Func<float[]> Coordinates);
}
