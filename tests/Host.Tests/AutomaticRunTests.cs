using System.Text.Json;

namespace PercolationActors.Host.Tests;

/// <summary>An automatic campaign of a few seconds, with trajectories, as an unbroken run leaves it.</summary>
public sealed class UnbrokenAutomaticRun : IAsyncLifetime
{
    private readonly ScratchFolder scratch = new();

    public string Folder => scratch.Out();

    public static string Campaign(double precision = 0.1) =>
        Campaigns.Automatic($"precision = {precision}\nreplicas = 2\ntrajectory_every = 20");

    public async ValueTask InitializeAsync() => await scratch.FinishAsync(Campaign());

    public ValueTask DisposeAsync()
    {
        scratch.Dispose();
        return ValueTask.CompletedTask;
    }
}

public sealed class AutomaticRunTests(UnbrokenAutomaticRun unbroken) : IClassFixture<UnbrokenAutomaticRun>, IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void It_ends_at_its_precision_and_says_what_it_took()
    {
        Assert.Equal([[true, null, null, true, true]], Results.Query(unbroken.Folder, """
            select equilibrated, flags, bond_lifetime, spanning_err <= 0.1, p_a_err <= 0.05 * p_a from points
            """));
        Assert.Equal([[true, true, true]], Results.Query(unbroken.Folder, """
            select count(*) = 2 * collection_time / 5, min(time) > 800, abs(avg(samples.p_a) - points.p_a) < 1e-12
            from samples join points using (point_id) group by collection_time, points.p_a
            """));
        Assert.Equal(0,
            Results.Single<long>(unbroken.Folder, "select count(*) from cluster_sizes where not clusters_per_chain_err > 0"));
    }

    // The first two kills come while the catalyst is being tuned, which takes 160,000 steps.
    [Fact]
    public async Task Kills_leave_the_same_bytes()
    {
        string file = scratch.Write("a.toml", UnbrokenAutomaticRun.Campaign()), folder = scratch.Out();
        foreach (var (cores, steps) in new[] { ("1", 1_003_000), ("1", 1_070_000), ("2", 2_450_000) })
        {
            using var run = Percolate.Start("run", file, "--out", folder, "--checkpoint-every", "50ms", "--cores", cores);
            await run.WaitUntilAsync(() => Results.SavedSteps(folder) > steps);
        }

        await scratch.FinishAsync(UnbrokenAutomaticRun.Campaign());

        Assert.Equal(Results.Fingerprint(unbroken.Folder), Results.Fingerprint(folder));
        Assert.Equal(Trajectories(unbroken.Folder).Select(File.ReadAllBytes), Trajectories(folder).Select(File.ReadAllBytes));
    }

    [Fact]
    public async Task A_tighter_precision_goes_on_and_a_looser_one_gives_the_first_tables_again()
    {
        Results.Copy(unbroken.Folder, scratch.Out());
        const string Last = "select max(time) from samples";

        string folder = await scratch.FinishAsync(UnbrokenAutomaticRun.Campaign(precision: 0.03));

        Assert.True(Results.Single<double>(folder, Last) > Results.Single<double>(unbroken.Folder, Last));
        Assert.True(Results.Single<bool>(folder, "select spanning_err <= 0.03 and p_a_err <= 0.015 * p_a from points"));
        await scratch.FinishAsync(UnbrokenAutomaticRun.Campaign());
        Assert.Equal(Results.Fingerprint(unbroken.Folder), Results.Fingerprint(folder));
    }

    [Fact]
    public async Task Analyze_takes_the_partners_in_a_trajectory_for_its_bonds()
    {
        string analysed = scratch.PathOf("analysed");

        var outcome =
            await Percolate.RunAsync("analyze", Trajectories(unbroken.Folder)[0], "--stickers", "A,B", "--out", analysed);

        Assert.DoesNotContain("warning", outcome.Expect(0).Error, StringComparison.Ordinal);
        const string Rows = "select time, bonds, cycles, spanning, rg_a from samples where replica = 0 and time % 20 = 0";
        HashSet<string> RowsOf(string folder) => [.. Results.Query(folder, Rows).Select(row => string.Join(' ', row))];
        Assert.NotEmpty(RowsOf(unbroken.Folder));
        Assert.Subset(RowsOf(analysed), RowsOf(unbroken.Folder));
    }

    [Fact]
    public async Task The_gsd_package_reads_the_partners_as_bonds_of_their_own_type()
    {
        string printed = await Python.RunWithGsdAsync("""
            import sys, gsd.hoomd
            for f in gsd.hoomd.open(sys.argv[1]):
                partners = f.bonds.group[f.bonds.typeid == f.bonds.types.index('partner')]
                assert all(sorted(f.particles.typeid[pair]) == [1, 2] for pair in partners)
                print(round(f.log['percolate/time'][0]), len(partners))
            """, Trajectories(unbroken.Folder)[0]);

        var sampled = Results.Query(unbroken.Folder, "select time, bonds from samples where replica = 0 and time % 20 = 0");
        Assert.Subset(printed.Split('\n').ToHashSet(), sampled.Select(row => $"{row[0]} {row[1]}").ToHashSet());
    }

    [Fact]
    public async Task A_deck_for_LAMMPS_says_that_it_holds_the_plain_model()
    {
        string system = Results.Single<string>(unbroken.Folder, "select system_id from points"), deck = scratch.PathOf("deck");

        var outcome = (await Percolate.RunAsync("export", unbroken.Folder, "--lammps", system, "--out", deck)).Expect(0);

        Assert.All([outcome.Error, File.ReadAllText(Path.Combine(deck, "run.in"))], text =>
            Assert.Contains("the plain model", text, StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_dry_run_and_the_status_give_a_range()
    {
        string file = scratch.Write("a.toml", Campaigns.Automatic("precision = 0.001\nlongest = 1e7")), folder = scratch.Out();

        Assert.Matches(@"time +about .+ \(.+ to .+\)", (await Percolate.RunAsync("run", file, "--dry-run")).Expect(0).Output);
        using var run = Percolate.Start("run", file, "--out", folder);
        await run.WaitUntilAsync(() => Results.Status(folder)?.SecondsLeftMost > 0);

        var status = JsonDocument.Parse((await Percolate.RunAsync("status", folder, "--json")).Expect(0).Output).RootElement;
        double Seconds(string name) => status.GetProperty(name).GetDouble();
        Assert.InRange(Seconds("seconds_left"), Seconds("seconds_left_least"), Seconds("seconds_left_most"));
    }

    private static string[] Trajectories(string folder) =>
        [.. Directory.GetFiles(Path.Combine(folder, "trajectories")).Order(StringComparer.Ordinal)];
}
