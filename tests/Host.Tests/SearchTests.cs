namespace PercolationActors.Host.Tests;

public sealed class SearchTests : IDisposable
{
    private const string Searched = "from thresholds where search is not null";

    private static readonly string EveryMethod = Campaigns.Small(collect: 200, md: """
        [search]
        vary = "species.B.count"
        between = [1, 30]
        tolerance = 0.1
        max_points = 12
        """).Replace("[\"md\"]", "[\"md\", \"rgg\", \"rg\", \"theory\"]", StringComparison.Ordinal);

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_search_in_p_pins_each_method_and_goes_on_when_the_tolerance_is_tightened()
    {
        string Campaign(double tolerance) =>
            $"{Campaigns.Graphs("0.9", 20)}\n[search]\nvary = \"graph.p\"\nbetween = [0.05, 0.4]\ntolerance = {tolerance}";
        string folder = await scratch.FinishAsync(Campaign(0.05));
        long before = Results.Single<long>(folder, "select count(*) from samples");

        await scratch.FinishAsync(Campaign(0.02));

        double[] expected = [0.204, 0.0979, 1 / 9.0];
        var rows = Results.Query(folder, $"select method, criterion, search, value, value_err {Searched}");
        Assert.Equal(["rgg spanning converged", "rg largest_3pct converged", "theory flory_stockmayer converged"],
            rows.Select(row => string.Join(' ', row[..3])));
        Assert.All(rows, (row, method) =>
        {
            var (value, error) = ((double)row[3]!, (double)row[4]!);
            Assert.InRange(1.96 * error / value, 0, 0.02);
            Assert.Equal(expected[method], value, 4 * error + 1e-9);
        });
        Assert.InRange(Results.Single<long>(folder, "select count(*) from points where method = 'rgg'"), 6, 12);
        Assert.True(Results.Single<long>(folder, "select count(*) from samples") > before);
    }

    [Fact]
    public async Task A_search_traces_a_gel_line_and_says_where_there_is_none()
    {
        string folder = await scratch.FinishAsync(Campaigns.Graphs("[0.05, 0.204, 0.3]", 20).Replace(", \"rg\", \"theory\"", "") +
            "\n[search]\nvary = \"graph.cutoff\"\nbetween = [5, 12]\ntolerance = 0.02");

        var rows = Results.Query(folder, $"select search, value, message {Searched} order by graph_p");

        Assert.Equal(["none", "converged", "converged"], rows.Select(row => row[0]));
        Assert.Contains("every point is a sol", (string)rows[0][2]!, StringComparison.Ordinal);
        Assert.Equal(8, (double)rows[1][1]!, 0.3);
        Assert.InRange((double)rows[2][1]!, 5, 7.5);
    }

    [Fact]
    public async Task A_long_sweep_becomes_a_search_without_using_up_its_points()
    {
        string sweep = Campaigns.Graphs("0.204", 20).Replace(", \"rg\", \"theory\"", "")
            .Replace("cutoff = 8", "cutoff = { from = 5.5, to = 6.5, points = 11 }");
        await scratch.FinishAsync(sweep);

        const string Search = "\n[search]\nvary = \"graph.cutoff\"\nbetween = [6, 14]\nmax_points = 11";
        string folder = await scratch.FinishAsync(sweep + Search);

        Assert.Equal(8, Results.Single<double>(folder, $"select value {Searched} and search = 'converged'"), 0.4);
        Assert.Equal(11, Results.Single<long>(folder, "select count(*) from points where cutoff <= 6.5"));
    }

    [Fact]
    public async Task Neither_cores_nor_kills_change_what_a_search_chooses()
    {
        string whole = await scratch.FinishAsync(EveryMethod, "--cores", "2");
        string file = scratch.Write("again.toml", EveryMethod), broken = scratch.PathOf("broken");
        string log = Path.Combine(broken, "percolate.log");
        for (int rounds = 1; rounds <= 2; rounds++)
        {
            using var run = Percolate.Start("run", file, "--out", broken, "--cores", "1");
            await run.WaitUntilAsync(
                () => File.Exists(log) && File.ReadAllText(log).AsSpan().Count("The search chose") >= rounds);
        }

        (await Percolate.RunAsync("run", file, "--out", broken, "--cores", "3")).Expect(0);

        Assert.Equal(Results.Fingerprint(whole), Results.Fingerprint(broken));
        Assert.Equal(4, Results.Single<long>(whole, $"select count(distinct method) {Searched} and search <> 'searching'"));
        string chosen = Results.Single<string>(whole, "select min(system_id) from points where n_b not in (1, 2, 6, 13, 30)");
        (await Percolate.RunAsync("export", whole, "--lammps", chosen, "--out", scratch.PathOf("deck"))).Expect(0);
    }
}
