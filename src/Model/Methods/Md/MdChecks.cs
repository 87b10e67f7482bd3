namespace PercolationActors.Model.Methods.Md;

public static class MdChecks
{
    /// <summary>The first key that does not fit the others, and why.</summary>
    public static (Key Key, string Problem)? Fault(MdSettings md)
    {
        string LessThanAStep(double time) => $"{time} is less than one step; give at least time_step, which is {md.TimeStep}";
        if (md.IsGiven(MdKeys.Equilibrate) != md.IsGiven(MdKeys.Collect))
        {
            var (missing, given) = md.IsAutomatic ? (MdKeys.Collect, MdKeys.Equilibrate) : (MdKeys.Equilibrate, MdKeys.Collect);
            return (missing,
                $"missing; add a line such as {missing.Name} = 5000 under [md], or remove {given.Name} for an automatic run");
        }
        if (!md.IsAutomatic && new[] { MdKeys.Precision, MdKeys.Longest }.FirstOrDefault(md.IsGiven) is { } idle)
            return (idle, "is for automatic runs; remove it, or remove equilibrate and collect");
        if (md.Friction == 0 && (md.Catalyst || md.IsAutomatic))
            return (MdKeys.Friction, "automatic runs and the catalyst need the thermostat; give more than 0, or remove the line");
        var length = md.IsAutomatic ? MdKeys.Longest : MdKeys.Collect;
        double equilibrate = md[MdKeys.Equilibrate] ?? 0;
        if (md.Collect < md.SampleEvery)
            return (length,
                $"{md.Collect} is too short for one sample; give at least sample_every, which is {md.SampleEvery}");
        if (md.SampleEvery < md.TimeStep)
            return (MdKeys.SampleEvery, LessThanAStep(md.SampleEvery));
        // In doubles, since the settings' own step counts overflow beyond these limits.
        if ((equilibrate + md.Collect) / md.TimeStep is > Limits.Steps and var steps)
        {
            return (equilibrate > md.Collect ? MdKeys.Equilibrate : length,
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
            : md.Frames == 0 && md.IsAutomatic
                ? $"{every} gives no frame, since frames begin at {md.TimeAt(md.StepOfFrame(0))}; raise longest to that"
            : md.Frames == 0 ? $"{every} gives no frame; give at most the time collected, "
                + $"which is {md.TimeAt(md.TotalSteps - md.EquilibrateSteps)}"
            : md.Frames > Limits.Samples
                ? $"{every} gives {md.Frames:N0} frames a replica, above the limit of {Limits.Samples:N0}; write them less often"
            : null;
        return problem is null ? null : (MdKeys.TrajectoryEvery, problem);
    }
}
