using System.Text.Json;

namespace PercolationActors.Host.Tests;

/// <summary>Declared types, FASTA files and laboratory units, as a user meets them.</summary>
public sealed class BeadTypeTests(ITestOutputHelper output) : IDisposable
{
    private const string Peptides = """
        methods = ["md", "rgg", "rg", "theory"]
        system = { box = 11, bead_size = "0.5 nm" }
        beads = { R.binds = { FY = 6, D = 5 }, FY = {}, D = {}, W.binds.W = 9 }
        species.P = { fasta = "p.fasta", record = ["WT", "less"], concentration = ["30 mM", "300 mM"] }
        md = { equilibrate = 30, collect = 40, sample_every = 2, trajectory_every = 2, catalyst = true }
        graph = { realizations = 4 }
        """;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_campaign_keeps_its_sequences_and_answers_in_its_unit()
    {
        string fasta = scratch.Write("p.fasta", ">WT\nGRGYGRGFGDGW\n>less\nGRGYGKGFGDGW\n");
        string folder = await scratch.FinishAsync(Peptides);

        Assert.Equal(8, Results.Single<long>(folder, """
            select count(*) from points where method in ('md', 'theory') and status = 'done' and n_a is null and rg_a is null
            and abs(species_p_concentration_mm * 12 * 0.125 / 1660.539 / concentration - 1) < 1e-6
            and (species_p_record = 'WT') = (species_p_sequence = 'GRGYGRGFGDGW')
            and abs(bonds - (select sum(bonds) from pairs where pairs.point_id = points.point_id)) < 1e-9
            """));
        Assert.Equal(0,
            Results.Single<long>(folder, "select count(*) from thresholds where unit != 'mM' or value not between 20 and 310"));
        // W binds only itself, and each chain has one.
        Assert.True(Results.Single<bool>(folder, """
            select bool_and(abs(pow(species_p_count - 2 * pairs.bonds, 2) / pairs.bonds / pow(box, 3) / kd - 1) < 1e-9
                and abs(kd_mm / kd - 1660.539 / 0.125) < 0.01)
            from pairs join points using (point_id) where bead_1 = 'W' and kd > 0
            """));
        await AssertAnalysisAgreesAsync(folder);

        File.WriteAllText(fasta, ">WT\nGRGYGRGFGDGWG\n>less\nGRGYGKGFGDGW\n");
        Assert.Contains("the FASTA file or its record has changed", (await scratch.RunAsync(Peptides)).Expect(2).Error,
            StringComparison.Ordinal);
        File.Delete(fasta);
        (await Percolate.RunAsync("report", folder)).Expect(0);
        string page = File.ReadAllText(Path.Combine(folder, "report.html"));
        Assert.All(["figure-pairs", "figure-snapshot", "(mM)", "WT"],
            part => Assert.Contains(part, page, StringComparison.Ordinal));
    }

    /// <summary>Takes minutes, so it is run by hand.</summary>
    [Fact(Explicit = true)]
    public async Task Competing_partners_keep_the_constants_that_they_have_alone()
    {
        scratch.Write("p.csv", "beads.R.binds.F,species.F.count,species.Y.count\n5,50,50\n4,50,50\n4,100,0\n4,0,100");
        string folder = await scratch.FinishAsync("""
            methods = "md"
            points = "p.csv"
            system.box = 22
            beads = { R.binds = { F = 5, Y = 5 }, F = {}, Y = {} }
            species = { R = { sequence = "GRG", count = 100 }, F.sequence = "GFG", Y.sequence = "GYG" }
            md = { catalyst = true, equilibrate = 1000, collect = 16000 }
            """);

        void AssertAlike(string column, string one, string other)
        {
            double[] Of(string where) => [.. Assert.Single(Results.Query(
                folder, $"select pairs.{column}, pairs.{column}_err from pairs join points using (point_id) where {where}"))
                    .Cast<double>()];
            double[] a = Of(one), b = Of(other);
            output.WriteLine($"{column}: {a[0]} ± {a[1]} where {one}, and {b[0]} ± {b[1]} where {other}");
            Assert.InRange(double.Hypot(a[1], b[1]) / a[0], 0, 0.05);
            Assert.Equal(a[0], b[0], 3.5 * double.Hypot(a[1], b[1]));
        }

        AssertAlike("bonds", "beads_r_binds_f = 5 and bead_1 = 'F'", "beads_r_binds_f = 5 and bead_2 = 'Y'");
        AssertAlike("kd", "beads_r_binds_f = 4 and species_f_count = 50 and bead_1 = 'F'",
            "species_y_count = 0 and bead_1 = 'F'");
        AssertAlike("kd", "beads_r_binds_f = 4 and species_f_count = 50 and bead_2 = 'Y'",
            "species_f_count = 0 and bead_2 = 'Y'");
    }

    /// <summary>Takes a minute, so it is run by hand.</summary>
    [Fact(Explicit = true)]
    public async Task A_prediction_from_a_FASTA_file_is_in_the_unit_of_its_bounds()
    {
        string fasta = scratch.Write("p.fasta", ">p\r\nrgrgrgrg\r\nygfgygyg*\r\n");

        var outcome = await Percolate.RunAsync("predict", "--fasta", fasta, "--binds", "R:FY=4", "--bead-size", "1nm",
            "--between", "5000:45000uM", "--tolerance", "0.3", "--out", scratch.Out(), "--json");

        var found = Assert.Single(
            JsonDocument.Parse(outcome.Expect(0).Output).RootElement.GetProperty("thresholds").EnumerateArray());
        Assert.Equal("µM", found.GetProperty("unit").GetString());
        Assert.Equal(0, Results.Single<long>(scratch.Out(), "select count(*) from points where abs(spanning - 0.5) > 0.2 "
            + $"and (spanning > 0.5) != (concentration / 16 * 1660539 > {found.GetProperty("value").GetDouble():R})"));
    }

    [Theory]
    [InlineData("--chain MSGY -c 0.1", "L and S are amino acids")]
    [InlineData("--chain GRGY --binds R:Y=6 --between 1:5mM", "mM needs --bead-size")]
    [InlineData("--chain GRGY --binds R:Y=6,Y:R=5", "R–Y has two energies")]
    [InlineData("--chain GRGY --binds R:Y=6,R:FY=5", "Y is in FY and Y")]
    [InlineData("--chain GRGY --binds R:Y=6,K:Y=5", "no chain has a bead of the type K")]
    [InlineData("--chain GRGY --binds R=6", "is not a pair")]
    [InlineData("--chain GRGY --binds R:Y", "give each pair its energy")]
    [InlineData("--chain GRGY --binds R:Y=6 -c 0.1", "Nothing is left to find")]
    [InlineData("--chain GRGY --binds R:Y -c 9M --bead-size 1nm", "denser than beads can pack")]
    public async Task A_slip_in_a_prediction_is_named(string options, string expected) => Assert.Contains(
        expected, (await Percolate.RunAsync(["predict", .. options.Split(' ')])).Expect(2).Error, StringComparison.Ordinal);

    private async Task AssertAnalysisAgreesAsync(string folder)
    {
        string id = Results.Single<string>(folder, "select arg_max(point_id, bonds) from points where method = 'md'");
        string analysed = scratch.PathOf("analysed"), gsd = Path.Combine(folder, "trajectories", $"{id}-0.gsd");
        (await Percolate.RunAsync("analyze", gsd, "--binds", "R:FY,D:R,W:W", "--out", analysed)).Expect(0);

        const string Sql = """
            select bead_1, bead_2, round(pairs.bonds, 9), round(kd, 9), round(rg, 5),
                round(p_a, 9), round(p_b, 9), round(branching, 9)
            from pairs join points using (point_id)
            """;
        Assert.Equal(Results.Query(folder, $"{Sql} where point_id = '{id}' order by all"),
            Results.Query(analysed, $"{Sql} order by all"));
    }
}
