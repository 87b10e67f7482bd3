using System.Text;

namespace PercolationActors.Host.Tests.Cluster;

/// <summary>In one class, and so one at a time, as they share a database that one of them stops.</summary>
[Trait("Needs", "Services")]
public sealed class PostgresTests
{
    [Fact]
    public async Task A_standby_takes_over_from_a_frozen_coordinator_and_then_the_reverse()
    {
        string[] journal = Services.WithPostgres;
        using var cluster = new TestCluster(TestCluster.ManyTasks);
        var (first, standby, addresses) = await StartPairAsync(cluster, journal);
        await standby.SaysAsync("Standing by");
        var worker = cluster.Worker(addresses);
        await cluster.CheckpointAsync(first);

        first.Freeze();
        await standby.SaysAsync("Taking over");
        await cluster.CheckpointAsync(standby);
        // With the standby frozen in turn, any change to the folder would be the woken one's.
        standby.Freeze();
        string[] before = Listing(cluster.Out);
        first.Wake();
        await first.SaysAsync("Standing by to take the campaign again");
        first.Freeze();
        Assert.Equal(before, Listing(cluster.Out));
        standby.Wake();
        await cluster.CheckpointAsync(standby);

        standby.Kill();
        first.Wake();
        await cluster.FinishAsync(first, worker);
    }

    [Fact]
    public async Task A_killed_coordinator_fails_over_and_the_database_may_crash()
    {
        string[] journal = Services.WithPostgres;
        using var cluster = new TestCluster(TestCluster.ManyTasks);
        var (first, standby, addresses) = await StartPairAsync(cluster, journal);
        var rival = await Percolate.RunAsync("run", cluster.File, "--out", cluster.Out, "--journal", Services.Postgres);
        Assert.Contains("Another run", rival.Expect(2).Error, StringComparison.Ordinal);
        await standby.SaysAsync("Standing by");
        var worker = cluster.Worker(addresses);
        await cluster.CheckpointAsync(first);

        first.Kill();
        await standby.SaysAsync("Taking over");
        await cluster.CheckpointAsync(standby);
        Services.Database("stop");
        try
        {
            await standby.SaysAsync("Standing by to take the campaign again");
        }
        finally
        {
            Services.Database("start");
        }
        await cluster.FinishAsync(standby, worker);

        string password = new Uri(Services.Postgres).UserInfo.Split(':')[1];
        var files = Directory
            .GetFiles(cluster.Out, "*", SearchOption.AllDirectories)
            .Select(path => File.ReadAllText(path, Encoding.Latin1));
        string[] printed = [first.ErrorSoFar, standby.ErrorSoFar, (await standby.ExitAsync()).Output, rival.Error];
        foreach (string text in files.Concat(printed))
            Assert.DoesNotContain(password, text, StringComparison.Ordinal);
        Assert.Contains(
            "journal does not know", (await Percolate.RunAsync("run", cluster.File, "--out", cluster.Out)).Expect(2).Error,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_standby_that_starts_without_its_database_waits_for_it()
    {
        string[] journal = Services.WithPostgres;
        using var cluster = new TestCluster(Campaigns.Small());
        Percolate standby;
        Services.Database("stop");
        try
        {
            standby = cluster.Coordinator(launcher: journal, options: "--standby");
            await standby.SaysAsync("Waiting for it");
        }
        finally
        {
            Services.Database("start");
        }
        await cluster.FinishAsync(standby, cluster.Worker());
    }

    /// <summary>A coordinator that holds the campaign, and then its standby.</summary>
    private static async Task<(Percolate First, Percolate Standby, string Addresses)> StartPairAsync(TestCluster cluster,
        string[] journal)
    {
        string second = TestCluster.FreeAddress();
        var first = cluster.Coordinator(launcher: journal);
        await first.WaitUntilAsync(() => Results.Status(cluster.Out) is not null);
        return (first, cluster.Coordinator(second, journal, "--standby"), $"{cluster.Address},{second}");
    }

    private static string[] Listing(string folder) =>
    [
        // A writer that was frozen in mid-file removes its own temporary file, and each run keeps its own claim.
        .. new DirectoryInfo(folder).GetFiles("*", SearchOption.AllDirectories)
            .Where(file => file.Extension != ".tmp" && !file.Name.StartsWith("claim-", StringComparison.Ordinal))
            .Select(file => $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}").Order(StringComparer.Ordinal),
    ];
}
