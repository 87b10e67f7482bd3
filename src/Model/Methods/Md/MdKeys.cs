namespace PercolationActors.Model.Methods.Md;

public static class MdKeys
{
    public static readonly Section Section = new("md");

    private static readonly Allowed Duration = new(0, Limits.Steps, AboveMin: true);

    public static readonly Key Precision = new(Section, "precision", Dependents.None, Edit.Free,
        "an [automatic run](equilibrium.md) ends when the error of `spanning` is at most this, and that of p at most half of "
        + "this, relative")
    { Numbers = new(0.0001, 1), Default = 0.05 };

    public static readonly Key Longest = new(Section, "longest", Dependents.None, Edit.Raise,
        "the most time that a replica of an automatic run may take; it then ends as `not_converged`")
    { Numbers = Duration, Default = 50_000L, CutsWork = (campaign, done) => done.Outruns(campaign.Md!) };

    public static readonly Key Equilibrate = new(Section, "equilibrate", Dependents.Md, Edit.Raise,
        "time before sampling. Give both this and `collect` for a run of fixed length, or neither for an automatic one")
    { Numbers = new(0, Limits.Steps), CutsWork = (_, done) => done.HasSimulated };

    public static readonly Key Collect = new(Section, "collect", Dependents.None, Edit.Raise,
        "time spent sampling; at least `sample_every`")
    { Numbers = Duration, CutsWork = (campaign, done) => done.Outruns(campaign.Md!) };

    public static readonly Key Catalyst = new(Section, "catalyst", Dependents.Md, Edit.FixedOnceSimulated,
        "[speeds up binding](equilibrium.md#the-catalyst), at the price of its kinetics; in automatic runs the default is true")
    { Default = false };

    public static readonly Key TimeStep = new(Section, "time_step", Dependents.Md, Edit.FixedOnceSimulated,
        "a step too long makes a point fail")
    { Numbers = new(0, 1, AboveMin: true), Default = 0.005 };

    public static readonly Key Friction = new(Section, "friction", Dependents.Md, Edit.FixedOnceSimulated,
        "0 switches the thermostat off; with the catalyst the default is 0.1")
    { Numbers = new(0, 10_000), Default = 1L };

    public static readonly Key SampleEvery = new(Section, "sample_every", Dependents.Md, Edit.FixedOnceSimulated,
        "at least `time_step`; with the catalyst the default is 5")
    { Numbers = Duration, Default = 25L };

    public static readonly Key Replicas = new(Section, "replicas", Dependents.None, Edit.Raise, "independent runs of each system")
    { Numbers = new(1, 10_000, Whole: true), Default = 1L, CutsWork = (campaign, done) => done.Replicas > campaign.Md!.Replicas };

    public static readonly Key TrajectoryEvery = new(Section, "trajectory_every", Dependents.None, Edit.FixedOnceSimulated,
        "time between frames of a [GSD trajectory](gsd.md), from `time_step` to the time collected; by default there is none")
    { Numbers = Duration };
}
