using PercolationActors.Formats.Gsd;
using PercolationActors.Kernels;
using PercolationActors.Storage.State;

namespace PercolationActors.Scheduling;

/// <summary>What a task takes of a machine. For a simulation that depends on the engine and on the stored formats.</summary>
/// <param name="DiskBytes">What it leaves, stored and as tables.</param>
/// <param name="UsefulThreads">The most cores from which it gains.</param>
public readonly record struct Footprint(long MemoryBytes, long DiskBytes, int UsefulThreads)
{
    /// <summary>About the most that the checkpoint holds from which it goes on.</summary>
    public static long CheckpointBytes(WorkItem work) =>
        work is SimulationWork md ? Checkpoint.EstimateBytes(md.System.Beads, md.Samples) : 0;

    public static Footprint Of(WorkItem work)
    {
        if (work is not SimulationWork { System: var system, Md: var md, Samples: var samples })
            return new(((BatchWork)work).MemoryBytes(), ((BatchWork)work).DiskBytes(), UsefulThreads: 1);
        // An automatic run stores each length that it is judged at.
        int[] stored = md.IsAutomatic ? [.. Interim.Lengths(md).TakeWhile(length => length <= samples)] : [samples];
        long frames = md.Frames * samples / md.Samples;
        return new(
            // Beside the engine: the analysis's copy of the beads, and a checkpoint or a frame on its way.
            Simulation.MemoryBytes(system) + 4 * Checkpoint.EstimateBytes(system.Beads, md.Samples)
                + TrajectoryFile.EstimateBytes(system.Beads, Math.Min(md.Frames, 1), md.Catalyst),
            stored.Sum(length => Checkpoint.EstimateBytes(system.Beads, 2 * length)) + Checkpoint.EstimateBytes(0, samples)
                + TrajectoryFile.EstimateBytes(system.Beads, frames, md.Catalyst),
            Simulation.UsefulThreads(system));
    }
}
