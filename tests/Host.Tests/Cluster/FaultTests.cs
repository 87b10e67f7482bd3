namespace PercolationActors.Host.Tests.Cluster;

public sealed class FaultTests
{
    [Fact]
    public async Task Workers_and_the_coordinator_may_be_killed()
    {
        using var site = new Site(Site.ManyTasks);
        var (killed, leaving) = (site.Worker(), site.Worker());
        await killed.SaysAsync("Looking for");
        await leaving.SaysAsync("Looking for");
        var coordinator = site.Coordinator();
        await coordinator.SaysAsync("has joined", times: 2);
        await site.CheckpointAsync(coordinator);

        killed.Kill();
        await site.CheckpointAsync(coordinator);
        leaving.Send(Signal.Terminate);
        (await leaving.ExitAsync()).Expect(75);
        await coordinator.SaysAsync($":{leaving.Id} has left");

        Percolate[] all = [site.Worker(), site.Worker()];
        foreach (var worker in all)
            await coordinator.SaysAsync($":{worker.Id} has joined");
        await site.CheckpointAsync(coordinator);
        Array.ForEach(all, worker => worker.Kill());
        foreach (var worker in all.Append(killed))
            await coordinator.SaysAsync($":{worker.Id}; its tasks go on");

        var last = site.Worker();
        await site.CheckpointAsync(coordinator);
        coordinator.Kill();
        await site.FinishAsync(site.Coordinator(), last);
    }

    [Fact]
    public async Task A_frozen_worker_wakes_after_its_task_has_moved_on()
    {
        using var site = new Site(Site.OneTask);
        var (coordinator, frozen) = (site.Coordinator(), site.Worker());
        await site.CheckpointAsync(coordinator);
        frozen.Freeze();
        var other = site.Worker();
        await coordinator.SaysAsync($":{frozen.Id}; its tasks go on");
        await site.CheckpointAsync(coordinator);

        frozen.Wake();

        await site.FinishAsync(coordinator, other);
    }

    [Fact]
    public async Task Long_orders_arrive_and_a_small_worker_gets_none()
    {
        string campaign = Campaigns.Graphs("{ from = 0.0001, to = 0.3, points = 2500 }", realizations: 2)
            .Replace("\"rgg\", \"rg\", \"theory\"", "\"rg\"", StringComparison.Ordinal)
            .Replace("2000", "30", StringComparison.Ordinal);
        using var site = new Site(campaign);
        var (coordinator, small) = (site.Coordinator(), site.Worker(options: ["--memory", "1K"]));
        await coordinator.SaysAsync("too little for any waiting task");
        Assert.Equal(0, Results.Status(site.Out)?.Done ?? 0);

        await site.FinishAsync(coordinator, site.Worker(), small);
    }
}
