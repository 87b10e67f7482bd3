using Microsoft.Win32.SafeHandles;

namespace PercolationActors.Formats.Gsd;

/// <summary>One replica's GSD file. Its bytes depend only on the frames that it holds, not on how they came there.</summary>
/// <param name="fence">Throws if this process may no longer write.</param>
public sealed class TrajectoryFile(string path, PolymerSystem system, MdSettings md, Action fence, Action<string> warn)
{
    private readonly Topology topology = Topology.Of(system);

    /// <summary>
    /// Bonds and angles once; positions, images and remainders in each frame, with its share of the indexes. With partners, the
    /// bonds are in each frame too.
    /// </summary>
    public static long EstimateBytes(long beads, long frames, bool withPartners) =>
        frames == 0 ? 0 : (long)Math.Min(1e15, 32.0 * beads + frames * (withPartners ? 43.0 * beads + 1600 : 30.0 * beads + 800));

    /// <summary>Drops any frames at or after this one's step, and adds it. It is on disk when this returns.</summary>
    /// <exception cref="InvalidDataException">The frame is not one of this simulation.</exception>
    public void Put(TrajectoryFrame frame)
    {
        var at = frame.Positions;
        if (!md.HasFrameAt(frame.Step) || at.Box != system.Cell || frame.Heads.Length != 3 * topology.Chains
            || at.X.Length != topology.Beads || at.Y.Length != topology.Beads || at.Z.Length != topology.Beads
            || 2 * frame.Partners.Length > system.StickersOn(Side.A) + system.StickersOn(Side.B))
        {
            throw new InvalidDataException($"the trajectory frame of step {frame.Step} does not belong to this simulation");
        }
        GsdChunk[] once = HoomdChunks.Of(topology, md.Catalyst), each = HoomdChunks.Of(frame, md, topology);
        var layout = new GsdLayout(once, each);
        long? last = frame.Step == md.StepOfFrame(0) ? null : TryAppend(layout, frame.Step, each);
        if (last is null)
            GsdAppender.Create(path, layout, once, each, fence);
        if (frame.Step - (last ?? md.EquilibrateSteps) != md.StepsPerFrame)
            warn($"{path}: frames before step {frame.Step} are missing, as the file was moved or damaged. "
                + "To get them, run into a new folder.");
    }

    /// <summary>Drops the frames that a run with a longer <c>collect</c> left beyond this one's end.</summary>
    public void Finish()
    {
        if (!File.Exists(path))
            return;
        var shape = new TrajectoryFrame(0, new Snapshot(system.Cell, [], [], []), []);
        using var file = Open();
        var layout = new GsdLayout(HoomdChunks.Of(topology, md.Catalyst), HoomdChunks.Of(shape, md, topology));
        var appender = new GsdAppender(file, layout, fence);
        if (appender.TryOpen() && appender.FramesBefore(md.TotalSteps + 1) is > 0 and var frames)
            appender.Keep(frames);
    }

    /// <summary>The step of the frame that it follows; null if there is none to follow.</summary>
    private long? TryAppend(GsdLayout layout, long step, GsdChunk[] frame)
    {
        if (!File.Exists(path))
            return null;
        using (var file = Open())
        {
            var appender = new GsdAppender(file, layout, fence);
            if (appender.TryOpen())
            {
                long frames = appender.FramesBefore(step);
                if (frames == 0)
                    return null;
                appender.Keep(frames);
                appender.Append(frame);
                return appender.StepOf(frames - 1);
            }
        }
        fence();
        File.Move(path, path + ".damaged", overwrite: true);
        return null;
    }

    private SafeFileHandle Open()
    {
        fence();
        return File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
    }
}
