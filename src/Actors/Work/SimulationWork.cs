using PercolationActors.Kernels;
using PercolationActors.Model;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Chains;
using PercolationActors.Formats.Gsd;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Work;

/// <summary>One replica of one system's molecular dynamics.</summary>
internal sealed record SimulationWork(string Label, PartId Part, PolymerSystem System, MdSettings Md, ulong Seed)
    : WorkItem(IdOf(Part), Label)
{
    public static string IdOf(PartId part) => $"{part.Key}-{part.First}";

    public static ulong SeedOf(PolymerSystem system, long seed, int replica) =>
        ContentId.Seed($"md {system.Id} {seed} {replica}");

    public override IEnumerable<PartId> Parts() => [Part];

    public double BeadSteps() => (double)System.Beads * (Simulation.StartUpSteps + Md.TotalSteps);

    public override double Cost() => BeadSteps() * 1e-9 * (6 + 30 * System.Beads / System.Volume);

    // Beside the engine: the analysis's copy of the beads, and a checkpoint or a frame on its way.
    public override long MemoryBytes() => Simulation.MemoryBytes(System) + 4 * Checkpoint.EstimateBytes(System.Beads, Md.Samples)
        + TrajectoryFile.EstimateBytes(System.Beads, Math.Min(Md.Frames, 1));

    public override int UsefulThreads() => Simulation.UsefulThreads(System);

    public override long DiskBytes() =>
        Checkpoint.EstimateBytes(System.Beads, 3 * Md.Samples) + TrajectoryFile.EstimateBytes(System.Beads, Md.Frames);

    public double ProgressAt(long step)
    {
        long startUp = Simulation.StartUpSteps;
        return Math.Clamp((double)(step + startUp) / (Md.TotalSteps + startUp), 0, 1);
    }
}
