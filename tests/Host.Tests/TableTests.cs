using PercolationActors.Storage.Tables;

namespace PercolationActors.Host.Tests;

public sealed class TableTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Out => scratch.Out();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task DuckDB_reads_every_table_and_finds_them_consistent()
    {
        var outcome = (await scratch.RunAsync(Campaigns.Small("[1, 12, 30]", collect: 100, replicas: 2))).Expect(0);

        Assert.Contains("threshold", outcome.Output, StringComparison.Ordinal);
        Assert.Equal(
            [[10L, 1L, 100L, "done", "cpu"], [10L, 12L, 100L, "done", "cpu"], [10L, 30L, 100L, "done", "cpu"]],
            Results.Query(Out, "select n_a, species_b_count, samples, status, backend from points"));
        Assert.Equal(
            [
                [300L, 12.0, 110.0],
            ],
            Results.Query(Out, "select count(distinct (point_id, replica, sample)), min(time), max(time) from samples"));
        Assert.InRange(
            Results.Single<double>(
                Out,
                """
                select max(abs(p.p_a - s.p_a) + abs(p.cycles - s.cycles) + abs(p.rg_b - s.rg_b))
                from points p
                join (select point_id, avg(bonds / 60) p_a, avg(cycles) as cycles, avg(rg_b) rg_b from samples group by 1) s
                using (point_id)
                """),
            0, 1e-9);
        Assert.InRange(
            Results.Single<double>(
                Out,
                "select max(abs(mass - 1)) from (select sum(size * clusters_per_chain) mass from cluster_sizes group by point_id)"
            ),
            0, 1e-12);
        Assert.Equal(
            [["species.B.count", "gel", true, 10L, null]],
            Results.Query(Out, """
                select variable, direction, value between 1 and 30, n_a, n_b from thresholds
                where method = 'md' and criterion = 'spanning'
                """));
        Assert.Equal("1", Results.Single<string>(Out, $"""
            select decode(value) from parquet_kv_metadata('{Out.Replace("'", "''", StringComparison.Ordinal)}/points/*.parquet')
            where decode(key) = 'percolate.format_version'
            """));
    }

    [Fact]
    public async Task The_columns_do_not_depend_on_what_is_swept_and_an_empty_table_has_them_too()
    {
        await scratch.FinishAsync(Campaigns.Small("4"));
        string other = scratch.PathOf("other");
        (
            await Percolate.RunAsync(
                "run",
                scratch.Write("b.toml", Campaigns.Small("4", system: "stiffness = [0, 2]")),
                "--out", other)).Expect(0);

        Assert.Equal(0, Results.Single<long>(Out, "select count(*) from thresholds"));
        foreach (string table in TableNames.All)
            Assert.Equal(Results.Query(other, $"describe {table}"), Results.Query(Out, $"describe {table}"));
        Assert.StartsWith(
            "method,criterion,", (await Percolate.RunAsync("export", Out, "--table", "thresholds")).Expect(0).Output,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task Exported_CSV_holds_the_same_values()
    {
        await scratch.FinishAsync(Campaigns.Small());
        string csv = scratch.Write("points.csv", (await Percolate.RunAsync("export", Out, "--table", "points")).Expect(0).Output);

        const string Columns = "n_b, p_a, p_a_err, rg_a, message, equilibrated";
        Assert.Equal(Results.Query(Out, $"select {Columns} from points"), Results.Query(Out, $"select {Columns} from '{csv}'"));
    }

    [Fact]
    public async Task A_deleted_or_damaged_table_is_rebuilt()
    {
        await scratch.FinishAsync(Campaigns.Small());
        string[] before = Results.Fingerprint(Out);

        Directory.Delete(Path.Combine(Out, "samples"), recursive: true);
        File.WriteAllText(Path.Combine(Out, "points", "part-00.parquet"), "not parquet");
        await scratch.FinishAsync(Campaigns.Small());

        Assert.Equal(before, Results.Fingerprint(Out));
    }

    [Fact]
    public async Task Results_that_are_lost_with_their_tables_are_run_again()
    {
        await scratch.FinishAsync(Campaigns.Small());
        string[] before = Results.Fingerprint(Out);

        Directory.Delete(Path.Combine(Out, "points"), recursive: true);
        Directory.Delete(Path.Combine(Out, "state", "results"), recursive: true);
        var outcome = (await scratch.RunAsync(Campaigns.Small())).Expect(0);

        Assert.Contains("running them again", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(before, Results.Fingerprint(Out));
    }
}
