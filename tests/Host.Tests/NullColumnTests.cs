namespace PercolationActors.Host.Tests;

public sealed class NullColumnTests
{
    [Fact]
    public async Task A_column_of_nulls_has_no_range_that_could_mislead_a_filter()
    {
        using var scratch = new ScratchFolder();
        string folder = await scratch.FinishAsync(Campaigns.Graphs("[0.1, 0.2]", realizations: 2));

        Assert.Equal([[true, 0L]], Results.Query(folder, $"""
            select count(*) > 10, count(coalesce(stats_min_value, stats_max_value, stats_min, stats_max))
            from parquet_metadata('{folder.Replace("'", "''", StringComparison.Ordinal)}/[pst]*/*.parquet')
            where stats_null_count = num_values and num_values > 0
            """));
        Assert.Equal([[null, null, 0L, 6L]], Results.Query(folder,
            "select min(rg_a), max(n_b), count(*) filter (rg_a = 0 or n_b <= 0), count(*) filter (rg_a is null) from points"));
    }
}
