using PercolationActors.Storage.Tables;

namespace PercolationActors.Host.Tests;

/// <summary>Each fixture is a results folder as one format version left it. Never regenerate one.</summary>
public sealed class StoredFormatTests
{
    public static TheoryData<string> Fixtures(bool finished) =>
    [
        .. Directory.GetDirectories(Checkout.PathOf("tests/Fixtures")).Select(path => Path.GetFileName(path))
            .Where(name => name.Contains("finished", StringComparison.Ordinal) == finished),
    ];

    [Theory]
    [MemberData(nameof(Fixtures), true)]
    public async Task A_finished_campaign_keeps_every_value_whether_it_is_opened_or_run_afresh(string version)
    {
        using var scratch = new ScratchFolder();
        string released = Checkout.PathOf($"tests/Fixtures/{version}"), campaign = Path.Combine(released, "state/campaign.toml");
        string opened = scratch.PathOf("opened"), fresh = scratch.PathOf("fresh");
        Results.Copy(released, opened);

        (await Percolate.RunAsync("run", campaign, "--out", opened)).Expect(0);
        (await Percolate.RunAsync("run", campaign, "--out", fresh)).Expect(0);

        Assert.Single(Directory.GetFiles(Path.Combine(opened, "state/results")));
        foreach (string table in Results.In(released))
        {
            string columns = string.Join(", ", Results.Query(released, $"describe {table}").Select(row =>
                // Version 0.1 called a point without a single bond equilibrated, which was wrong, and had fewer warnings.
                (table, row[0]) switch
                {
                    (TableNames.Points, "equilibrated") => "equilibrated and bonds > 0",
                    (TableNames.Points, "message") =>
                        "coalesce(trim(regexp_replace(replace(message, 'system.binding_energy', 'the binding energy'), "
                        + "'(Nothing bound|Small box|The graph is unreliable): .*', '')), '')",
                    _ => $"\"{row[0]}\"",
                }));
            var expected = Results.Query(released, $"select {columns} from {table}");
            Assert.NotEmpty(expected);
            Assert.Equal(expected, Results.Query(opened, $"select {columns} from {table}"));
            Assert.Equal(expected, Results.Query(fresh, $"select {columns} from {table}"));
        }
    }

    [Theory]
    [MemberData(nameof(Fixtures), false)]
    public async Task A_half_finished_campaign_is_finished_with_all_that_it_held(string version)
    {
        using var scratch = new ScratchFolder();
        Results.Copy(Checkout.PathOf($"tests/Fixtures/{version}"), scratch.Root);
        const string Rows = "select point_id, replica, sample, bonds, cycles, rg_a, pressure from samples";
        var before = Results.Query(scratch.Root, Rows).Select(row => string.Join(' ', row)).ToList();
        var values = Values(scratch.Root);
        (await Percolate.RunAsync("status", scratch.Root)).Expect(0);
        (await Percolate.RunAsync("export", scratch.Root, "--table", "points")).Expect(0);
        Assert.True(Results.SavedSteps(scratch.Root) > 0 && before.Count > 0);

        var outcome = (await Percolate.RunAsync("run", scratch.PathOf("state/campaign.toml"), "--out", scratch.Root)).Expect(0);

        Assert.DoesNotContain("warning", outcome.Error, StringComparison.Ordinal);
        Assert.Subset(Results.Query(scratch.Root, Rows).Select(row => string.Join(' ', row)).ToHashSet(), before.ToHashSet());
        Assert.Equal(0, Results.SavedSteps(scratch.Root));
        Assert.Subset(Values(scratch.Root), values);
        Assert.True(Values(scratch.Root).Count > values.Count);
    }

    [Fact]
    public async Task A_released_folder_has_its_flags_and_its_snapshot_before_any_run()
    {
        using var scratch = new ScratchFolder();
        Results.Copy(Checkout.PathOf("tests/Fixtures/v1-finished-homo"), scratch.Root);
        async Task<string[]> Read() =>
        [
            (await Percolate.RunAsync("report", scratch.Root)).Expect(0).Error,
            File.ReadAllText(scratch.PathOf("figures/snapshot.svg")),
        ];

        string[] released = await Read();
        string exported = (await Percolate.RunAsync("export", scratch.Root, "--table", "points")).Expect(0).Output;
        Assert.Equal(["few_samples", "not_equilibrated"],
            exported.Split(',', '\r', '\n').Where(cell => FlagCodes.Parse(cell) != 0));
        (await Percolate.RunAsync("run", scratch.PathOf("state/campaign.toml"), "--out", scratch.Root)).Expect(0);

        Assert.Equal([["few_samples,no_bonds"], ["not_equilibrated"]],
            Results.Query(scratch.Root, "select flags from points where flags > ''"));
        Assert.Equal("not_equilibrated,few_samples,no_bonds",
            Results.Single<string>(scratch.Root, "select flags from thresholds where method = 'md' and criterion = 'spanning'"));
        Assert.Equal(released, await Read());
    }

    private static HashSet<object?> Values(string folder) =>
        [.. Results.Query(folder, "select n_b from points where method = 'md' and status = 'done'").Select(row => row[0])];
}
