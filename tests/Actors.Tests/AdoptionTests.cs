using PercolationActors.Scheduling;

namespace PercolationActors.Actors.Tests;

public sealed class AdoptionTests
{
    [Theory]
    [InlineData("collect = 100", true)]
    [InlineData("collect = 200", true)]
    [InlineData("collect = 50", false)]
    [InlineData("collect = 100\ntrajectory_every = 10", false)]
    public void A_worker_keeps_its_task_across_a_restart_unless_it_would_run_too_far_or_miss_frames(string edit, bool kept)
    {
        var lease = Report(ScheduleOf("collect = 100"), freeCores: 1).Start.Single().Lease;

        var orders = Report(ScheduleOf(edit), freeCores: 0, new TaskReport(lease, 0.1, 0));

        Assert.Equal(kept, orders.Drop.IsEmpty);
    }

    private static Schedule ScheduleOf(string collect)
    {
        var schedule = new Schedule(TimeSpan.FromMinutes(1), firstAttempt: 0);
        schedule.Add(new ScheduledTask(Given.Plan("collect = 100", collect).Foreseen[0], 0, hasCheckpoint: false));
        return schedule;
    }

    private static Orders Report(Schedule schedule, int freeCores, params TaskReport[] held) =>
        schedule.Answer(new NodeReport("node", "node", 1, 1, freeCores, long.MaxValue, [.. held]), Phase.Running, TimeSpan.Zero);
}
