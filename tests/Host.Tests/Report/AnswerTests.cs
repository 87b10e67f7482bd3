using PercolationActors.Report.Page;
using PercolationActors.Report.Reading;
using PercolationActors.Storage.State;

namespace PercolationActors.Host.Tests.Report;

public sealed class AnswerTests
{
    private const string CountB = "species.B.count", Energy = "system.binding_energy";

    [Theory]
    [InlineData(742.34, 31.4, "742 ± 31")]
    [InlineData(5512.7, 234.0, "5510 ± 230")]
    [InlineData(0.20391, 0.00027, "0.20391 ± 0.00027")]
    [InlineData(1.2345, 0.0997, "1.23 ± 0.10")]
    [InlineData(0.111111, 0.0, "0.1111")]
    [InlineData(0.45, 1e-17, "0.45")]
    public void Numbers_end_at_the_second_digit_of_their_error(double mean, double error, string expected) =>
        Assert.Equal(expected, Rounding.Estimate(mean, error));

    [Fact]
    public void The_best_method_speaks_first_and_gives_both_crossings_of_a_reentrant_line()
    {
        var given = Sweep(Sweep(new Given("hetero", CountB), "rgg", 0, 1, 1), "md", 0, 1, 0)
            .Threshold("rgg", CountB, new { value = 150.0, value_err = 1.0 })
            .Threshold("md", CountB, new { value = 250.0, value_err = 20.0, direction = "sol" })
            .Threshold("md", CountB, new { value = 110.0, value_err = 1.0, criterion = "largest_3pct" })
            .Threshold("md", CountB, new { value = 150.0, value_err = 10.0 });

        // p_A rises by 0.001 for each chain.
        Assert.Equal(
            [
                "Molecular dynamics finds a gel between n_B = 150 ± 10 and 250 ± 20, "
                    + "where p_A = 0.150 ± 0.010 and 0.250 ± 0.020.",
                "The random geometric graph finds a gel above n_B = 150.0 ± 1.0, where p_A = 0.1500 ± 0.0010.",
            ],
            Answer.Of(given.ResultSet).Sentences.Select(Given.Plain));
    }

    [Theory]
    [InlineData(0.1, 0.2, "no gel")]
    [InlineData(0.9, 1.0, "a gel everywhere")]
    [InlineData(0.4, 0.55, "no certain gel point")]
    public void A_line_that_does_not_cross_says_what_lies_between_its_ends(double ends, double middle, string verdict) =>
        Assert.Equal(
            $"Molecular dynamics finds {verdict} between n_B = 100 and 300.",
            First(Sweep(new Given("hetero", CountB), "md", ends, middle, ends).Threshold("md", CountB)));

    [Fact]
    public void A_searched_gel_line_rests_on_the_search_and_names_its_doubts()
    {
        var given = new Given("homo", Energy, "species.A.count");
        (int, double, string)[] searches = [(10, 12, "converged"), (20, 11, "unresolved"), (30, 9, "converged")];
        foreach (var (count, threshold, search) in searches)
        {
            var held = new { species_a_count = count, species_a_sequence = "LS" };
            foreach (double energy in new[] { 5, threshold - 0.1, threshold + 0.3, 15 })
            {
                string? flags = energy < 12 ? null : "not_equilibrated";
                given.Point("md", held, new { binding_energy = energy, spanning = energy > threshold ? 1 : 0, flags });
            }
            given.Threshold("md", Energy, held, new { value = threshold, value_err = 0.2, search, message = "why" },
                new { flags = threshold < 12 ? null : "not_equilibrated" })
                .Threshold("md", Energy, held, new { value = 6.0, value_err = 1.0 });
        }
        given.Threshold("md", "species.A.count", new { binding_energy = 15.0, value = 15.0, value_err = 1.0 });

        Assert.Equal(
            "Molecular dynamics finds a gel above a line from ε = 12.00 ± 0.20 k_BT at n = 10 to ε = 9.00 ± 0.20 k_BT at n = 30 "
            + "(not equilibrated in 1 of 3 cases; search unresolved in 1 of 3 cases).",
            First(given));
        Assert.Equal(
            ["10|12.00 ± 0.20|not equilibrated", "20|11.00 ± 0.20|search unresolved", "30|9.00 ± 0.20|"],
            Answer.Of(given.ResultSet).Table!.Rows.Select(cells => string.Join('|', cells.Select(Given.Plain))));
        Assert.Equal("md at n = 20: why", Given.Plain(WarningsOf(given)["Search unresolved"].Examples.Single()));
    }

    [Fact]
    public void Lines_without_a_gel_point_are_counted_after_the_answer()
    {
        var given = new Given("homo", "system.stiffness", Energy)
            .Threshold("md", Energy, new { stiffness = 1.0 / 3, value = 5.5, value_err = 0.1 });
        foreach (double stiffness in new[] { 1.0 / 3, 5 })
        {
            foreach (double energy in new[] { 5, 6 })
                given.Point("md", new { stiffness, binding_energy = energy, flags = stiffness < 1 ? null : "not_equilibrated" });
        }

        Assert.Equal(
            "Molecular dynamics finds a gel above ε = 5.50 ± 0.10 k_BT at k_a = 0.3333 k_BT. "
            + "For 1 of the 2 values of k_a it finds no gel between ε = 5 and 6 k_BT (not equilibrated).",
            First(given));
    }

    [Theory]
    [InlineData("unresolved", "another crossing is not ruled out")]
    [InlineData("none", "another crossing is not ruled out")]
    [InlineData("searching", "still searching")]
    public void A_row_without_a_value_casts_no_doubt_on_the_converged_one_beside_it(string search, string doubt) =>
        Assert.EndsWith($"above n_B = 150 ± 10, where p_A = 0.150 ± 0.010 ({doubt}).",
            First(Sweep(new Given("hetero", CountB), "md", 0, 1, 0.6)
                .Threshold("md", CountB, new { value = 150.0, value_err = 10.0, search = "converged" })
                .Threshold("md", CountB, new { search })),
            StringComparison.Ordinal);

    [Theory]
    [InlineData(50, true)]
    [InlineData(400, false)]
    public void A_lost_point_is_named_if_it_lies_where_a_gel_is_claimed(int count, bool named)
    {
        var given = Sweep(new Given("hetero", CountB), "rgg", 1, 0, 0)
            .Point("rgg", new { species_b_count = count, status = "unreachable" })
            .Threshold("rgg", CountB, new { value = 150.0, value_err = 10.0, direction = "sol" });

        Assert.Equal(named, First(given).Contains("points in that range failed or are unreachable", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1, 6, "either no gel or a gel everywhere between ε = 5 and 6 k_BT")]
    [InlineData(0, 9, "no gel among the finished points")]
    public void Lines_that_do_not_cross_claim_only_what_each_of_them_shows(double spanning, double end, string verdict)
    {
        var given = new Given("homo", "system.stiffness", Energy).Threshold("md", Energy, new { stiffness = 0.0 });
        foreach (double energy in new[] { 5, 6 })
            given.Point("md", new { stiffness = 0.0, binding_energy = energy, spanning = 0.0 });
        foreach (double energy in new[] { 5, end })
            given.Point("md", new { stiffness = 5.0, binding_energy = energy, spanning });

        Assert.Equal($"Molecular dynamics finds {verdict}, for all 2 values of k_a.", First(given));
    }

    [Fact]
    public void A_keys_values_get_the_digits_that_tell_them_apart() =>
        Assert.Equal("40.0001",
            Given.Plain(new SweptKey(new("system.box", ["40.0001", "40.0002", "80"]), true, true).Column.Given(40.0001)));

    [Fact]
    public void Lone_points_and_files_are_told_to_be_gels_or_not()
    {
        Assert.Equal(
            "Molecular dynamics finds a gel: the spanning probability is 0.820 ± 0.031.",
            First(new Given("homo").Point("md", new { spanning = 0.82, spanning_err = 0.031 })));
        Assert.Equal(
            "Flory–Stockmayer theory finds no gel: the branching number is 0.9.",
            First(new Given("homo").Point("theory", new { branching = 0.9 })));
        Assert.Equal(
            "There is a gel in 1 of the 2 files.",
            First(new Given("homo")
                .Point("md", new { source = "/a", spanning = 0.5 }).Point("md", new { source = "/b", spanning = 0.4 })));
        Assert.Equal(
            "There is no answer: no point gave a result.", First(new Given("homo").Point("md", new { status = "failed" })));
    }

    [Fact]
    public void Each_kind_of_trouble_is_counted_and_a_few_cases_are_named()
    {
        var given = new Given("hetero", CountB)
            .Point("md", new { species_b_count = 1, status = "failed", message = "It blew up." })
            .Point("md", new { species_b_count = 2, flags = "not_equilibrated", message = "Not equilibrated: p_a rises." })
            .Point("md", new { species_b_count = 3 });
        for (int count = 1; count <= 1000; count++)
            given.Point("rgg", new { species_b_count = count, status = "unreachable", message = "No." });
        var running = new CampaignStatus("", RunState.Running, 2000, 0, 0, 0, 0, 0, null, 0, [], [], []);

        var warnings = WarningsOf(given, running);

        Assert.Equal(["Still running", "Not equilibrated", "Failed", "Unreachable"], warnings.Keys);
        Assert.Contains("1,003 of 2,000 points", Given.Plain(warnings["Still running"].Text), StringComparison.Ordinal);
        Assert.Equal(["md at n_B = 2: p_a rises."], warnings["Not equilibrated"].Examples.Select(Given.Plain));
        Assert.Equal("… and 997 more in the tables.", Given.Plain(warnings["Unreachable"].Examples[3]));
    }

    private static Given Sweep(Given given, string method, params double[] spanning)
    {
        foreach (var (i, share) in spanning.Index())
            given.Point(method, new { species_b_count = 100 * (i + 1), spanning = share, p_a = 0.1 * (i + 1) });
        return given;
    }

    private static string First(Given given) => Given.Plain(Answer.Of(given.ResultSet).Sentences[0]);

    private static Dictionary<string, Warning> WarningsOf(Given given, CampaignStatus? status = null) =>
        Warnings.Of(new Origin("", "", "", status), given.ResultSet, []).ToDictionary(warning => Given.Plain(warning.Heading));
}
