using PercolationActors.Report.Drawing;
using PercolationActors.Report.Figures;
using PercolationActors.Report.Reading;

namespace PercolationActors.Host.Tests.Report;

/// <summary>Which figures a table gives, and where their marks lie.</summary>
public sealed class FigureTests
{
    private const string CountA = "species.A.count", CountB = "species.B.count";

    [Fact]
    public void A_reentrant_gel_line_has_two_branches_and_opens_its_unsettled_points()
    {
        var given = new Given("hetero", CountA, CountB);
        foreach (int a in new[] { 10, 20 })
        {
            foreach (int b in new[] { a, 3 * a, 9 * a })
            {
                // f_A = 10 and f_B = 3.
                double pA = b / (10.0 * a), pB = pA * 10 * a / (3 * b);
                given.Point("md", new { species_a_count = a, species_b_count = b, c_a = a / 100.0, c_b = b / 1000.0 },
                    new { p_a = pA, p_b = pB, branching = 18 * pA * pB, spanning = b == 3 * a ? 1 : 0 });
            }
            var held = new { species_a_count = a, c_a = a / 100.0, search = "converged", value_err = 2.0 };
            given.Threshold("md", CountB, held, new { value = 2.0 * a })
                .Threshold("md", CountB, held, new { value = 6.0 * a, direction = "sol" },
                    new { flags = a == 10 ? null : "not_equilibrated" });
        }

        var figures = FiguresOf(given);

        AssertMarks(
            [
                new(0.1, 0.02, 0, 0.002), new(0.2, 0.04, 0, 0.002), Mark.Gap,
                new(0.1, 0.06, 0, 0.002), new(0.2, 0.12, 0, 0.002, Open: true),
            ],
            TraceOf(figures["phase-ca-cb"], "MD"));
        Assert.All(TraceOf(figures["phase-pa-pb"], "Flory–Stockmayer"), mark => Assert.Equal(1.0 / 18, mark.X * mark.Y, 1e-12));
        var regions = figures["phase-ca-cb"].Chart.Regions;
        Assert.Equal(["sol", "gel", "sol"], regions.Select(region => Given.Plain(region.Name)));
        AssertMarks([new(0.1, 0.02), new(0.2, 0.04), new(0.2, 0.12), new(0.1, 0.06)], [.. regions[1].Outline]);
        Assert.Equal("phase-ca-cb", figures.Keys.First());
        Assert.Matches(@"\nMD,0.2,,0.1[12]\d*,0.00[12]\d*,true", FigureData.Csv(figures["phase-ca-cb"]));
        Assert.DoesNotContain("gel-line", figures.Keys);
        Assert.Contains(figures.Values, figure =>
            Given.Plain(figure.Title).StartsWith("Spanning probability against", StringComparison.Ordinal));
    }

    [Fact]
    public void Curves_that_cross_at_different_places_have_the_gel_shaded_above_one_half()
    {
        static IReadOnlyList<Region> Regions(double slope)
        {
            var given = new Given("hetero", CountA, CountB);
            foreach (int a in new[] { 10, 12 })
            {
                foreach (int b in new[] { 30, 90 })
                    given.Point("md", new { species_a_count = a, species_b_count = b, spanning = slope * b / a });
                given.Threshold("md", CountB, new { species_a_count = a, value = 0.5 * a / slope, value_err = 2.0 });
            }
            return FiguresOf(given)["spanning"].Chart.Regions;
        }

        var regions = Regions(slope: 0.1);

        Assert.Equal(["sol", "gel"], regions.Select(region => Given.Plain(region.Name)));
        Assert.Equal([(30, 0.5), (90, 0.5), (90, double.PositiveInfinity), (30, double.PositiveInfinity)],
            regions[1].Outline.Select(mark => (mark.X, mark.Y)));
        Assert.Empty(Regions(slope: 0.01));
    }

    [Fact]
    public void Nothing_is_shaded_for_a_threshold_beyond_the_points()
    {
        var given = new Given("homo", "species.A.concentration", "graph.p");
        foreach (double c in new[] { 0.1, 0.2 })
        {
            var held = new { species_a_concentration = c, concentration = c };
            given.Threshold("theory", "graph.p", held, new { criterion = "flory_stockmayer", value = 1 / 9.0, p_a = 1 / 9.0 });
            foreach (double p in new[] { 0.02, 0.05 })
                given.Point("theory", held, new { graph_p = p, p_a = p, branching = 9 * p });
        }

        Assert.Empty(FiguresOf(given)["phase-c-p"].Chart.Regions);
    }

    [Fact]
    public void A_threshold_along_the_box_is_placed_at_its_true_concentration()
    {
        var given = new Given("homo", "system.box")
            .Threshold("md", "system.box", new { value = 15.0, direction = "sol", p_a = 0.2 });
        foreach (double box in new[] { 10, 20 })
            given.Point("md", new { box, concentration = 1000 / (box * box * box), p_a = 0.2, branching = 1.8 });

        var diagram = FiguresOf(given)["phase-c-p"];

        AssertMarks([new(1000.0 / (15 * 15 * 15), 0.2)], TraceOf(diagram, "MD"));
        Assert.All(TraceOf(diagram, "Flory–Stockmayer"), mark => Assert.Equal(1.0 / 9, mark.Y, 1e-12));
    }

    [Fact]
    public void A_lone_exact_threshold_beyond_the_finished_points_shows_at_its_own_concentration()
    {
        var given = new Given("hetero", CountA, CountB).Threshold("theory", CountB,
            new { species_a_count = 10, c_a = 0.1, value = 324.0, direction = "sol", criterion = "flory_stockmayer" });
        foreach (var (a, b) in new[] { (10, 500), (10, 1000), (20, 500), (20, 1000) })
            given.Point("theory", new { species_a_count = a, species_b_count = b, c_a = a / 100.0, c_b = b / 1000.0 });

        var theory = FiguresOf(given)["phase-ca-cb"].Chart.Traces.Single(trace => Given.Plain(trace.Label) == "Flory–Stockmayer");

        AssertMarks([new(0.1, 0.324)], theory.Marks);
        Assert.Equal(Shape.Cross, theory.Pen.Shape);
    }

    [Fact]
    public void Searches_that_share_no_point_compare_their_loops_at_their_gel_points()
    {
        var given = new Given("hetero", "system.stiffness", CountB);
        foreach (var (stiffness, at) in new[] { (0.0, 700), (5, 500), (100, 400) })
        {
            foreach (int count in new[] { at - 10, at + 30 })
                given.Point("md", new { stiffness, species_b_count = count, redundant_bonds = count / 10, rg_a = 6 + stiffness });
            given.Threshold("md", CountB, new { stiffness, value = (double)at, search = "converged" });
        }

        var figures = FiguresOf(given);

        AssertMarks([new(0, 70), new(5, 50), new(100, 40)], TraceOf(figures["loops-stiffness"], "MD"));
        AssertMarks([new(0, 6), new(5, 11), new(100, 106)], TraceOf(figures["rg-stiffness"], "A chains"));
        AssertMarks([new(0, 700), new(5, 500), new(100, 400)], TraceOf(figures["gel-line"], "MD"));
    }

    [Fact]
    public void A_graph_is_open_where_it_took_its_p_from_unsettled_md_and_each_method_keeps_its_pen()
    {
        var given = new Given("hetero", CountB);
        foreach (int count in new[] { 1, 2 })
        {
            var system = new { system_id = $"{count}", species_b_count = count, spanning = 0.1, cycles = 3 };
            given.Point("md", system, new { flags = count == 1 ? null : "not_equilibrated" }).Point("rgg", system);
        }

        var figures = FiguresOf(given);

        AssertMarks([new(1, 0.1), new(2, 0.1, Open: true)], TraceOf(figures["spanning"], "geometric graph"));
        Assert.All([figures["spanning"], figures["cycles"]], figure =>
            Assert.Equal([Pens.Of(Method.Md), Pens.Of(Method.Rgg)], figure.Chart.Traces.Select(trace => trace.Pen)));
    }

    [Fact]
    public void A_key_that_a_table_ties_to_the_swept_one_does_not_break_its_line()
    {
        var given = new Given("hetero", CountB, "graph.p").Threshold("rgg", CountB, new { value = 250.0 });
        foreach (int count in new[] { 100, 200, 300 })
            given.Point("rgg", new { species_b_count = count, graph_p = count / 1000.0, spanning = count / 500.0 });

        AssertMarks([new(100, 0.2), new(200, 0.4), new(300, 0.6)], TraceOf(FiguresOf(given)["spanning"], "geometric graph"));
    }

    [Fact]
    public void A_large_sweep_is_thinned_to_its_ends_and_says_so()
    {
        var given = new Given("hetero", CountA, CountB);
        for (int point = 0; point < 20_000; point++)
            given.Point("rgg", new { species_a_count = 1 + point / 500, species_b_count = 1 + point % 500, spanning = 0.1 });

        var figure = FiguresOf(given)["spanning"];

        var traces = figure.Chart.Traces;
        Assert.Equal(("n_A = 1", "n_A = 40"), (Given.Plain(traces[0].Label), Given.Plain(traces[^1].Label)));
        Assert.All(traces, trace => Assert.Equal((120, 1, 500), (trace.Marks.Count, trace.Marks[0].X, trace.Marks[^1].X)));
        Assert.Matches("7 of 40 curves.*120 of 500 points", Given.Plain(figure.Caption));
    }

    [Fact]
    public void The_power_law_has_the_fitted_slope_and_lies_just_above_the_points_at_the_gel_point()
    {
        var given = new Given("homo", "graph.p").Threshold("rgg", "graph.p",
            new { value = 0.21, fisher_exponent = 2.2, fisher_exponent_err = 0.05 },
            new { fisher_exponent_from = 16, fisher_exponent_to = 400 });
        foreach (double p in new[] { 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4 })
            given.Point("rgg", new { graph_p = p, n_a = 1000, spanning = p > 0.21 ? 1 : 0 });
        var details = new Details();
        foreach (var point in SizeFigures.Choose(given.ResultSet))
        {
            double p = point.Row.Number("graph_p")!.Value;
            details.Sizes[point.Id] = [.. Enumerable.Range(1, 1000).Select(s => new SizeShare(s, p * Math.Pow(s, -2.2)))];
        }

        var figure = Gallery.Of(given.ResultSet, details).Single(figure => figure.Name == "cluster-sizes-rgg");

        Assert.Equal(
            ["τ = 2.200 ± 0.050", "p = 0.15: sol", "p = 0.2: sol", "p = 0.3: gel"],
            figure.Chart.Traces.Where(trace => trace.Label is not null).Select(trace => Given.Plain(trace.Label)));
        AssertMarks(
            [new(16, 4 * 0.2 * Math.Pow(16, -2.2)), new(400, 4 * 0.2 * Math.Pow(400, -2.2))], figure.Chart.Traces[0].Marks);
    }

    private static Dictionary<string, Figure> FiguresOf(Given given) =>
        Gallery.Of(given.ResultSet, new Details()).ToDictionary(figure => figure.Name);

    private static IReadOnlyList<Mark> TraceOf(Figure figure, string label) =>
        figure.Chart.Traces.Single(trace => Given.Plain(trace.Label) == label).Marks;

    private static void AssertMarks(Mark[] expected, IEnumerable<Mark> actual)
    {
        static string Rounded(Mark mark) => $"{mark.X:G9} {mark.Y:G9} {mark.XError:F9} {mark.YError:F9} {mark.Open}";
        Assert.Equal(expected.Select(Rounded), actual.Select(Rounded));
    }
}
