namespace PercolationActors.Model.Methods.Md;

public static class MdChecks
{
    /// <summary>The first key that does not fit the others, and why.</summary>
    public static (Key Key, string Problem)? Fault(MdSettings md)
    {
        string LessThanAStep(double time) => $"{time} is less than one step; give at least time_step, which is {md.TimeStep}";
        if (md.Collect < md.SampleEvery)
            return (MdKeys.Collect,
                $"{md.Collect} is too short for one sample; give at least sample_every, which is {md.SampleEvery}");
        if (md.SampleEvery < md.TimeStep)
            return (MdKeys.SampleEvery, LessThanAStep(md.SampleEvery));
        // In doubles, since the settings' own step counts overflow beyond these limits.
        if ((md.Equilibrate + md.Collect) / md.TimeStep is > Limits.Steps and var steps)
        {
            return (md.Equilibrate > md.Collect ? MdKeys.Equilibrate : MdKeys.Collect,
                $"at time_step = {md.TimeStep} the run has {steps:G3} steps, above the limit of {Limits.Steps:N0}; shorten it");
        }
        if (Math.Floor(Math.Round(md.Collect / md.TimeStep) / md.StepsPerSample) is > Limits.Samples and var samples)
        {
            return (MdKeys.SampleEvery,
                $"{md.SampleEvery} gives {samples:N0} samples a replica, "
                + $"above the limit of {Limits.Samples:N0}; sample less often");
        }
        string? problem = md.TrajectoryEvery is not { } every ? null
            : every < md.TimeStep ? LessThanAStep(every)
            : md.Frames == 0 ? $"{every} gives no frame; give at most the time collected, "
                + $"which is {md.TimeAt(md.TotalSteps - md.EquilibrateSteps)}"
            : md.Frames > Limits.Samples
                ? $"{every} gives {md.Frames:N0} frames a replica, above the limit of {Limits.Samples:N0}; write them less often"
            : null;
        return problem is null ? null : (MdKeys.TrajectoryEvery, problem);
    }
}
