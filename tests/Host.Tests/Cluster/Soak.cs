namespace PercolationActors.Host.Tests.Cluster;

/// <summary>Run by hand: <c>.ci/run cluster -class '*Soak' -explicit only -showLiveOutput</c>.</summary>
public sealed class Soak
{
    private const int Faults = 100;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(Setting("SOAK_SEED", 1), Setting("SOAK_ROUNDS", 10))];

    [Theory(Explicit = true)]
    [MemberData(nameof(Seeds))]
    public async Task Random_faults_lose_and_duplicate_nothing(int seed)
    {
        string[] journal = Services.WithPostgres;
        var random = new Random(seed);
        using var cluster = new TestCluster(
            Campaigns.Small(collect: 300, replicas: Setting("SOAK_REPLICAS", 40)),
            "node-silence = 3s, lease = 4s");
        string[] addresses = [cluster.Address, TestCluster.FreeAddress()];
        Percolate Start(int slot) =>
            slot < 2 ? cluster.Coordinator(addresses[slot], journal, "--standby") : cluster.Worker(string.Join(',', addresses));
        var slots = Enumerable.Range(0, 4).Select(Start).ToArray();
        var frozen = new List<Percolate>();
        var counts = new SortedDictionary<string, int>(StringComparer.Ordinal);

        using var over = new CancellationTokenSource();
        var faulty = new List<Task>();

        void DamageCheckpoints()
        {
            foreach (string path in Directory.GetFiles(Path.Combine(cluster.Out, "state/checkpoints"), "*.checkpoint"))
            {
                try
                {
                    using var file =
                        new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
                    file.SetLength(file.Length / 2);
                }
                catch (IOException)
                {
                    // It was replaced just then.
                }
            }
        }

        async Task ReplaceEndedAsync()
        {
            foreach (int slot in Enumerable.Range(0, slots.Length).Where(slot => slots[slot].HasExited))
            {
                var outcome = await slots[slot].ExitAsync();
                // A signal's code, or leaving. Never 0: the campaign must outlast the faults.
                Assert.True(outcome.ExitCode is 137 or 143 or 75, $"{outcome}");
                frozen.Remove(slots[slot]);
                slots[slot] = Start(slot);
            }
        }

        for (int fault = 0; fault < Faults; fault++)
        {
            // Every tenth fault waits for proof that the campaign has recovered from those before.
            if (fault % 10 == 0)
            {
                frozen.Where(process => !process.HasExited).ToList().ForEach(process => process.Wake());
                frozen.Clear();
                var since = DateTime.UtcNow;
                while (!cluster.HasCheckpointSince(since))
                {
                    Assert.True(DateTime.UtcNow - since < TimeSpan.FromMinutes(2), $"No recovery after {fault} faults.");
                    await ReplaceEndedAsync();
                    await Task.Delay(20, TestContext.Current.CancellationToken);
                }
                TestContext.Current.TestOutputHelper!.WriteLine(
                    $"{DateTime.UtcNow:T} {fault} faults, {Results.Status(cluster.Out)?.Progress:0%} done");
            }
            int slot = random.Next(slots.Length);
            string role = slot < 2 ? "coordinator" : "worker";
            (string Name, Action Inject) chosen = random.Next(12) switch
            {
                < 2 => ($"{role} killed", slots[slot].Kill),
                < 3 => ($"{role} terminated", () => slots[slot].Send(Signal.Terminate)),
                < 8 => ($"{role} frozen", () => { slots[slot].Freeze(); frozen.Add(slots[slot]); }),
                < 9 => ("all workers killed", () => Array.ForEach(slots[2..], worker => worker.Kill())),
                < 10 => ("faulty worker joined", () => faulty.Add(cluster.FaultyWorkerAsync(over.Token, addresses))),
                < 11 => ("checkpoints damaged", DamageCheckpoints),
                _ => ("database crashed", () => Services.Database("restart")),
            };
            await ReplaceEndedAsync();
            chosen.Inject();
            counts[chosen.Name] = counts.GetValueOrDefault(chosen.Name) + 1;
            await Task.Delay(random.Next(1000), TestContext.Current.CancellationToken);
        }
        TestContext.Current.TestOutputHelper!.WriteLine(string.Join(", ", counts));

        Array.ForEach(slots, process => process.Kill());
        await over.CancelAsync();
        await cluster.FinishAsync(Start(0), Start(2), Start(3));
        await Task.WhenAll(faulty)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
    }

    private static int Setting(string name, int otherwise) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), out int value) ? value : otherwise;
}
