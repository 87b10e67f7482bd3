using PercolationActors.Storage.Campaigns;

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

    public static Plan AllMethods(string graph = "", string old = "seed", string edited = "seed") => new(CampaignFile.Parse(
        $"{Text}\n[graph]\n{graph}".Replace("\"md\"", "\"md\", \"rgg\", \"rg\", \"theory\"", StringComparison.Ordinal)
            .Replace(old, edited, StringComparison.Ordinal), "test.toml"));

    public static CampaignState After(this CampaignState state, ICampaignCommand command) =>
        state.Decide(command).Aggregate(state, (before, happened) => before.Apply(happened));

    public static AcceptCampaign Accept(Plan plan, bool retryFailed = false) => new(plan.Campaign, retryFailed, []);

    public static Part PartOf(SimulationWork work) =>
        new(
            work.Part, work.Md.Samples, new LogEntry("log", 0, 1), new LogEntry("log", 1, 1),
            new Measured(0.001 * work.Md.Samples, 2, 0));

    /// <summary>After the tasks that can run now.</summary>
    public static CampaignState AfterRound(this CampaignState state, Plan plan) =>
        state
            .After(Accept(plan))
            .After(
                new RecordParts([
                    .. plan.Missing(state)
                        .SelectMany(work =>
                            work is SimulationWork md
                                ? [PartOf(md)]
                                : work.Parts().Select(id => new Part(id, id.Count, new LogEntry("log", 0, 1), null, null))),
                ]));

    public static CampaignState Finished(Plan plan) => CampaignState.Empty.AfterRound(plan).AfterRound(plan);
}
