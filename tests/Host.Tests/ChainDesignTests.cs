namespace PercolationActors.Host.Tests;

/// <summary>Campaigns over sequences, lengths and boxes.</summary>
public sealed class ChainDesignTests : IDisposable
{
    private const string Even = "(L3 S)8 L3", Bunched = "L14 S8 L13";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Each_sequence_gets_its_own_threshold_and_only_the_bunched_one_is_flagged()
    {
        string folder = await scratch.FinishAsync(Homo($"sequence = ['{Even}', '{Bunched}', '(L5 S)5 L5'], concentration = 0.3"));

        Assert.Equal(
            [[Sequence.Expand(Even), null, 1.0 / 7], [Sequence.Expand(Bunched), "graph_unreliable", 1.0 / 7],
                [Sequence.Expand("(L5 S)5 L5"), null, 0.25]],
            Results.Query(folder, """
                select species_a_sequence, rgg.flags, theory.value
                from thresholds rgg join thresholds theory using (species_a_sequence)
                where rgg.criterion = 'spanning' and rgg.value > 0 and theory.method = 'theory' order by 3, 2 nulls first
                """));
        Assert.All([Even, Bunched], name => Assert.Contains(name, Figure("spanning"), StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_table_s_column_of_sequences_gives_the_points_of_a_list()
    {
        string listed = await scratch.FinishAsync(Homo($"sequence = ['{Even}', '{Bunched}'], concentration = 0.3"));
        scratch.Write("rows.csv", $"species_a_sequence;c_a\n{Bunched.ToLowerInvariant()};0,3\n{Even};0,3\n");
        string file = scratch.Write("b.toml", "points = 'rows.csv'\n" + Homo("")), tabled = scratch.PathOf("tabled");

        (await Percolate.RunAsync("run", file, "--out", tabled)).Expect(0);

        const string Rows = "select point_id, spanning, flags from points order by 1";
        Assert.Equal(Results.Query(listed, Rows), Results.Query(tabled, Rows));
        (await Percolate.RunAsync("report", tabled)).Expect(0);
    }

    [Fact]
    public async Task A_search_goes_on_when_a_sequence_is_added()
    {
        const string Search = "\nsearch = { vary = 'graph.cutoff', between = [3, 9], tolerance = 0.1 }";
        const string Found = "select value from thresholds where search = 'converged' order by species_a_sequence";
        string Campaign(string sequences) => Homo($"sequence = {sequences}, concentration = 0.3", p: "0.4") + Search;
        var first = Assert.Single(Results.Query(await scratch.FinishAsync(Campaign($"'{Even}'")), Found));

        var both = Results.Query(await scratch.FinishAsync(Campaign($"['{Even}', '(L5 S)5 L5']")), Found);

        Assert.Equal((2, first[0]), (both.Count, both[1][0]));
    }

    [Fact]
    public async Task A_search_in_an_automatic_box_keeps_its_bounds_and_goes_on_within_others()
    {
        static string Campaign(double to) => $$"""
            methods = ["rgg"]
            system = { binding = "homo", box = "auto" }
            species.A.sequence = "(L5 S)10 L5"
            graph = { cutoff = 25, p = 0.3 }
            search = { vary = "species.A.concentration", between = [0.001, {{to}}], tolerance = 0.03 }
            """;
        await scratch.FinishAsync(Campaign(to: 0.4));

        string folder = await scratch.FinishAsync(Campaign(to: 0.1));

        Assert.Equal(0.001, Results.Single<double>(folder, "select min(c_a) from points"), 1e-6);
        Assert.InRange(Results.Single<double>(folder, "select value from thresholds where search = 'converged'"), 0.001, 0.02);
    }

    [Fact]
    public async Task A_graph_s_word_that_stars_never_gel_is_flagged()
    {
        string folder = await scratch.FinishAsync(Homo("sequence = 'L5 S', arms = 4, concentration = 0.02"));

        Assert.Equal([[null, "graph_unreliable"]],
            Results.Query(folder, "select value, flags from thresholds where criterion = 'spanning'"));
    }

    // With a sticker at every bead, f̄ is the weight-average length, and so 10 Đ.
    [Fact]
    public async Task A_disperse_random_graph_gels_where_theory_says()
    {
        string folder = await scratch.FinishAsync("""
            methods = ["rg", "theory"]
            system = { binding = "homo", box = 100 }
            species.A = { sequence = "S10", count = 200000, dispersity = [1, 2] }
            graph = { p = [0.03, 0.15], realizations = 10 }
            """);

        var rows = Results.Query(folder, """
            select species_a_dispersity, theory.value, rg.value, rg.value_err
            from thresholds rg join thresholds theory using (species_a_dispersity, variable)
            where rg.criterion = 'susceptibility_peak' and theory.method = 'theory'
            """).ConvertAll(row => Array.ConvertAll(row, cell => (double)cell!));
        Assert.Equal(2, rows.Count);
        Assert.All(rows, row => Assert.Equal(1, row[1] * (10 * row[0] - 1), 0.005));
        // A random graph of n chains peaks late, by about 2 n^(−1/3) of p.
        Assert.All(rows, row => Assert.Equal(row[1] * (1 + 2 / Math.Cbrt(200_000)), row[2], 3 * row[3] + 0.01 * row[1]));
        Assert.Contains("Dispersity", Figure("gel-line"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Md_runs_disperse_chains_in_an_automatic_box_and_the_report_draws_them()
    {
        string folder = await scratch.FinishAsync("""
            methods = ["md"]
            system = { binding = "homo", box = "auto", binding_energy = 12 }
            species.A = { sequence = "(L2 S)3", concentration = [0.1, 0.2], dispersity = 1.5 }
            md = { catalyst = true, equilibrate = 5, collect = 10 }
            """);

        Assert.Equal([[0.1, 50L], [0.2, 50L]], Results.Query(folder, "select round(c_a, 4), n_a from points order by 1"));
        Assert.Equal([[null, null]], Results.Query(folder, "select distinct box, n_a from thresholds"));
        Assert.Contains("<svg", Figure("snapshot"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Two_of_the_paper_s_chains_in_a_box_of_9_are_in_a_small_box()
    {
        string folder = await scratch.FinishAsync("""
            methods = ["md", "rgg"]
            system = { binding = "homo", box = [9, 30], binding_energy = 8 }
            species.A = { sequence = "(L5 S)10 L5", count = 2 }
            md = { equilibrate = 50, collect = 100 }
            """);

        Assert.Equal([[9.0, "md"], [9.0, "rgg"]],
            Results.Query(folder, "select box, method from points where flags like '%small_box%' order by all"));
    }

    // 0.2026 is the threshold of a million chains.
    [Fact]
    public async Task Four_boxes_give_the_infinite_system_s_threshold()
    {
        string folder = await scratch.FinishAsync("""
            methods = ["rgg"]
            system = { binding = "homo", box = [40, 60, 90, 135] }
            species.A = { sequence = "(L5 S)10 L5", concentration = 0.2539 }
            graph = { cutoff = 8, p = [0.19, 0.2, 0.21, 0.22], realizations = 1200 }
            """);

        var row = Assert.Single(
            Results.Query(folder, "select value, value_err, box from thresholds where criterion = 'spanning_infinite'"));
        Assert.Equal(0.2026, (double)row[0]!, 0.002);
        Assert.InRange((double)row[1]!, 0.0003, 0.002);
        Assert.Null(row[2]);
        Assert.All(["spanning-boxes", "spanning-collapse"], name =>
            Assert.Contains("infinite box", Figure(name), StringComparison.Ordinal));
    }

    [Fact]
    public async Task Boxes_at_equal_counts_are_not_extrapolated()
    {
        string folder = await scratch.FinishAsync(Homo($"sequence = '{Even}', count = 400")
            .Replace("box = 40", "box = [30, 33, 36]", StringComparison.Ordinal));

        Assert.Equal([[3L, 0L]], Results.Query(folder, """
            select count(*) filter (criterion = 'spanning'), count(*) filter (criterion = 'spanning_infinite')
            from thresholds where variable = 'graph.p' and value > 0
            """));
    }

    [Fact]
    public async Task A_blend_of_two_lengths_gets_one_gel_line()
    {
        scratch.Write("rows.csv", "species.A.concentration,species.long.concentration\n0.3,0\n0.2,0.1\n0.1,0.2\n0,0.3\n");

        await scratch.FinishAsync("points = 'rows.csv'\n" + Homo("sequence = '(L3 S)4'") + "\nspecies.long.sequence = '(L3 S)9'");

        Assert.Equal(["gel-line.svg"],
            Directory.GetFiles(Path.Combine(scratch.Out(), "figures"), "gel-line*.svg").Select(Path.GetFileName));
    }

    private static string Homo(string species, string p = "{ from = 0.1, to = 0.7, step = 0.1 }") => $$"""
        methods = ["rgg", "theory"]
        system = { binding = "homo", box = 40 }
        species.A = { {{species}} }
        graph = { cutoff = 6, p = {{p}} }
        """;

    private string Figure(string name) => File.ReadAllText(Path.Combine(scratch.Out(), "figures", name + ".svg"));
}
