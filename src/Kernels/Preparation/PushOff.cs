namespace PercolationActors.Kernels.Preparation;

/// <summary>
/// The start-up schedule: the repulsion's soft core shrinks stage by stage until overlaps are gone, and plain WCA then
/// settles. Bonds and angles act in full throughout. The stage follows from the step, so a start-up can be resumed.
/// </summary>
internal static class PushOff
{
    public const int Steps = MdSettings.StartUpSteps;

    private const int SoftStages = 30, StageSteps = 100;

    // Two beads on top of each other cost about 2 kT at the first, and over 500 kT at the last.
    private const double FirstCore = 1.08, LastCore = 0.78;

    /// <summary>The first step after this one at which the stage may change.</summary>
    public static long EndOfStage(long step) => (step + 1) / StageSteps * StageSteps;

    public static Stage StageAt(long step)
    {
        double progress = (double)((step + Steps) / StageSteps) / SoftStages;

        // Squared, to spend most of the time where the barrier is a few kT and chains can still slip through each other.
        double core = progress < 1 ? FirstCore + (LastCore - FirstCore) * progress * progress : 0;
        return new Stage(TimeStep: 0.004, Friction: 2, core, WellsOn: false);
    }
}
