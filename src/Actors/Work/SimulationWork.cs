using PercolationActors.Kernels;
using PercolationActors.Model;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Chains;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Work;

/// <summary>One replica of one system's molecular dynamics.</summary>
internal sealed record SimulationWork(string Label, PartId Part, PolymerSystem System, MdSettings Md, ulong Seed)
    : WorkItem($"{Part.Key}-{Part.First}", System.Id, Label)
{
    /// <summary>Leaves out <c>collect</c> and <c>replicas</c>, which may grow.</summary>
    public static string KeyOf(string systemId, MdSettings md, long seed) =>
        ContentId.Of($"md {systemId} {seed} {md.TimeStep:R} {md.Friction:R} {md.EquilibrateSteps} {md.StepsPerSample}");

    public static ulong SeedOf(string systemId, long seed, int replica) => ContentId.Seed($"md {systemId} {seed} {replica}");

    public override IEnumerable<PartId> Parts() => [Part];

    public double BeadSteps() => (double)System.Beads * (Trajectory.StartUpSteps(System) + Md.TotalSteps);

    public override double Cost() => BeadSteps() * 1e-9 * (6 + 30 * System.Beads / System.Volume);

    // Beside the engine: the analysis's copy of the beads, and a checkpoint on its way.
    public override long MemoryBytes() => Trajectory.MemoryBytes(System) + 4 * Checkpoint.EstimateBytes(System.Beads, Md.Samples);

    public double ProgressAt(long step)
    {
        long startUp = Trajectory.StartUpSteps(System);
        return Math.Clamp((double)(step + startUp) / (Md.TotalSteps + startUp), 0, 1);
    }
}
