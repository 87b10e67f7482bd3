using System.Text;
using PercolationActors.Storage.Campaigns;
using static PercolationActors.Storage.Tests.Campaigns.CampaignText;

namespace PercolationActors.Storage.Tests.Campaigns;

public sealed class PointTableTests : IDisposable
{
    private const string Table = "mes données.csv", Clean = "species.B.count,graph.p\n250,0.1\n1000,0.45\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Rows_replace_the_files_values_and_multiply_with_its_lists()
    {
        var points = Load(
            "n_b,graph.p\n600,0.3\n400,0.2\n600,0.3\n400,0.25",
            "box = 80",
            "box = [80, 90]",
            AllMethods, "[\"md\", \"rg\"]").Points;

        Assert.Equal(
            [
                "80 400 ", "80 600 ", "90 400 ", "90 600 ", "80 400 0.2", "80 400 0.25", "80 600 0.3", "90 400 0.2",
                "90 400 0.25", "90 600 0.3",
            ],
            points.Select(point => $"{point.System.Box} {point.System.Species[1].Count} {point.P}"));
    }

    [Fact]
    public void A_grid_names_the_points_of_the_same_lists() => Assert.Equal(
        Meaning(Parse(CountsOfB, "[400, 600]", "\"measured\"", "[0.1, 0.2]")),
        Meaning(Load("graph.p,n_b\n0.2,600\n0.1,400\n0.2,400\n0.1,600", "count = " + CountsOfB, "concentration = 1"))
            .Where(line => !line.StartsWith("points", StringComparison.Ordinal)));

    [Theory]
    [InlineData("SPECIES.b.COUNT , Graph_P\r\n2.5e2, .1\r\n1000.0,45%")]
    [InlineData("species_b_count;graph.p\r250;0,1\r1.000,0;4,5E-01\r")]
    [InlineData("n_b\tgraph.p\n250\t0,1\n1 000\t0,45\n")]
    [InlineData("sep=;\n\"n_b\";\"graph.p\"\n\"250\";\"0.1\"\n1'000;0.45\n")]
    [InlineData("n_b,graph.p\n250,0.1\n\"1,000\",0.45\n")]
    [InlineData("n_b,graph.p\n250,\"0,1\"\n1000,\"0,45\"\n")]
    [InlineData("Run 3; 5\" box, März\n,,,\n,n_b,graph.p,,\n\n,250,0.1,,\n,,,\n# a note\n,1000,0.45,,\n,250,0.1\n")]
    [InlineData("# n_b,graph.p\n2.500000000000000000e+02,1.000000000000000056e-01\n1e3,0.45\n")]
    public void Other_ways_to_save_it_give_the_clean_result(string text)
    {
        var clean = Load(Clean);
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];
        foreach (var encoding in encodings)
        {
            File.WriteAllText(scratch.PathOf(Table), text, encoding);
            var campaign = CampaignFile.Load(scratch.PathOf("gel.toml"));
            Assert.Equal(Meaning(clean), Meaning(campaign));
            Assert.Equal(Clean, campaign.Table?.Csv);
        }
    }

    [Fact]
    public void A_lone_column_keeps_its_decimal_commas() =>
        Assert.Equal("graph.cutoff\n0.5\n1.125\n", Load("cutoff\n0,5\n1,125").Table?.Csv);

    [Theory]
    [InlineData(
        "n_b;graph.p\n250;0,1\n1.000;0,4",
        "3: column 1 (n_b): \"1.000\": ambiguous, as \".\" may group thousands or start decimals; write 1000 or 1")]
    [InlineData("n_b\n1,000", "2: column 1 (n_b): \"1,000\": ambiguous")]
    [InlineData("n_b,graph.p\n250,0,1", "2: column 3: \"1\" has no heading")]
    [InlineData("n_b,graph.p\n250,", "2: column 2 (graph.p): empty")]
    [InlineData("n_b,graph.p\n\n250,nan", "3: column 2 (graph.p): \"nan\": not a number")]
    [InlineData("n_b,graph.p\n250,0.1\n300,1.5", "3: column 2 (graph.p): 1.5 is out of range; give a number from 0 to 1")]
    [InlineData("n_b\n2.5", "2: column 1 (n_b): 2.5 is not whole")]
    [InlineData("n_b\n250\n900000", "3: column 1 (n_b): ")]
    [InlineData("Title\nspecies.B.cuont\n250", "2: column 1 (species.B.cuont): unknown key; the nearest is species.B.count")]
    [InlineData("n_b,p_a\n250,0.1", "1: column 2 (p_a): unknown key; the nearest is graph.p")]
    [InlineData("n_b,md.collect\n250,5", "1: column 2 (md.collect): this key is the same for all points")]
    [InlineData("n_b,c_b\n250,0.1", "1: column 2 (c_b): species.B.count is given too")]
    [InlineData("250\nn_b\n300", "1: `250`: numbers above the header")]
    [InlineData("n_b\n\"250\n300", "2: `\"250`: a quote is not closed")]
    [InlineData("n_b\n", "1: no rows")]
    [InlineData("250,0.1\n", "1: no header")]
    public void A_refusal_names_the_place_and_the_cause(string text, string message) =>
        Assert.StartsWith($"{scratch.PathOf(Table)}:{message}", Assert.Throws<InputException>(() => Load(text)).Message);

    [Fact]
    public void Too_many_rows_or_points_are_refused()
    {
        static string Rows(int count) => "n_b\n" + string.Join('\n', Enumerable.Range(1, count));

        Assert.Contains("limit of 100,000 rows", Assert.Throws<InputException>(() => Load(Rows(100_001))).Message);
        Assert.Contains("has 4,000,000 points", Assert.Throws<InputException>(
            () => Load(Rows(1000), "box = 80", "box = { from = 80, to = 90, points = 1000 }")).Message);
    }

    [Fact]
    public void A_folder_keeps_the_rows_last_run()
    {
        var folder = new ResultsFolder(scratch.PathOf("out"));
        Directory.CreateDirectory(folder.State);
        folder.KeepCampaign(Load(Clean, "box = 80", "box = 90"));
        folder.KeepCampaign(Load(Clean));
        var campaign = Load("cutoff\n1,125\n2,1250");
        folder.KeepCampaign(campaign);
        File.Delete(scratch.PathOf(Table));

        Assert.Equal(Meaning(campaign), Meaning(folder.LoadCampaign()));
        Assert.Single(Directory.GetFiles(folder.State, "*.csv"));
    }

    [Fact]
    public void Keys_that_vary_together_cross_along_the_first()
    {
        var found = Branching("n_a,n_b,graph.p\n250,400,0.2084\n250,500,0.2551\n250,300,0.1584\n250,200,0.1083");

        // With f = 10 and 3, the branching number is 18 p_A p_B, where p_B = 2500 p_A / (3 N_B).
        static double Number(int count, double p) => 18 * p * 2500 * p / (3 * count);
        var crossing = Assert.Single(found);
        Assert.True(Number(200, 0.1083) < 1 && Number(300, 0.1584) > 1);
        Assert.Equal(
            200 + 100 * (1 - Number(200, 0.1083)) / (Number(300, 0.1584) - Number(200, 0.1083)), crossing.Value ?? 0, 5.0);
        Assert.Equal(["species.B.count", "graph.p"], crossing.Varying);
    }

    [Fact]
    public void A_first_column_of_p_gives_no_solution_for_a_held_system()
    {
        var crossing = Assert.Single(Branching("graph.p,n_b\n0.1083,200\n0.1584,300"));

        // Holding the first system would give sqrt(200 / 15000) = 0.1155.
        Assert.InRange(crossing.Value ?? 0, 0.12, 0.13);
    }

    [Fact]
    public void A_grid_crosses_along_both_keys()
    {
        var found = Branching("n_b,graph.p\n200,0.1\n200,0.13\n300,0.1\n300,0.13");

        Assert.Equal(4, found.Length);
        Assert.All(found, threshold => Assert.Empty(threshold.Followers));
        Assert.Equal(15000 * 0.13 * 0.13, found.Single(t => t.Variable != "graph.p" && t.Line.P == 0.13).Value ?? 0, 1e-6);
    }

    [Fact]
    public void Every_mutant_is_a_campaign_or_a_message_that_names_the_file()
    {
        string[] originals = [Clean, "sep=;\nTitle\n\"n_b\";box\n1 000;80,5\n", "cutoff\n0,5\n1,125\n"];
        string[] pieces =
        [
            "\"", "\"\"", "\" \"", ",", ";", "\t", ".", "\n", "\r", "\f", "#", " ", "%", "-", "é", "\0", "0", "000", "e308",
            "nan", "sep=", "c_b",
        ];
        var random = new Random(7);
        int accepted = 0, refused = 0;
        for (int mutant = 0; mutant < 3000; mutant++)
        {
            string text = originals[mutant % originals.Length];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length);
                text = text.Remove(at, Math.Min(random.Next(3), text.Length - at)).Insert(at, pieces[random.Next(pieces.Length)]);
            }
            var error = Record.Exception(() => Assert.NotEmpty(Load(text).Points));
            Assert.True(
                error is null || (error is InputException && error.Message.StartsWith(scratch.Root, StringComparison.Ordinal)),
                $"{error}\n{text}");
            _ = error is null ? accepted++ : refused++;
        }
        Assert.True(accepted > 100 && refused > 100, $"{accepted} accepted, {refused} refused");
    }

    private Threshold[] Branching(string table)
    {
        var campaign = Load(table, AllMethods, "[\"theory\"]");
        PointResult[] results =
        [
            .. campaign.Points.Select(point => new PointResult(point, FloryStockmayer.Summary(point.System, point.P ?? 0))),
        ];
        return [.. Thresholds.Find(campaign, results).Where(threshold => threshold.Criterion == Criterion.FloryStockmayer)];
    }

    private Campaign Load(string table, params string[] edits)
    {
        scratch.Write(Table, table);
        return CampaignFile.Load(scratch.Write("gel.toml", Edit(["seed = 1", $"points = \"{Table}\"", .. edits])));
    }
}
