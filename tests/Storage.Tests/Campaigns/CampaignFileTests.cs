using System.Text;
using PercolationActors.Storage.Campaigns;
using static PercolationActors.Storage.Tests.Campaigns.CampaignText;

namespace PercolationActors.Storage.Tests.Campaigns;

public class CampaignFileTests
{
    [Fact]
    public void The_papers_sweep_gives_the_papers_systems_with_the_defaults()
    {
        var campaign = Parse();

        Assert.Equal(("gel", 1, 20, Full), (campaign.Name, campaign.Seed, campaign.Realizations, campaign.Text));
        Assert.Equal(MdSettings.Fixed(0.005, 5000, 4000, 25), campaign.Md);
        Assert.Equal(["species.B.count"], campaign.SweptKeys.ToArray());
        Assert.Equal(
            from method in Method.All
            from count in new[] { 400, 600, 800, 1000 }
            select (new StatePoint(method, PaperSystems.Hetero(250, count, 80), null, null, []).Id, (double?)count),
            campaign.Points.Select(point => (point.Id, point.Coordinates.Single())));
        Assert.Same(campaign.Points[0].System, campaign.Points[12].System);
    }

    [Fact]
    public void Values_hold_the_keys_in_effect_and_no_others()
    {
        var values =
            Parse(AllMethods, "\"theory\"", "binding_energy = 6", "", "\"measured\"", "[0.5, 1e-1]\ncutoff = [1, 2]").Values;

        Assert.Equal(
            [
                "graph.p=0.1 0.5", "methods=theory", "seed=1",
                "species.A.arms=1", "species.A.count=250", $"species.A.sequence={PaperSystems.ChainA}", "species.A.side=A",
                "species.B.arms=1", "species.B.count=400 600 800 1000", $"species.B.sequence={PaperSystems.ChainB}",
                "species.B.side=B",
                "system.binding=hetero", "system.bond=harmonic", "system.box=80", "system.stiffness=0",
            ],
            values.Select(pair => $"{pair.Key}={string.Join(' ', pair.Value)}"));
    }

    [Fact]
    public void Each_method_runs_only_along_the_keys_that_it_uses()
    {
        var campaign = Parse(CountsOfB, "[600]", "\"measured\"", "[0.3, 0.1]\ncutoff = [10, 8]");

        Assert.Equal(["graph.cutoff", "graph.p"], campaign.SweptKeys.ToArray());
        Assert.Equal(
            ["Md ,", "Rgg 8,0.1", "Rgg 8,0.3", "Rgg 10,0.1", "Rgg 10,0.3", "Rg ,0.1", "Rg ,0.3", "Theory ,0.1", "Theory ,0.3"],
            campaign.Points.Select(point => $"{point.Method} {string.Join(',', point.Coordinates)}"));
        Assert.All(campaign.Points, point => Assert.Equal([point.Cutoff, point.P], point.Coordinates.ToArray()));
        Assert.Equal(9, campaign.Points.DistinctBy(point => point.Id).Count());
    }

    [Fact]
    public void The_last_swept_key_runs_fastest() => Assert.Equal(
        ["40,0", "40,7", "80,0", "80,7"],
        Parse(AllMethods, "\"md\"", CountsOfB, "[7, 0]", "box = 80", "box = [80, 40]")
            .Points.Select(p => string.Join(',', p.Coordinates)));

    [Fact]
    public void Concentrations_that_round_to_one_count_are_one_point()
    {
        // One chain of 23 beads in this box is a concentration of 4.5e-5.
        var campaign = Parse(AllMethods, "\"md\"", $"count = {CountsOfB}", "concentration = [0.02695, 0.02696, 0.03]");

        Assert.Equal(
            [(600, 0.02695), (668, 0.03)], campaign.Points.Select(p => (p.System.Species[1].Count, p.Coordinates[0]!.Value)));
    }

    [Fact]
    public void Species_are_sorted_by_what_they_are_at_each_point()
    {
        var campaign = CampaignFile.Parse("""
            methods = ["rg"]
            graph.p = 0.2
            system = { binding = "homo", box = 30 }
            species."z, the star" = { sequence = "LS", count = 1, arms = [1, 40] }
            species.B = { sequence = "LS", count = 2, arms = 3 }
            species.solvent = { sequence = "L", count = 3 }
            """, "stars.toml");

        Assert.Equal(["species.z, the star.arms"], campaign.SweptKeys.ToArray());
        Assert.Equal([[3, 1, 2], [3, 2, 1]], campaign.Points.Select(p => p.System.Species.Select(s => s.Count).ToArray()));
        Assert.All(campaign.Points, p =>
            Assert.True(p.System is { Bond: BondModel.Fene, BindingEnergy: null } && p.System.ChainsOn(Side.A) == 6));
        Assert.Null(campaign.Md);
    }

    [Theory]
    [InlineData("count = 250", "count = 2.5e2")]
    [InlineData("count = 250", "count = [250, 250.0]")]
    [InlineData("box = 80", "box = 80.0\nstiffness = -0.0\nbond = \" Harmonic \"")]
    [InlineData(CountsOfB, "[1_000, 400, 800, 600]")]
    [InlineData(CountsOfB, "{ from = 1000, to = 400, points = 4 }")]
    [InlineData(AllMethods, "[\"THEORY\", \"rg\", \"rgg\", \"md\", \"md\"]")]
    [InlineData("(S L10)2 S", "s l10 s LLLLLLLLLL s")]
    [InlineData("[species.A]\nsequence = \"(L5 S)10 L5\"\ncount", "[species]\nA.sequence = \"(L5 S)10 L5\"\nA.count")]
    [InlineData("[graph]\np = \"measured\"", "")]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    public void Another_spelling_means_the_same(string old, string edited) =>
        Assert.Equal(Meaning(Parse()), Meaning(Parse(old, edited)));

    [Fact]
    public void Letter_case_does_not_matter()
    {
        Assert.Equal(Meaning(Parse()), Meaning(CampaignFile.Parse(Full.ToUpperInvariant(), "gel.toml")));
        Assert.Equal(Meaning(Parse()), Meaning(CampaignFile.Parse(Full.ToLowerInvariant(), "gel.toml")));
    }

    [Fact]
    public void Ranges_name_the_same_points_as_lists()
    {
        Assert.Equal(
            Meaning(Parse("\"measured\"", "[0.1, 0.3]")), Meaning(Parse("\"measured\"", "{ from = 0.1, to = 0.3, step = 0.2 }")));
        Assert.Equal(Meaning(Parse(CountsOfB, "[10, 32, 100]")),
            Meaning(Parse(CountsOfB, "{ from = 10, to = 100, points = 3, log = true }")));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Any_usual_encoding_is_read(string name, bool marked)
    {
        using var folder = new ScratchFolder();
        var encoding = Encoding.GetEncoding(name);
        string text = "# Größe\r\n" + Full, path = folder.PathOf("mon gél.toml");
        File.WriteAllBytes(path, [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);

        var campaign = CampaignFile.Load(path);

        Assert.Equal(("mon gél", text), (campaign.Name, campaign.Text));
        Assert.Equal(Meaning(Parse()), Meaning(campaign));
    }

    [Fact]
    public void A_file_that_cannot_be_read_is_refused_with_its_path()
    {
        using var folder = new ScratchFolder();
        void Refused(string path, string cause) =>
            Assert.StartsWith(path + cause, Assert.Throws<InputException>(() => CampaignFile.Load(path)).Message);
        string Saved(byte[] bytes)
        {
            File.WriteAllBytes(folder.PathOf("a.toml"), bytes);
            return folder.PathOf("a.toml");
        }

        Refused(folder.PathOf("absent.toml"), ": no such file");
        Refused(folder.Root, ": this is a folder");
        Refused(Saved(new byte[250_001]), ": larger than the limit of 250,000 bytes");
        Refused(Saved([0x50, 0x4B, 3, 4, 0, 0]), ": holds zero bytes");
        Refused(Saved([0xFF, 0xFE, 0x41]), ": not valid utf-16");
        Refused(Saved(Encoding.Latin1.GetBytes("name = \"Größe\"\n" + Full)), ":1: name: the file is in a legacy code page");
    }

    [Theory]
    [InlineData(Binding.Hetero, 8e7)]
    [InlineData(Binding.Homo, 4e7)]
    public void A_template_sweeps_one_key_and_is_about_a_minute_of_work_for_two_cores(Binding binding, double beadStepsPerSecond)
    {
        string text = CampaignTemplates.For(Names.Of(binding));
        var campaign = CampaignFile.Parse(text, "new.toml");

        Assert.Single(campaign.SweptKeys);
        Assert.All(campaign.Points, point => Assert.Equal((Method.Md, binding), (point.Method, point.System.Binding)));
        double beadSteps = new Plan(campaign).Foreseen.Cast<SimulationWork>().Sum(work => work.BeadSteps());
        Assert.InRange(beadSteps / beadStepsPerSecond / 2, 45, 70);

        string uncommented = System.Text.RegularExpressions.Regex.Replace(text, @"(?m)^# (?=\[\w+\]|\w+ = )", "");
        Assert.Equal(0.05, CampaignFile.Parse(uncommented, "new.toml").Search!.Settings.Tolerance);
        uncommented = uncommented.Split("\n[search]")[0];
        Assert.Contains("\n[graph]\np = ", uncommented);
        // Every commented line shows a default, except the one that turns trajectories on.
        Assert.Equal(
            Meaning(campaign).Append("md.trajectory_every = 500").Order(),
            Meaning(CampaignFile.Parse(uncommented, "new.toml")).Order());
    }

    [Fact]
    public void The_manuals_example_is_a_campaign()
    {
        string example = File.ReadAllText(Checkout.PathOf("docs/campaigns.md")).Split("```toml")[1].Split("```")[0];

        Assert.Equal(16, CampaignFile.Parse(example, "manual.toml").Points.Length);
    }
}
