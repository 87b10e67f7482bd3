namespace PercolationActors.Testing;

/// <summary>Takes md campaigns through their plans without actors or files, and keeps their results as a folder would.</summary>
/// <param name="simulate">Gives a task's samples from the replica's start.</param>
internal sealed class MemoryFolder(Func<SimulationWork, PartResult> simulate)
{
    private readonly List<PartResult> results = [];

    public CampaignState State { get; private set; } = CampaignState.Empty;

    /// <summary>All that has been run, in order.</summary>
    public List<SimulationWork> Tasks { get; } = [];

    public PointResult[] Finish(Campaign campaign)
    {
        var plan = new Plan(campaign);
        Apply(new AcceptCampaign(campaign, RetryFailed: false, []));
        while (plan.Missing(State).FirstOrDefault() is SimulationWork work)
        {
            Tasks.Add(work);
            results.Add(simulate(work));
            var entry = new LogEntry("memory", results.Count - 1, 1);
            Apply(new RecordParts([work.Describe(work.Part, results[^1], entry, entry)]));
        }
        return [.. plan.Settled(State).Select(point => Method.Md.Summarize(point, part => results[(int)part.Result.Offset]))];
    }

    private void Apply(ICampaignCommand command) =>
        State = State.Decide(command).Aggregate(State, (state, happened) => state.Apply(happened));
}
