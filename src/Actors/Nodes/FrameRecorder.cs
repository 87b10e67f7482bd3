using PercolationActors.Formats.Gsd;
using PercolationActors.Kernels;

namespace PercolationActors.Actors.Nodes;

/// <summary>
/// Takes a simulation's trajectory frames, and follows its chains between them. It looks at fixed steps only, so that images
/// do not depend on how the run is cut into blocks.
/// </summary>
/// <param name="heads">From the checkpoint, whose own step's frame is on disk already.</param>
internal sealed class FrameRecorder(SimulationWork work, Simulation simulation, long[] heads)
{
    private readonly long stepsBetweenLooks = ChainHeads.StepsBetweenLooks(work.System.Box, work.Md.TimeStep);

    public long[] Heads { get; private set; } = heads;

    /// <summary>A frame that must be sent before the simulation goes on or is saved.</summary>
    public TrajectoryFrame? Due { get; set; }

    /// <summary>Advances by at most that many steps, and tells by how many.</summary>
    public int Advance(int most)
    {
        long stop = NextStop();
        int steps = (int)(Math.Min(simulation.Step + most, stop) - simulation.Step);
        simulation.Advance(steps);
        if (simulation.Step == stop)
        {
            var positions = simulation.Snapshot();
            Heads = ChainHeads.Follow(Heads, simulation.Topology, positions);
            if (work.Md.HasFrameAt(stop))
                Due = new TrajectoryFrame(stop, positions, Heads) { Partners = simulation.Bonds() ?? [] };
        }
        return steps;
    }

    /// <summary>The next step at which the simulation must pause.</summary>
    private long NextStop()
    {
        if (work.Md.TrajectoryEvery is null)
            return long.MaxValue;
        long first = work.Md.StepOfFrame(0), since = simulation.Step - first;
        long NextMultiple(long interval) => (since / interval + 1) * interval;
        return since < 0 ? first : first + Math.Min(NextMultiple(work.Md.StepsPerFrame), NextMultiple(stepsBetweenLooks));
    }
}
