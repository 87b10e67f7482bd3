using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using PercolationActors.Actors;
using PercolationActors.Actors.Cluster;
using PercolationActors.Scheduling;

namespace PercolationActors.Host.Tests.Cluster;

/// <summary>Workers that stay and misbehave, and tasks that do. They need no server, but take too long for every day.</summary>
[Trait("Needs", "Services")]
public sealed class BadNodeTests
{
    private static readonly CancellationToken Cancel = TestContext.Current.CancellationToken;

    public BadNodeTests() => Services.RequireRoot();

    [Fact]
    public async Task A_worker_that_fails_every_task_is_dismissed_and_named_and_fails_no_point()
    {
        using var cluster = new TestCluster(Campaigns.Small(collect: 100, replicas: 6));
        var coordinator = cluster.Coordinator();
        var faulty = cluster.FaultyWorkerAsync(Cancel);
        await coordinator.WaitUntilAsync(() => Results.Status(cluster.Out)?.FaultyWorkers is [{ Dismissed: false }]);

        await cluster.FinishAsync(cluster.Worker(), coordinator);

        var dismissal = await Assert.ThrowsAsync<WorkerDismissedException>(() => faulty);
        Assert.Contains("fails tasks that other workers run", dismissal.Message, StringComparison.Ordinal);
        Assert.Contains($":{Environment.ProcessId} is dismissed",
            (await Percolate.RunAsync("status", cluster.Out)).Expect(0).Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_task_whose_workers_all_die_is_set_aside_and_the_rest_finish()
    {
        // The one with 8,000 chains is the longest, and so goes first to each new worker.
        string campaign =
            Campaigns.Small("[4, 12, 8000]", collect: 100).Replace("box = 12", "box = 60", StringComparison.Ordinal);
        using var cluster = new TestCluster(campaign, "node-silence = 2s") { CheckpointEvery = "1h" };
        var coordinator = cluster.Coordinator();

        for (int killed = 1; killed <= 4; killed++)
        {
            var worker = cluster.Worker();
            await coordinator.WaitUntilAsync(() => Results.Status(cluster.Out)?.Tasks.Any(task =>
                task.Label.EndsWith("=8000", StringComparison.Ordinal)
                    && task.Worker.EndsWith($":{worker.Id}", StringComparison.Ordinal)) == true);
            worker.Kill();
            await coordinator.SaysAsync($":{worker.Id}; its tasks go on");
        }

        (await cluster.Worker().ExitAsync()).Expect(0);
        (await coordinator.ExitAsync()).Expect(1);
        Assert.Equal([["done", null], ["done", null], ["failed", true]], Results.Query(cluster.Out,
            "select status, if(status = 'failed', message like '4 workers in a row died%', null) from points order by n_b"));
    }

    [Fact]
    public async Task Four_long_tasks_spread_over_four_workers_that_come_one_by_one()
    {
        using var cluster = new TestCluster(Campaigns.Small("12", collect: 1e6, replicas: 4)) { CheckpointEvery = "1h" };
        var coordinator = cluster.Coordinator();
        Percolate Worker() => cluster.Start([], ["worker", "--join", cluster.Address, "--cores", "4", .. cluster.Network]);
        Worker();
        await coordinator.WaitUntilAsync(() => Results.Status(cluster.Out) is { Running: 4, BeadStepsPerSecond: > 0 });

        Percolate[] later = [Worker(), Worker(), Worker()];

        await coordinator.WaitUntilAsync(() => Results.Status(cluster.Out)?.Workers.Count(worker => worker.Tasks == 1) == 4);
        Assert.True(Results.SavedSteps(cluster.Out) > 0 && later.All(worker => !worker.HasExited));
    }

    [Fact]
    public async Task An_automatic_search_with_everything_killed_at_random_gives_a_lone_run_s_tables()
    {
        using var cluster = new TestCluster(
            Campaigns.Automatic(
                "precision = 0.07\n[search]\nvary = 'system.binding_energy'\nbetween = [3, 7]\ntolerance = 0.1\nscan = 3"));
        Percolate Start(int slot) => slot == 0 ? cluster.Coordinator() : cluster.Worker();
        Percolate[] slots = [Start(0), Start(1), Start(2)];
        var random = new Random(1);

        foreach (int slot in Enumerable.Range(0, 6).Select(kill => kill % 3).OrderBy(_ => random.Next()))
        {
            await cluster.CheckpointAsync(slots[0]);
            slots[slot].Kill();
            slots[slot] = Start(slot);
        }

        await cluster.FinishAsync(slots[0]);
        Assert.InRange(Results.Single<long>(cluster.Out, "select count(*) from points"), 4, 40);
    }

    [Fact]
    public async Task Two_hundred_workers_checkpoint_at_once_within_the_coordinator_s_bound()
    {
        const int Workers = 200, Megabytes = 4;
        using var cluster =
            new TestCluster(Campaigns.Small("12", replicas: Workers), "node-silence = 5m, transfer-memory = 32MiB");
        var coordinator = cluster.Coordinator();
        var options = cluster.Options;
        var link = new RemoteLink([Endpoint.Parse(cluster.Address)], new(options), options.Credentials, Product.Version,
            new TestCluster.Silence());
        using var over = CancellationTokenSource.CreateLinkedTokenSource(Cancel);
        var connection = link.MaintainAsync(TimeSpan.FromMinutes(5), over.Token);
        var leases = new List<Lease>();
        for (long sequence = 0; leases.Count < Workers; sequence++)
        {
            var report = new NodeReport($"{leases.Count}", "worker", sequence, 1, 1, long.MaxValue, []);
            if (await link.AskAsync(report, Cancel) is Orders { Start: [var start] })
                leases.Add(start.Lease);
            else
                await Task.Delay(50, Cancel);
        }
        long Peak() => Process.GetProcessById(coordinator.Id).PeakWorkingSet64 >> 20;
        long before = Peak();
        byte[] checkpoint = new byte[Megabytes << 20];

        await Task.WhenAll(leases.Select(lease =>
            new Actors.Nodes.TaskClient(link, lease, Cancel).UploadAsync(UploadKind.Checkpoint, checkpoint)));

        TestContext.Current.TestOutputHelper!.WriteLine($"The peak rose from {before} to {Peak()} MiB.");
        Assert.Equal(Workers, Directory.GetFiles(Path.Combine(cluster.Out, "state/checkpoints"), "*.checkpoint").Length);
        Assert.InRange(Peak() - before, 0, 2 * 32 + 200);
        await over.CancelAsync();
        await connection;
    }

    [Theory]
    [InlineData(3, null)]
    [InlineData(5, "it does not use TLS")]
    public async Task A_coordinator_that_hangs_up_as_it_dies_is_not_taken_for_one_without_TLS(int hangUps, string? expected)
    {
        using var cluster = new TestCluster(Campaigns.Small());
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var address = Endpoint.Parse($"{listener.LocalEndpoint}");

        var explaining = TlsDiagnosis.ExplainAsync(address, cluster.Options.Credentials, Cancel);
        for (int n = 0; n < hangUps; n++)
            (await listener.AcceptSocketAsync(Cancel)).Dispose();
        listener.Stop();

        Assert.Equal(expected, (await explaining)?.Split('.')[0]);
    }

    [Fact]
    public async Task A_campaign_runs_on_a_mount_that_has_no_locks()
    {
        using var cluster = new TestCluster(Campaigns.Small());
        string journal = Path.Combine(cluster.Out, "state/journal.sqlite");
        // As a kill leaves it.
        Directory.CreateDirectory(journal + ".lock");

        Services.Run(
        [
            "strace", "-f", "--seccomp-bpf", "-o", "/dev/null", "-P", journal, "-e", "trace=fcntl,flock",
            "-e", "inject=fcntl,flock:error=ENOSYS", .. Percolate.CommandLine, "run", cluster.File, "--out", cluster.Out,
        ]);

        Assert.False(Directory.Exists(journal + ".lock"));
        await cluster.FinishAsync();
    }

    [Fact]
    public async Task A_worker_that_starts_after_the_end_does_not_wait_for_a_coordinator()
    {
        using var cluster = new TestCluster(Campaigns.Small());
        (await Percolate.RunAsync("run", cluster.File, "--out", cluster.Out)).Expect(0);

        var outcome = await cluster.Worker(options: ["--results", cluster.Out]).ExitAsync();

        Assert.Contains("The campaign has ended", outcome.Expect(0).Error, StringComparison.Ordinal);
    }
}
