using static PercolationActors.Storage.Tests.Campaigns.CampaignText;

namespace PercolationActors.Storage.Tests.Campaigns;

public sealed class SearchFileTests
{
    private const string Last = "p = \"measured\"\n";
    private const string Search = Last + "[search]\nvary = \"species.B.count\"\nbetween = [300, 1200]\n";

    [Theory]
    [InlineData("vary = \"species.B.count\"\n", "", "18: search.vary: missing")]
    [InlineData("between = [300, 1200]\n", "", "18: search.between: missing")]
    [InlineData("species.B.count\"", "species.B.cuont\"",
        "19: search.vary: \"species.B.cuont\" is not a key that can be varied; the nearest is species.B.count")]
    [InlineData("species.B.count\"", "md.collect\"", "19: search.vary: \"md.collect\" is not a key that can be varied")]
    [InlineData("[300, 1200]", "300", "20: search.between: 300 is not two numbers")]
    [InlineData("[300, 1200]", "[300, 600, 1200]", "20: search.between: a list is not two numbers")]
    [InlineData("[300, 1200]", "[300, 300]", "20: search.between: the two bounds are equal")]
    [InlineData("[300, 1200]", "[300.5, 1200]", "20: search.between: 300.5 is not whole")]
    [InlineData("[300, 1200]", "[300, 120000]", "20: search.between: 2,776,250 beads in a box of 80 are a density")]
    [InlineData("count\"\nbetween = [300, 1200]", "concentration\"\nbetween = [0.1, 0.100001]",
        "20: search.between: the two bounds round")]
    [InlineData("1200]", "1200]\ntolerance = 5", "21: search.tolerance: 5 is out of range; give a number from 0.0001 to 0.5")]
    [InlineData("1200]", "1200]\ntolerence = 0.1", "21: search.tolerence: unknown key; the nearest is tolerance")]
    [InlineData("1200]", "1200]\nmax_points = 3", "21: search.max_points: 3 is less than the 5 points of the first round")]
    [InlineData("box = 80", "box = { from = 80, to = 90, points = 3000 }",
        "19: search.vary: the other keys and the methods make 12,000")]
    public void A_bad_search_is_refused_at_its_line(string old, string edited, string message) =>
        Assert.StartsWith($"gel.toml:{message}", Refusal(Last, Search, old, edited), StringComparison.Ordinal);

    [Theory]
    [InlineData("[\"md\"]", "graph.p", "add \"rgg\", \"rg\" or \"theory\"")]
    [InlineData("[\"rg\"]", "graph.cutoff", "add \"rgg\"")]
    [InlineData("[\"rgg\"]", "system.binding_energy", "add \"md\"")]
    [InlineData("[\"theory\"]", "system.stiffness", "add \"md\"")]
    public void A_key_that_moves_no_threshold_is_refused(string methods, string key, string remedy) => Assert.Contains(
        $"search.vary: none of the methods depends on {key}; {remedy}",
        Refusal(Last, $"p = 0.2\n[search]\nvary = \"{key}\"\nbetween = [0.5, 1]", AllMethods, methods), StringComparison.Ordinal);

    [Theory]
    [InlineData("count = " + CountsOfB, "")]
    [InlineData("count = " + CountsOfB, "concentration = 0.2")]
    [InlineData("\"species.B.count\"", "\"n_B\"")]
    [InlineData("[300, 1200]", "[1200, 300]")]
    public void The_first_round_names_the_points_of_a_list_whatever_the_file_gave(string old, string edited) => Assert.Equal(
        Parse(CountsOfB, "[300, 420, 600, 850, 1200]").Points.Select(point => point.Id),
        Parse(Last, Search, old, edited).Points.Select(point => point.Id));

    [Fact]
    public void Each_combination_of_the_other_keys_is_searched_apart_and_keeps_its_id()
    {
        string[] Ids(params string[] edits) => [.. Parse([Last, Search, .. edits]).Search!.Groups.Select(group => group.Id)];

        Assert.Single(Ids());
        Assert.Equal(Ids(), Ids("[300, 1200]", "[100, 900]", "count = 250", "count = [250, 300]").Take(1));
        // md, and three methods at two values of p, for each of two systems.
        Assert.Equal(14, Ids("count = 250", "count = [250, 300]", "\"measured\"", "[0.1, 0.2]\ncutoff = 9").Distinct().Count());
    }

    [Fact]
    public void Methods_that_do_not_use_the_key_keep_their_one_point()
    {
        var campaign = Parse(CountsOfB, "700", Last, Last + "[search]\nvary = \"graph.cutoff\"\nbetween = [5, 20]\nscan = 3");

        (Method, double?)[] expected =
            [(Method.Md, null), (Method.Rgg, 5), (Method.Rgg, 10), (Method.Rgg, 20), (Method.Rg, null), (Method.Theory, null)];
        Assert.Equal(expected, campaign.Points.Select(point => (point.Method, point.Cutoff)));
    }

    [Fact]
    public void A_concentration_takes_the_values_of_whole_chains()
    {
        var campaign = Parse(Last, Search, "count\"\nbetween = [300, 1200]", "concentration\"\nbetween = [0, 0.05]");

        Assert.All(campaign.With(Choices.None.With([campaign.Search!.ForEveryLine(0.01234)])).Points, point =>
            Assert.Equal(point.System.ConcentrationOn(Model.Chains.Side.B), point.Coordinates[0]!.Value, 1e-12));
    }
}
