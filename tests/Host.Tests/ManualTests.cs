namespace PercolationActors.Host.Tests;

public sealed class ManualTests
{
    [Fact]
    public async Task The_queries_find_rows_in_the_example_that_they_name()
    {
        using var scratch = new ScratchFolder();
        string folder = await scratch.FinishAsync(File.ReadAllText(Checkout.PathOf("examples/gel-line.toml")));
        string sql = File.ReadAllText(Checkout.PathOf("docs/tables.md")).Split("```sql")[1].Split("```")[0];

        int[] rows =
        [
            .. sql.Trim().Split(';', StringSplitOptions.RemoveEmptyEntries).Select(query => Results.Query(
                folder, query.Replace("gel-line.results", folder.Replace("'", "''", StringComparison.Ordinal))).Count),
        ];

        // Six concentrations, at each of which the methods share the five points of the scan.
        Assert.Equal([6, 30], rows[..2]);
        Assert.InRange(rows[2], 100, 2000);
    }
}
