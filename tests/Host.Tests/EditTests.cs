namespace PercolationActors.Host.Tests;

public sealed class EditTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Out => scratch.Out();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_finished_campaign_run_again_changes_no_table_result_or_event()
    {
        string first = (await scratch.RunAsync(Campaigns.Small())).Expect(0).Output;
        var written = () => Results.TableFiles(Out).Concat(Directory.GetFiles(Path.Combine(Out, "state", "results")))
            .Append(Path.Combine(Out, "state", "journal.sqlite")).Select(path => (path, File.GetLastWriteTimeUtc(path))).ToList();
        var before = written();

        Assert.Equal(first, (await scratch.RunAsync(Campaigns.Small())).Expect(0).Output);

        Assert.Equal(before, written());
    }

    [Fact]
    public async Task A_grown_campaign_equals_one_that_was_large_from_the_start()
    {
        string large = Campaigns.Small("[4, 8, 12]", collect: 40, replicas: 2);
        (await scratch.RunAsync(Campaigns.Small())).Expect(0);
        (await scratch.RunAsync(large)).Expect(0);

        (await Percolate.RunAsync("run", scratch.Write("a.toml", large), "--out", scratch.PathOf("fresh"))).Expect(0);

        Assert.Equal(Results.Fingerprint(scratch.PathOf("fresh")), Results.Fingerprint(Out));
    }

    // The first takes samples that the old run has, the second goes on from its end, and the third samples at other times.
    [Theory]
    [InlineData(16)]
    [InlineData(50)]
    [InlineData(13)]
    public async Task A_raised_equilibrate_gives_a_fresh_run_s_tables(int equilibrate)
    {
        string raised =
            Campaigns.Small(replicas: 2).Replace("equilibrate = 10", $"equilibrate = {equilibrate}", StringComparison.Ordinal);
        await scratch.FinishAsync(Campaigns.Small(replicas: 2));
        await scratch.FinishAsync(raised);

        (await Percolate.RunAsync("run", scratch.Write("a.toml", raised), "--out", scratch.PathOf("fresh"))).Expect(0);

        Assert.Equal(Results.Fingerprint(scratch.PathOf("fresh")), Results.Fingerprint(Out));
    }

    [Fact]
    public async Task An_equilibrate_that_was_raised_by_mistake_can_come_back()
    {
        string[] before = Results.Fingerprint(await scratch.FinishAsync(Campaigns.Small()));
        string raised = Campaigns.Small().Replace("equilibrate = 10", "equilibrate = 1e7", StringComparison.Ordinal);
        (await scratch.RunAsync(raised, "--max-time", "1s")).Expect(75);

        Assert.Equal(before, Results.Fingerprint(await scratch.FinishAsync(Campaigns.Small())));
    }

    [Fact]
    public async Task An_edit_that_would_mix_meanings_is_refused_and_nothing_is_lost()
    {
        (await scratch.RunAsync(Campaigns.Small())).Expect(0);
        string[] before = Results.Fingerprint(Out);

        var outcome = (await scratch.RunAsync(Campaigns.Small(md: "friction = 2"))).Expect(2);

        Assert.Contains("md.friction was 1 and is now 2", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(before, Results.Fingerprint(Out));
    }

    [Fact]
    public async Task A_point_that_blows_up_fails_alone()
    {
        string campaign = Campaigns.Small("4", md: "time_step = 0.02", system: "stiffness = [0, 1000]")
            .Replace("binding_energy = 6", "binding_energy = [0, 100]", StringComparison.Ordinal);

        (await scratch.RunAsync(campaign)).Expect(1);

        Assert.Equal("done", Results.Single<string>(Out, "select status from points where binding_energy = 0 and stiffness = 0"));
        Assert.Matches(
            "step [0-9]+.*time_step",
            Results.Single<string>(Out, "select message from points where binding_energy = 100 and stiffness = 1000"));
        Assert.Contains("failed: md", (await Percolate.RunAsync("status", Out)).Expect(0).Output, StringComparison.Ordinal);
        Assert.DoesNotContain("warning", (await scratch.RunAsync(campaign)).Expect(1).Error, StringComparison.Ordinal);
        var retried = await scratch.RunAsync(campaign, "--retry-failed");
        Assert.Contains("failed:", retried.Expect(1).Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Where_every_point_blew_up_the_remedy_works_in_the_same_folder()
    {
        (await scratch.RunAsync(Campaigns.Small(md: "time_step = 0.05", collect: 200))).Expect(1);

        (await scratch.RunAsync(Campaigns.Small())).Expect(0);

        Assert.Equal([["done"], ["done"]], Results.Query(Out, "select status from points"));
    }
}
