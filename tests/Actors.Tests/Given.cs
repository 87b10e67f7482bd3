using PercolationActors.Actors.Campaigns;
using PercolationActors.Actors.Work;
using PercolationActors.Storage.Campaigns;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Tests;

/// <summary>Campaigns and states for the tests of the pure decisions.</summary>
internal static class Given
{
    public const string Text = """
        seed = 1
        methods = ["md"]
        [system]
        binding = "homo"
        box = 20
        binding_energy = 8
        [species.A]
        sequence = "(L2 S)4"
        count = [10, 20, 30]
        [md]
        time_step = 0.005
        equilibrate = 100
        collect = 100
        replicas = 2
        """;

    public static Plan Plan(string old = "seed", string edited = "seed") =>
        new(CampaignFile.Parse(Text.Replace(old, edited, StringComparison.Ordinal), "test.toml"));

    public static CampaignState After(this CampaignState state, ICampaignCommand command) =>
        state.Decide(command).Aggregate(state, (before, happened) => before.Apply(happened));

    public static AcceptCampaign Accept(Plan plan, bool retryFailed = false) => new(plan.Campaign, retryFailed, []);

    public static Part PartOf(SimulationWork work) => new(work.Part, work.Md.Samples, new LogEntry("log", 0, 1), new LogEntry("log", 1, 1));

    public static CampaignState Finished(Plan plan) => CampaignState.Empty.After(Accept(plan))
        .After(new RecordParts([.. plan.Missing(CampaignState.Empty).Cast<SimulationWork>().Select(PartOf)]));
}
