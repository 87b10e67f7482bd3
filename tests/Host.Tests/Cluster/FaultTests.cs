namespace PercolationActors.Host.Tests.Cluster;

public sealed class FaultTests
{
    [Fact(Explicit = true), Trait("Speed", "Slow")]
    public async Task Workers_and_the_coordinator_may_be_killed()
    {
        using var cluster = new TestCluster(TestCluster.ManyTasks);
        var (killed, leaving) = (cluster.Worker(), cluster.Worker());
        await killed.SaysAsync("Looking for");
        await leaving.SaysAsync("Looking for");
        var coordinator = cluster.Coordinator();
        await coordinator.SaysAsync("has joined", times: 2);
        await cluster.CheckpointAsync(coordinator);

        killed.Kill();
        await cluster.CheckpointAsync(coordinator);
        leaving.Send(Signal.Terminate);
        (await leaving.ExitAsync()).Expect(75);
        await coordinator.SaysAsync($":{leaving.Id} has left");

        Percolate[] all = [cluster.Worker(), cluster.Worker()];
        foreach (var worker in all)
            await coordinator.SaysAsync($":{worker.Id} has joined");
        await cluster.CheckpointAsync(coordinator);
        Array.ForEach(all, worker => worker.Kill());
        foreach (var worker in all.Append(killed))
            await coordinator.SaysAsync($":{worker.Id}; its tasks go on");

        var last = cluster.Worker();
        await cluster.CheckpointAsync(coordinator);
        coordinator.Kill();
        await cluster.FinishAsync(cluster.Coordinator(), last);
    }

    [Fact(Explicit = true), Trait("Speed", "Slow")]
    public async Task A_frozen_worker_wakes_after_its_task_has_moved_on()
    {
        using var cluster = new TestCluster(TestCluster.OneTask);
        var (coordinator, frozen) = (cluster.Coordinator(), cluster.Worker());
        await cluster.CheckpointAsync(coordinator);
        frozen.Freeze();
        var other = cluster.Worker();
        await coordinator.SaysAsync($":{frozen.Id}; its tasks go on");
        await cluster.CheckpointAsync(coordinator);

        frozen.Wake();

        await cluster.FinishAsync(coordinator, other);
    }

    [Fact]
    public async Task Long_orders_arrive_and_a_small_worker_gets_none()
    {
        string campaign = Campaigns.Graphs("{ from = 0.0001, to = 0.3, points = 2500 }", realizations: 2)
            .Replace("\"rgg\", \"rg\", \"theory\"", "\"rg\"", StringComparison.Ordinal)
            .Replace("2000", "30", StringComparison.Ordinal);
        using var cluster = new TestCluster(campaign);
        var (coordinator, small) = (cluster.Coordinator(), cluster.Worker(options: ["--memory", "1K"]));
        await coordinator.SaysAsync("too little for any waiting task");
        Assert.Equal(0, Results.Status(cluster.Out)?.Done ?? 0);

        await cluster.FinishAsync(coordinator, cluster.Worker(), small);
    }
}
