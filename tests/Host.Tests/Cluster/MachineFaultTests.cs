using System.Text.RegularExpressions;

namespace PercolationActors.Host.Tests.Cluster;

[Trait("Needs", "Services")]
public sealed class MachineFaultTests
{
    [Fact]
    public async Task A_partition_heals_for_a_worker_that_dialled_a_second_address()
    {
        Services.RequireRoot();
        string head = $"percolate-{Environment.ProcessId}-head", node = $"percolate-{Environment.ProcessId}-node";
        static void Ip(string arguments) => Services.Run(["ip", .. arguments.Split(' ')]);
        Ip($"netns add {head}");
        Ip($"netns add {node}");
        try
        {
            Ip($"-n {head} link add wire type veth peer name wire netns {node}");
            foreach (var (space, address) in new[] { (head, "10.77.0.1"), (head, "10.77.0.3"), (node, "10.77.0.2") })
            {
                Ip($"-n {space} address add {address}/24 dev wire");
                Ip($"-n {space} link set wire up");
                Ip($"-n {space} link set lo up");
            }
            using var cluster = new TestCluster(TestCluster.ManyTasks);
            var coordinator = cluster.Coordinator("0.0.0.0:4053", ["ip", "netns", "exec", head]);
            var worker = cluster.Worker("10.77.0.3:4053", ["ip", "netns", "exec", node]);
            await cluster.CheckpointAsync(coordinator);

            Services.Run("ip", "netns", "exec", node, "nft", """
                add table inet cut
                add chain inet cut arriving { type filter hook input priority 0; policy drop; }
                add chain inet cut leaving { type filter hook output priority 0; policy drop; }
                """);
            await coordinator.SaysAsync("its tasks go on");
            await worker.SaysAsync("Lost the coordinator");
            Ip($"netns exec {node} nft delete table inet cut");

            await cluster.FinishAsync(coordinator, worker);
        }
        finally
        {
            Ip($"netns delete {head}");
            Ip($"netns delete {node}");
        }
    }

    [Fact]
    public async Task A_full_disk_stops_the_run_and_it_resumes_whole()
    {
        Services.RequireRoot();
        using var cluster = new TestCluster(TestCluster.ManyTasks);
        string disk = Directory.CreateDirectory(cluster.Out).FullName;
        Services.Run("mount", "-t", "tmpfs", "-o", "size=16k", "tmpfs", disk);
        try
        {
            // Each size fills at another write: the journal's first, a checkpoint, a result, a table.
            foreach (int kilobytes in new[] { 16, 32, 48, 64, 100, 200, 400 })
            {
                Services.Run("mount", "-o", $"remount,size={kilobytes}k", disk);
                var outcome = await Percolate.RunAsync("run", cluster.File, "--out", disk, "--checkpoint-every", "50ms");
                Assert.True(
                    Regex.IsMatch(outcome.Expect(1).Error, "error: .*(No space left|disk is full)"),
                    $"{kilobytes}k: {outcome.Error}");
            }
            Services.Run("mount", "-o", "remount,size=64m", disk);
            (await Percolate.RunAsync("run", cluster.File, "--out", disk)).Expect(0);
            await cluster.FinishAsync();
        }
        finally
        {
            Services.Run("umount", "--lazy", disk);
        }
    }

    [Fact]
    public async Task The_largest_checkpoints_cross_the_wire_while_every_core_is_busy()
    {
        Services.RequireRoot();
        const string Homo = """
            methods = ["md"]
            [system]
            binding = "homo"
            box = 80
            binding_energy = 12
            [species.A]
            sequence = "(L5 S)10 L5"
            count = 4600
            [md]
            equilibrate = 1e5
            collect = 1e5
            replicas = 2
            """;
        using var cluster = new TestCluster(Homo, timeOuts: "node-silence = 10s") { CheckpointEvery = "1s" };
        // Pinned to one core, which two simulations and the coordinator must share.
        string[] pinned =
        [
            "taskset", "--cpu-list", File.ReadLines("/proc/self/status")
                .Single(line => line.StartsWith("Cpus_allowed_list", StringComparison.Ordinal))
                .Split('\t', '-', ',')[1],
        ];
        var coordinator = cluster.Coordinator(launcher: pinned);
        Percolate Worker() => cluster.Start(pinned, ["worker", "--join", cluster.Address, "--cores", "2", .. cluster.Network]);
        var first = Worker();
        for (int i = 0; i < 4; i++)
            await cluster.CheckpointAsync(coordinator);
        first.Send(Signal.Terminate);
        (await first.ExitAsync()).Expect(75);
        long saved = Results.SavedSteps(cluster.Out);

        var second = Worker();
        await coordinator.WaitUntilAsync(() => Results.SavedSteps(cluster.Out) > saved);

        Assert.Contains(new DirectoryInfo(cluster.Out).GetFiles("*.checkpoint", SearchOption.AllDirectories), file =>
            file.Length > 340_000 * 24);
        Assert.DoesNotContain("warning", coordinator.ErrorSoFar + first.ErrorSoFar + second.ErrorSoFar, StringComparison.Ordinal);
    }
}
