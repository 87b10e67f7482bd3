using PercolationActors.Model.Campaigns;

namespace PercolationActors.Storage.Campaigns;

/// <summary>Reads the <c>[md]</c> table.</summary>
internal static class MdReader
{
    public static MdSettings Read(Setting table)
    {
        var equilibrate = table.Required("equilibrate", "5000");
        var collect = table.Required("collect", "5000");
        var sampleEvery = table.Or("sample_every", 25L);
        var md = new MdSettings(
            table.Or("time_step", 0.005).Number(Limits.TimeStep),
            table.Or("friction", 1L).Number(Limits.Friction),
            equilibrate.Number(Limits.Equilibrate),
            collect.Number(Limits.Duration),
            sampleEvery.Number(Limits.Duration),
            (int)table.Or("replicas", 1L).Number(Limits.Replicas));

        if (md.Collect < md.SampleEvery)
            throw collect.Error(
                $"{md.Collect} is too short for one sample; give at least sample_every, which is {md.SampleEvery}");
        if (md.SampleEvery < md.TimeStep)
            throw sampleEvery.Error($"{md.SampleEvery} is less than one step; give at least time_step, which is {md.TimeStep}");
        // In doubles, since the settings' own step counts overflow beyond these limits.
        double steps = (md.Equilibrate + md.Collect) / md.TimeStep;
        if (steps > Limits.Steps)
        {
            throw (md.Equilibrate > md.Collect ? equilibrate : collect).Error(
                $"at time_step = {md.TimeStep} the run has {steps:G3} steps, above the limit of {Limits.Steps:N0}; shorten it");
        }
        double samples = Math.Floor(Math.Round(md.Collect / md.TimeStep) / md.StepsPerSample);
        if (samples > Limits.Samples)
        {
            throw sampleEvery.Error($"{md.SampleEvery} gives {samples:N0} samples a replica, " +
                $"above the limit of {Limits.Samples:N0}; sample less often");
        }
        return table["trajectory_every"] is { } every ? WithTrajectory(md, every) : md;
    }

    private static MdSettings WithTrajectory(MdSettings md, Setting setting)
    {
        double every = setting.Number(Limits.Duration);
        if (every < md.TimeStep)
            throw setting.Error($"{every} is less than one step; give at least time_step, which is {md.TimeStep}");
        md = md with { TrajectoryEvery = every };
        if (md.Frames == 0)
        {
            throw setting.Error($"{every} gives no frame; give at most the time collected, " +
                $"which is {md.TimeAt(md.TotalSteps - md.EquilibrateSteps)}");
        }
        return md.Frames <= Limits.Samples ? md : throw setting.Error(
            $"{every} gives {md.Frames:N0} frames a replica, above the limit of {Limits.Samples:N0}; write them less often");
    }
}
