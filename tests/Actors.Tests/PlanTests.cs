using PercolationActors.Model.Methods.Theory;

namespace PercolationActors.Actors.Tests;

public sealed class PlanTests
{
    [Fact]
    public void Graphs_wait_for_md_and_take_its_p_and_size()
    {
        var plan = Given.AllMethods();
        Assert.All(plan.Missing(CampaignState.Empty), work => Assert.IsType<SimulationWork>(work));

        var graphs = plan.Missing(CampaignState.Empty.AfterRound(plan)).OfType<GraphWork>().ToList();

        Assert.Equal([1.64 * 2, null], graphs.Select(work => work.Spec.Cutoff).Distinct());
        Assert.Equal([0.004], graphs.SelectMany(work => work.Readings).Select(reading => reading.P).Distinct());
        Assert.Equal(12, plan.Settled(Given.Finished(plan)).Count());
    }

    [Theory]
    [InlineData("", 9)]
    [InlineData("p = 0.2", 0)]
    public void Raising_collect_redoes_the_rows_whose_inputs_it_changes(string graph, int redone)
    {
        var longer = Given.AllMethods(graph, "collect = 100", "collect = 200");

        var afterMd = Given.Finished(Given.AllMethods(graph)).AfterRound(longer);

        Assert.Equal(redone, longer.Missing(afterMd).Count());
    }

    [Fact]
    public void A_failed_simulation_fails_the_rows_that_need_it()
    {
        var plan = Given.AllMethods();
        var state = CampaignState.Empty.After(
            new RecordFailure(plan.Missing(CampaignState.Empty).First(), "blew up", Certain: true));

        var failed = plan.Settled(state.AfterRound(plan)).Where(point => point.Failure is not null).ToList();

        Assert.Equal(4, failed.Count);
        Assert.All(failed, point => Assert.EndsWith("blew up", point.Failure, StringComparison.Ordinal));
    }

    [Fact]
    public void One_task_serves_every_p_and_every_key_that_the_graph_ignores()
    {
        var plan = Given.AllMethods(
            "p = { from = 0.01, to = 0.5, points = 50 }\ncutoff = 4",
            "binding_energy = 8",
            "binding_energy = [7, 8, 9]");

        var graphs = plan.Foreseen.OfType<GraphWork>().ToList();

        Assert.Equal(2 * 3, graphs.Count);
        Assert.All(graphs, work => Assert.Equal((20, 50 + 1), (work.Count, work.Readings.Length)));
    }

    [Fact]
    public void Theory_needs_no_more_memory_for_more_chains_than_it_has_sizes()
    {
        static long Bytes(int chains) =>
            new TheoryWork("", PaperSystems.Homo(chains, 1e4), [new("key", 0.1, "point")]).MemoryBytes();

        Assert.Equal(Bytes(1_000_000), Bytes(500_000_000));
    }

    [Fact]
    public void A_new_p_is_read_alone()
    {
        var state = Given.Finished(Given.AllMethods("p = [0.1, 0.3]\ncutoff = 4"));

        var readings = Given
            .AllMethods("p = [0.1, 0.2, 0.3]\ncutoff = 4")
            .Missing(state)
            .OfType<GraphWork>()
            .SelectMany(work => work.Readings);

        Assert.Equal([0.2], readings.Select(reading => reading.P).Distinct());
    }
}
