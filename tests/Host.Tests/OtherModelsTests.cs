namespace PercolationActors.Host.Tests;

/// <summary>
/// Small trajectories whose networks are known by construction. A frame is bonds/clusters/cycles/wrap_dimension.
/// </summary>
public sealed class OtherModelsTests : IDisposable
{
    private const string D = "run.lammpstrj --topology start.data --stickers 2", R = " --bond-distance 1.3", T =
        " --time-step 0.005";
    private const string Data = " --topology start.data --stickers 2";

    private readonly ScratchFolder scratch = new();

    private string Out => scratch.PathOf("out");

    private string Frames => string.Join(' ', Results
        .Query(Out, "select concat_ws('/', bonds, clusters, cycles, wrap_dimension) from samples order by sample")
            .Select(row => row[0]));

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("no-bonds-found", D + R + T, "7/7/2/0 17/1/6/2 18/4/10/0", 4.551)]
    [InlineData("explicit-bonds-lammps", D + T + " --links bonds.dump --link-types 2", "11/6/5/0 14/4/6/1 16/3/7/2", 3.107)]
    [InlineData("explicit-bonds-lammps", "last.lammpstrj --topology last.data --stickers 2 --link-types 2", "16/3/7/2")]
    [InlineData("explicit-bonds-gsd", "run.gsd --stickers S --link-types link" + T, "11/4/3/0 16/2/6/1 15/2/5/1", 3.324)]
    [InlineData("mol0-crosslinkers", "run.lammpstrj --stickers 2,3 --valence any" + R, "12/16/2/0 33/1/8/1 33/2/9/1", null,
        "10 16")]
    [InlineData("backbone-neighbours-bind", D + R, "6/7/1/0 16/2/6/2 19/3/10/2")]
    [InlineData("backbone-neighbours-bind", "run.lammpstrj --stickers 2" + R, "6/7/1/0 16/2/6/2 19/3/10/2")]
    [InlineData("stickers-only-unwrapped", "run.lammpstrj --stickers 2" + R, "2/10/0/0 10/3/1/1 12/1/1/0")]
    [InlineData("stickers-only-unwrapped", "images.lammpstrj --stickers 2" + R, "2/10/0/0 10/3/1/1 12/1/1/0")]
    [InlineData("bond-swap-stale-topology", D + R + " --links bonds.dump", "8/7/3/0 16/3/7/1 19/1/8/1")]
    [InlineData("rigid-plus-polymer", D + ",3" + R, "9/13/0/0 19/3/0/0 22/4/4/1", null, "8 14")]
    [InlineData("gsd-rigid-bodies", "run.gsd --stickers S,T" + R, "11/11/0/0 20/4/2/1 21/4/3/1", null, "8 14")]
    [InlineData("gsd-constraints", "run.gsd --stickers S" + R, "9/8/5/0 15/2/5/1 19/1/8/3")]
    [InlineData("gsd-constraints", "mixed.gsd --stickers S" + R, "9/8/5/0 15/2/5/1 19/1/8/3")]
    [InlineData("multivalent-stickers", D + R + " --valence any", "17/3/8/0 31/1/20/2 34/1/23/1")]
    [InlineData("reset-timestep", D + R + T, "7/6/1/0 17/2/7/1 11/6/5/0 15/3/6/1 17/2/7/0", 2.369)]
    [InlineData("time-restarts", D + R, "7/5/0/0 15/2/5/1 12/4/4/0 15/2/5/0 15/4/7/1", 2.498)]
    [InlineData("two-dimensions", D + R, "6/7/1/0 15/1/4/0 17/1/6/2")]
    [InlineData("two-dimensions", "with-z.lammpstrj" + Data + R, "6/7/1/0 15/1/4/0 17/1/6/2")]
    [InlineData("two-dimensions", "run.gsd --stickers S" + R, "6/7/1/0 15/1/4/0 17/1/6/2")]
    [InlineData("slab", D + R, "7/7/2/0 15/3/6/0 18/3/9/1")]
    [InlineData("types-change", D + R, "6/8/2/0 13/4/5/0 17/4/9/2")]
    [InlineData("types-change", "run.lammpstrj --stickers 2+3" + R, "6/8/2/0 13/4/5/0 17/4/9/2")]
    [InlineData("type-names", "elements.lammpstrj --topology start.data --stickers N" + R, "12/4/4/1 17/4/9/0 17/5/10/1")]
    [InlineData("type-names", "elements.lammpstrj" + Data + R, "12/4/4/1 17/4/9/0 17/5/10/1")]
    [InlineData("type-names", "labels.lammpstrj --stickers sticker" + R, "12/4/4/1 17/4/9/0 17/5/10/1")]
    [InlineData("gsd-topology-ignored", "run.gsd --topology start.data --stickers S" + R, "10/5/3/0 15/3/6/0 18/1/7/1")]
    [InlineData("file-per-frame", "dump.*.lammpstrj" + Data + R + T, "7/8/3/0 13/4/5/0 11/8/7/0 18/2/8/1", 4.043)]
    [InlineData("compressed", "run.lammpstrj.bz2" + Data + R, "6/8/2/0 14/4/6/0 18/3/9/2")]
    [InlineData("compressed", "run.lammpstrj.zst" + Data + R, "6/8/2/0 14/4/6/0 18/3/9/2")]
    [InlineData("compressed", "run.lammpstrj.xz" + Data + R, "6/8/2/0 14/4/6/0 18/3/9/2")]
    [InlineData("dcd", "run.dcd" + Data + R, "12/7/7/0 14/3/5/0 18/3/9/1")]
    public async Task Each_kind_of_model_gives_its_networks_without_a_warning(
        string folder, string arguments, string frames, double? lifetime = null, string chains = "12")
    {
        var outcome = await AnalyzeAsync(folder, arguments);

        Assert.Equal(frames, Frames);
        Assert.DoesNotContain("warning", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(chains, Results.Single<string>(Out, "select concat_ws(' ', n_a, n_b) from points"));
        if (lifetime is { } expected)
            Assert.Equal(expected, Results.Single<double>(Out, "select bond_lifetime from points"), 0.001);
    }

    [Theory]
    [InlineData("bond-swap-stale-topology", D + R, "bonds are far too long")]
    [InlineData("multivalent-stickers", D + R, "--valence any")]
    [InlineData("types-change", "run.lammpstrj --stickers 1,2" + R, "--stickers 1,2+3")]
    [InlineData("explicit-bonds-gsd", "run.gsd --stickers S", "--link-types (there are: ")]
    [InlineData("explicit-bonds-lammps", D + " --link-types 2", "with --links")]
    [InlineData("explicit-bonds-lammps", D + " --links bonds.dump --link-types 7", "no bond has the type 7")]
    public async Task What_is_doubtful_is_said(string folder, string arguments, string warning)
    {
        Assert.Contains(warning, (await AnalyzeAsync(folder, arguments)).Error, StringComparison.Ordinal);
        Assert.NotNull(Results.Single<string>(Out, "select flags from points"));
    }

    [Fact]
    public async Task The_bond_distance_that_is_suggested_finds_the_bonds()
    {
        string warning = (await AnalyzeAsync("no-bonds-found", D)).Error;

        await AnalyzeAsync("no-bonds-found",
            $"{D} {warning[warning.IndexOf("--bond-distance", StringComparison.Ordinal)..].Split(',')[0]}");

        Assert.Equal("7/7/2/0 17/1/6/2 18/4/10/0", Frames);
    }

    [Fact]
    public async Task Frames_that_a_restart_wrote_again_count_once()
    {
        var outcome = await AnalyzeAsync("gsd-restart-repeats", "run.gsd --stickers S" + R + T);

        Assert.Contains("left out 2 frames", outcome.Error, StringComparison.Ordinal);
        Assert.Equal("9/5/2/0 17/3/8/1 9/6/3/0 18/2/8/1 13/5/6/0", Frames);
        Assert.Equal(3.180, Results.Single<double>(Out, "select bond_lifetime from points"), 0.001);
    }

    [Theory]
    [InlineData("", "concentration", 0.2103)]
    [InlineData(" --values -6,-10,-14,-18", "parameter", -12)]
    public async Task Several_files_give_a_threshold_and_its_figure(string values, string variable, double expected)
    {
        await AnalyzeAsync("concentration-series", "n*.lammpstrj.gz --stickers 2" + R + values);

        var row = Assert.Single(
            Results.Query(Out, "select variable, direction, value from thresholds where criterion = 'spanning'"));
        Assert.Equal([variable, expected > 0 ? "gel" : "sol"], row[..2]);
        Assert.Equal(expected, (double)row[2]!, 0.0001);
        Assert.True(File.Exists(Path.Combine(Out, "figures", "spanning.svg")));
    }

    [Fact]
    public async Task Files_with_one_value_are_replicas()
    {
        await AnalyzeAsync("concentration-series", "n*.lammpstrj.gz --stickers 2 --values 1,1,2,2" + R);

        // Spanning is 1/4 at 1, and 13/16 at 2.
        Assert.Equal(1 + 4 / 9.0, Results.Single<double>(Out, "select value from thresholds where criterion = 'spanning'"), 0.03);
    }

    [Fact]
    public async Task In_two_dimensions_the_concentration_is_for_each_area()
    {
        await AnalyzeAsync("two-dimensions", "run.gsd --stickers S" + R);

        Assert.Equal(108 / (15.4 * 15.4), Results.Single<double>(Out, "select concentration from points"), 1e-6);
    }

    [Fact]
    public async Task Walls_can_be_named_where_the_file_has_none()
    {
        string dump = scratch.Write("dump", File.ReadAllText(PathOf("slab", "run.lammpstrj")).Replace("pp pp ff", "pp pp pp"));

        await AnalyzeAsync("slab", dump + Data + R + " --walls z");

        Assert.Equal("7/7/2/0 15/3/6/0 18/3/9/1", Frames);
    }

    [Theory]
    [InlineData("{1} {2} {0}")]
    [InlineData("{3} {1} {2} {0}")]
    [InlineData("{3} {0} {1} {2} 1.25 0")]
    [InlineData("0.5 {2}.0 {0}.0 {1}.0")]
    public async Task The_columns_of_a_dump_of_bonds_are_told_in_any_order(string format)
    {
        var lines = File.ReadLines(PathOf("explicit-bonds-lammps", "bonds.dump")).Select((line, number) =>
            line.StartsWith("ITEM: ENTRIES", StringComparison.Ordinal) ? "ITEM: ENTRIES "
                + string.Join(' ', format.Split(' ').Select((_, i) => $"c_1[{i + 1}]"))
            : line.Split(' ') is [var type, var first, var second] && type != "ITEM:"
                ? string.Format(null, format, type, first, second, number - 8)
            : line);
        string links = scratch.Write("links", string.Join('\n', lines) + "\n");

        await AnalyzeAsync("explicit-bonds-lammps", $"{D} --link-types 2 --links {links}");

        Assert.Equal("11/6/5/0 14/4/6/1 16/3/7/2", Frames);
    }

    [Theory]
    [InlineData("type")]
    [InlineData("atoms")]
    public async Task Bonds_that_a_dump_does_not_list_are_the_data_files(string listed)
    {
        // Only the links, or only the bonds of the first chains and the links.
        bool Stays(string[] row) => row[0] == "2" || listed == "atoms" && row[1].Length == 1 && row[2].Length == 1;
        string links = scratch.Write("links", string.Concat(
            from frame in File.ReadAllText(PathOf("explicit-bonds-lammps", "bonds.dump")).Split("ITEM: TIMESTEP\n")[1..]
            let lines = frame.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            let rows = lines[8..].Where(row => Stays(row.Split(' '))).ToArray()
            select string.Join('\n', ["ITEM: TIMESTEP", .. lines[..2], $"{rows.Length}", .. lines[3..8], .. rows, ""])));

        await AnalyzeAsync("explicit-bonds-lammps", $"{D} --link-types 2 --links {links}");

        Assert.Equal("11/6/5/0 14/4/6/1 16/3/7/2", Frames);
    }

    [Fact]
    public async Task A_column_of_remarks_is_left_out_of_a_table_of_points()
    {
        var outcome = (await Percolate.RunAsync("run", PathOf("points-remarks", "gel.toml"), "--out", Out)).Expect(0);

        Assert.Contains("\"remarks\"", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(4, Results.Single<long>(Out, "select count(*) from points"));
        Assert.Equal(0.2, Results.Single<double>(Out, "select value from thresholds where criterion = 'flory_stockmayer'"), 1e-9);
    }

    private static string PathOf(string folder, string file) => Checkout.PathOf($"tests/Reference/trajectories/{folder}/{file}");

    private async Task<Outcome> AnalyzeAsync(string folder, string arguments)
    {
        var words = arguments.Split(' ')
            .SelectMany(word => !word.Contains('/') && Directory.GetFiles(PathOf(folder, ""), word) is [_, ..] files
            ? files.Order(StringComparer.Ordinal).ToArray() : [word]);
        return (await Percolate.RunAsync(["analyze", .. words, "--out", Out])).Expect(0);
    }
}
