using PercolationActors.Storage.State;

namespace PercolationActors.Host.Tests;

/// <summary>A campaign of a few seconds, and the tables that an unbroken run of it leaves.</summary>
public sealed class UnbrokenRun : IAsyncLifetime
{
    private readonly ScratchFolder scratch = new();

    public string File => scratch.PathOf("campaign.toml");

    public string[] Fingerprint { get; private set; } = [];

    public async ValueTask InitializeAsync()
    {
        scratch.Write("campaign.toml", Campaigns.Small("[4, 12, 20]", collect: 1000));
        (await Percolate.RunAsync("run", File, "--out", scratch.PathOf("out"))).Expect(0);
        Fingerprint = Results.Fingerprint(scratch.PathOf("out"));
    }

    public ValueTask DisposeAsync()
    {
        scratch.Dispose();
        return ValueTask.CompletedTask;
    }
}

public sealed class ResumeTests(UnbrokenRun unbroken) : IClassFixture<UnbrokenRun>, IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Out => scratch.PathOf("out");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Kills_and_other_core_counts_leave_the_same_bytes()
    {
        foreach (string cores in new[] { "1", "3", "2" })
        {
            long saved = Results.SavedSteps(Out);
            using var run = Start("--cores", cores);
            await run.WaitUntilAsync(() => Results.SavedSteps(Out) > saved + 10_000);
        }
        Assert.Equal(RunState.Interrupted, Results.Status(Out)!.State);

        await FinishAsync();
    }

    [Theory]
    [InlineData(Signal.Interrupt)]
    [InlineData(Signal.Terminate)]
    internal async Task A_signal_checkpoints_and_exits_75(Signal signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such signals.");
        using var run = Percolate.Start("run", scratch.Write("long.toml", Campaigns.Small(collect: 1e6)), "--out", Out);
        await run.WaitUntilAsync(() => Results.Status(Out)?.Progress > 0);

        var second = (await Percolate.RunAsync("run", unbroken.File, "--out", Out)).Expect(2);
        Assert.Contains("another run", second.Error, StringComparison.Ordinal);
        Assert.Equal(0, Results.SavedSteps(Out));
        run.Send(signal);

        (await run.ExitAsync()).Expect(75);
        Assert.True(Results.SavedSteps(Out) > 0);
        Assert.Contains(
            "\"state\": \"stopped\"", (await Percolate.RunAsync("status", Out, "--json")).Expect(0).Output,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task Without_flock_a_second_run_is_kept_out_and_a_killed_one_is_no_obstacle()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows always locks.");
        string file = scratch.Write("long.toml", Campaigns.Small(collect: 1e6));
        Percolate Run(params string[] options) =>
            Percolate.StartUnder(["env", "DOTNET_SYSTEM_IO_DISABLEFILELOCKING=1"],
                ["run", file, "--out", Out, "--cores", "1", .. options]);
        using var first = Run();
        await first.WaitUntilAsync(() => Results.Status(Out) is not null);

        using var second = Run();

        Assert.Contains("another run is using this folder, on", (await second.ExitAsync()).Expect(2).Error,
            StringComparison.Ordinal);
        first.Kill();
        using var third = Run("--max-time", "1s");
        Assert.DoesNotContain("Waiting", (await third.ExitAsync()).Expect(75).Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_time_limit_exits_75()
    {
        string file = scratch.Write("long.toml", Campaigns.Small(collect: 1e6));

        var outcome = (await Percolate.RunAsync("run", file, "--out", Out, "--max-time", "1s")).Expect(75);

        Assert.Contains("same command resumes", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(0, Results.Single<long>(Out, "select count(*) from points"));
    }

    [Fact]
    public async Task A_damaged_checkpoint_falls_back_to_the_one_before()
    {
        string checkpoints = Path.Combine(Out, "state", "checkpoints");
        using (var run = Start("--cores", "1"))
            await run.WaitUntilAsync(() =>
                Directory.Exists(checkpoints)
                && Directory.GetFiles(checkpoints, "*.previous").Length > 0
                && Results.SavedSteps(Out) > 1_020_000);
        foreach (string path in Directory.GetFiles(checkpoints, "*.checkpoint"))
            File.WriteAllBytes(path, File.ReadAllBytes(path)[..1000]);

        var outcome = await FinishAsync();

        Assert.Contains("cut short or damaged", outcome.Error, StringComparison.Ordinal);
    }

    private Percolate Start(params string[] options) =>
        Percolate.Start(["run", unbroken.File, "--out", Out, "--checkpoint-every", "50ms", .. options]);

    private async Task<Outcome> FinishAsync()
    {
        var outcome = (await Percolate.RunAsync("run", unbroken.File, "--out", Out)).Expect(0);
        Assert.Equal(unbroken.Fingerprint, Results.Fingerprint(Out));
        return outcome;
    }
}
