namespace PercolationActors.Host.Tests;

public sealed class StrictTests
{
    [Theory]
    [InlineData("search = { vary = 'graph.cutoff', between = [5, 12], tolerance = 0.0001, max_points = 5 }", 1)]
    [InlineData("search = { vary = 'graph.cutoff', between = [5, 12], tolerance = 0.2 }", 0)]
    public async Task An_unresolved_search_fails_only_a_strict_run(string search, int exitCode)
    {
        using var scratch = new ScratchFolder();
        string campaign = search + "\n" + Campaigns.Graphs("0.3", realizations: 1).Replace("2000", "40", StringComparison.Ordinal)
            .Replace("box = 80", "box = 24", StringComparison.Ordinal);

        var outcome = (await scratch.RunAsync(campaign)).Expect(0);

        Assert.Equal(exitCode == 1, outcome.Error.Contains("ended unresolved", StringComparison.Ordinal));
        (await scratch.RunAsync(campaign, "--strict")).Expect(exitCode);
    }

    [Fact]
    public async Task So_does_a_point_that_is_not_converged()
    {
        using var scratch = new ScratchFolder();
        await scratch.FinishAsync(Campaigns.Automatic("longest = 50"));

        var outcome = (await scratch.RunAsync(Campaigns.Automatic("longest = 50"), "--strict")).Expect(1);

        Assert.Contains("1 point(s) are not converged", outcome.Error, StringComparison.Ordinal);
    }
}
