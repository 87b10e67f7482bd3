using PercolationActors.Model.Chains;

namespace PercolationActors.Kernels.Preparation;

/// <summary>
/// The start-up schedule: the repulsion's soft core shrinks stage by stage until overlaps are gone, and plain WCA then
/// settles. Bonds and angles act in full throughout. The stage follows from the step, so a start-up can be resumed.
/// </summary>
internal sealed class PushOff
{
    private const int SoftStages = 30, HardStages = 10, StageSteps = 100;

    // Two beads on top of each other cost about 2 kT at the first, and over 500 kT at the last.
    private const double FirstCore = 1.08, LastCore = 0.78;

    private readonly double timeStep;
    private readonly int slowdown;

    public PushOff(PolymerSystem system)
    {
        // Bonds round a crowded core are stretched until they are very stiff, and so are angles of a large k_a.
        slowdown = system.Species.Any(s => s.Count > 0 && s.Arms > 12) ? 3 : 1;
        timeStep = Math.Min(0.004 / slowdown, 0.2 / Math.Sqrt(1 + system.Stiffness));
    }

    public long Steps => (SoftStages + HardStages) * StageSteps * slowdown;

    /// <summary>The first step after this one at which the stage may change.</summary>
    public static long EndOfStage(long step) => (step + 1) / StageSteps * StageSteps;

    public Stage StageAt(long step)
    {
        double progress = (double)((step + Steps) / StageSteps) / (SoftStages * slowdown);

        // Squared, to spend most of the time where the barrier is a few kT and chains can still slip through each other.
        double core = progress < 1 ? FirstCore + (LastCore - FirstCore) * progress * progress : 0;
        return new Stage(timeStep, Friction: 2, core, WellsOn: false);
    }
}
