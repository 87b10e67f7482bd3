namespace PercolationActors.Model.Methods.Md;

public static class MdKeys
{
    public static readonly Section Section = new("md");

    private static readonly Allowed Duration = new(0, Limits.Steps, AboveMin: true);

    public static readonly Key TimeStep = new(Section, "time_step", Dependents.Md, Edit.FixedOnceSimulated,
        "a step too long makes a point fail")
    { Numbers = new(0, 1, AboveMin: true), Default = 0.005 };

    public static readonly Key Friction = new(Section, "friction", Dependents.Md, Edit.FixedOnceSimulated,
        "0 switches the thermostat off")
    { Numbers = new(0, 10_000), Default = 1L };

    public static readonly Key Equilibrate = new(Section, "equilibrate", Dependents.Md, Edit.FixedOnceSimulated,
        "time before sampling")
    { Numbers = new(0, Limits.Steps), Example = "5000" };

    public static readonly Key Collect = new(Section, "collect", Dependents.None, Edit.Raise,
        "time spent sampling; at least `sample_every`")
    { Numbers = Duration, Example = "5000", CutsWork = (campaign, done) => done.Outruns(campaign.Md!) };

    public static readonly Key SampleEvery = new(Section, "sample_every", Dependents.Md, Edit.FixedOnceSimulated,
        "at least `time_step`")
    { Numbers = Duration, Default = 25L };

    public static readonly Key Replicas = new(Section, "replicas", Dependents.None, Edit.Raise, "independent runs of each system")
    { Numbers = new(1, 10_000, Whole: true), Default = 1L, CutsWork = (campaign, done) => done.Replicas > campaign.Md!.Replicas };

    public static readonly Key TrajectoryEvery = new(Section, "trajectory_every", Dependents.None, Edit.FixedOnceSimulated,
        "time between frames of a [GSD trajectory](gsd.md), from `time_step` to `collect`; by default there is none")
    { Numbers = Duration };
}
