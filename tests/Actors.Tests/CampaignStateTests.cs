using CsCheck;

namespace PercolationActors.Actors.Tests;

public sealed class CampaignStateTests
{
    [Fact]
    public void A_dropped_method_is_named_and_not_the_key_that_went_with_it()
    {
        Plan PlanOf(string methods, string graph) => Given.Plan("[\"md\"]", $"[{methods}]\ngraph = {{ p = 0.2{graph} }}");
        var state = Given.Finished(PlanOf("'rg', 'theory'", ", realizations = 30"));

        var refusal = Assert.Throws<InputException>(() => state.After(Given.Accept(PlanOf("'theory'", ""))));

        Assert.Contains("methods no longer includes rg", refusal.Message, StringComparison.Ordinal);
    }

    private static readonly Plan Plan = Given.Plan();
    private static readonly CampaignState Finished = Given.Finished(Plan);

    [Fact]
    public void A_finished_campaign_has_no_work_and_no_new_event()
    {
        Assert.Empty(Plan.Missing(Finished));
        Assert.Equal(3, Plan.Settled(Finished).Count());
        Assert.Empty(
            Finished.Decide(
                Given.Accept(Given.Plan("count = [10, 20, 30]", "count = { from = 10, to = 30, step = 10 } # the same"))));
    }

    [Theory]
    [InlineData("[10, 20, 30]", "[10, 15, 20, 30]", 2)]
    [InlineData("replicas = 2", "replicas = 3", 3)]
    [InlineData("collect = 100", "collect = 200", 6)]
    [InlineData("box = 20", "box = [20, 25]", 6)]
    public void Growth_runs_only_what_is_new(string old, string edited, int tasks)
    {
        var grown = Given.Plan(old, edited);

        Assert.Equal(tasks, grown.Missing(Finished.After(Given.Accept(grown))).Count());
    }

    [Theory]
    [InlineData("seed = 1", "seed = 2", "seed was 1 and is now 2")]
    [InlineData("0.005", "0.004", "md.time_step")]
    [InlineData("equilibrate = 100", "equilibrate = 50", "md.equilibrate")]
    [InlineData("collect = 100", "collect = 50", "md.collect")]
    [InlineData("replicas = 2", "replicas = 1", "md.replicas")]
    [InlineData("[10, 20, 30]", "[10, 30]", "species.A.count no longer includes 20")]
    [InlineData("(L2 S)4", "(L3 S)4", "species.A.sequence")]
    [InlineData("binding_energy = 8", "binding_energy = 9", "system.binding_energy")]
    public void Other_edits_are_refused_by_name_once_there_are_results(string old, string edited, string cause)
    {
        var edit = Given.Accept(Given.Plan(old, edited));

        Assert.Contains(cause, Assert.Throws<InputException>(() => Finished.Decide(edit)).Message, StringComparison.Ordinal);
        Assert.IsType<CampaignAccepted>(Assert.Single(CampaignState.Empty.After(Given.Accept(Plan)).Decide(edit)));
    }

    [Theory]
    [InlineData("collect = 100", "collect = 1000000")]
    [InlineData("replicas = 2", "replicas = 200")]
    public void A_value_raised_by_mistake_can_be_put_back(string old, string edited)
    {
        var huge = Given.Plan(old, edited);
        var state = Finished.After(Given.Accept(huge));

        state = state.After(Given.Accept(Plan) with { CheckpointSteps = new() { [huge.Missing(state).First().Id] = 1_000_000 } });

        Assert.Equal(3, Plan.Settled(state).Count());
    }

    [Fact]
    public void A_checkpoint_is_work_worth_guarding()
    {
        var begun = CampaignState.Empty.After(Given.Accept(Plan));
        var edit = Given.Accept(Given.Plan("0.005", "0.004")) with
        {
            CheckpointSteps = new() { [Plan.Missing(begun).First().Id] = 5 },
        };

        Assert.Throws<InputException>(() => begun.Decide(edit));
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, CampaignState.Tries)]
    public void A_task_that_keeps_failing_is_set_aside_until_failures_are_retried(bool certain, int tries)
    {
        var state = CampaignState.Empty;
        var work = Plan.Missing(state).First();

        for (int i = 0; i < tries; i++)
        {
            Assert.Contains(Plan.Missing(state), missing => missing.Id == work.Id);
            state = state.After(new RecordFailure(work, "why", certain));
        }

        Assert.Equal(5, Plan.Missing(state).Count());
        Assert.Equal(6, Plan.Missing(state.After(Given.Accept(Plan, retryFailed: true))).Count());
    }

    [Fact]
    public void However_parts_overlap_each_replica_is_stored_once_or_is_a_gap() =>
        Gen.Select(Gen.Int[0, 30], Gen.Int[1, 10])
            .Array[0, 12]
            .Check(stretches =>
            {
                var state = CampaignState.Empty.Apply(
                    new PartsStored([
                        .. stretches.Select(s => new Part(
                            new PartId("key", s.Item1, s.Item2, "point"), s.Item2, new LogEntry("log", 0, 1), null, null)),
                    ]));

                var stored = state.PartsOf("key", int.MaxValue)
                    .SelectMany(part => Enumerable.Range(part.Id.First, part.Id.Count));
                var missing = state
                    .Gaps("key", 40)
                    .SelectMany(gap => gap.Split(7))
                    .SelectMany(gap => Enumerable.Range(gap.First, gap.Count));
                Assert.Equal(Enumerable.Range(0, 40), stored.Concat(missing).Order());
            });
}
