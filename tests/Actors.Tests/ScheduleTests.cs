using PercolationActors.Scheduling;

namespace PercolationActors.Actors.Tests;

public sealed class ScheduleTests
{
    private const long FirstAttempt = 1000;

    private readonly Schedule schedule = new(TimeSpan.FromMinutes(1), FirstAttempt);
    private readonly List<WorkItem> work = [.. Given.Plan().Missing(CampaignState.Empty)];
    private long sequence;

    public ScheduleTests() => work.ForEach(item => schedule.Add(new ScheduledTask(item, 0, hasCheckpoint: false)));

    [Fact]
    public void The_longest_tasks_go_first() =>
        Assert.Equal([30, 30, 20], Report("a", freeCores: 3).Start.Select(start => ((SimulationWork)start.Work).System.Chains));

    [Fact]
    public void A_node_gets_only_what_fits_its_memory()
    {
        var start = Assert.Single(Report("a", freeCores: 4, memory: work.Min(item => Footprint.Of(item).MemoryBytes)).Start);

        Assert.Equal(10, ((SimulationWork)start.Work).System.Chains);
    }

    [Fact]
    public void Orders_that_never_arrived_are_given_again()
    {
        var lost = Report("a").Start[0].Lease;

        var again = Report("a").Start[0].Lease;

        Assert.Equal(lost.TaskId, again.TaskId);
        Assert.Null(schedule.Find(lost));
    }

    [Fact]
    public void An_overtaken_report_changes_nothing()
    {
        var lease = Report("a").Start[0].Lease;
        sequence = 0;

        Assert.Empty(Report("a").Start);
        Assert.NotNull(schedule.Find(lease));
    }

    [Fact]
    public void A_silent_nodes_task_moves_on_and_its_attempt_is_stale()
    {
        var first = Report("a").Start[0].Lease;

        Assert.Single(schedule.DropNodesSilentSince(TimeSpan.FromSeconds(1)).Silent);
        var second = Report("b").Start[0].Lease;

        Assert.Equal(first.TaskId, second.TaskId);
        Assert.Equal([first], Report("a", freeCores: 0, held: first).Drop);
        Assert.Null(schedule.Find(first));
    }

    [Fact]
    public void A_task_begun_under_an_earlier_coordinator_is_kept()
    {
        var old = new Lease(work[0].Id, FirstAttempt - 1);

        Assert.Empty(Report("a", freeCores: 0, held: old).Drop);
        Assert.DoesNotContain(Report("b", freeCores: 9).Start, start => start.Work.Id == old.TaskId);
    }

    private Orders Report(string node, int freeCores = 1, long memory = long.MaxValue, params Lease[] held) =>
        schedule.Answer(
            new NodeReport(
                node, node, ++sequence, Cores: 4, freeCores, memory,
                [.. held.Select(lease => new TaskReport(lease, 0.5, 0))]),
            Phase.Running, TimeSpan.Zero);
}
