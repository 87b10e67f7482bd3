using CsCheck;
using MathNet.Numerics.Distributions;
using static PercolationActors.Model.Tests.Searches.Rehearsal;

namespace PercolationActors.Model.Tests.Searches;

public sealed class SearchTests
{
    [Theory]
    [InlineData("md", 700, 5500, 0.15)]
    [InlineData("rgg", 700, 5500, 0.15)]
    // Wholly between two points of the first round.
    [InlineData("rgg", 1750, 2500, 0.06)]
    [InlineData("md", 1750, 2500, 0.06)]
    // One of them a hair from a bound.
    [InlineData("rgg", 700, 8500, 0.15)]
    public void Both_crossings_of_a_reentrant_line_are_found(string method, double gels, double dissolves, double width)
    {
        for (int seed = 1; seed <= 5; seed++)
        {
            var rows = OfCurve(Settings(CountB, 200, 9000), Method.Named(method)!, seed, Window(gels, dissolves, width)).Rows;

            Assert.Equal([(Direction.Gel, SearchState.Converged), (Direction.Sol, SearchState.Converged)],
                rows.Select(row => (row.Direction!.Value, row.Search!.Value)));
            Assert.All(rows.Zip([gels, dissolves]), pair =>
                Assert.InRange((pair.First.Value!.Value - pair.Second) / pair.First.ValueError!.Value, -4, 4));
        }
    }

    [Theory]
    [InlineData("md", 2500, "every point is a sol. The trend puts any threshold above 1200")]
    [InlineData("rgg", 2500, "every point is a sol. The trend puts any threshold above 1200")]
    [InlineData("rgg", 100, "every point is a gel")]
    public void A_line_without_a_crossing_says_so_and_ends_soon(string method, double gels, string message)
    {
        var search = OfCurve(Settings(CountB, 300, 1200), Method.Named(method)!, 1, Window(gels, 1e9, 0.2));

        var row = Assert.Single(search.Rows);
        Assert.Equal((null, SearchState.None), (row.Value, row.Search));
        Assert.Contains(message, row.Message, StringComparison.Ordinal);
        Assert.InRange(search.Results.Count, 5, 8);
    }

    [Fact]
    public void A_summit_just_below_the_level_is_no_gel() => Assert.All(Enumerable.Range(1, 10), seed =>
    {
        var search = OfCurve(Settings(CountB, 200, 9000), Method.Rgg, seed, n => 0.4 * Window(700, 3000, 0.3)(n));
        var row = Assert.Single(search.Rows);
        Assert.Equal((null, SearchState.None), (row.Value, row.Search));
    });

    [Fact]
    public void A_search_that_runs_out_of_points_says_how_far_it_came()
    {
        var search = OfCurve(Settings(CountB, 300, 1200, 0.002) with { MaxPoints = 10 }, Method.Md, 1, Window(700, 1e9, 0.15));

        var row = Assert.Single(search.Rows);
        Assert.Equal((10, SearchState.Unresolved), (search.Campaign.Points.Sum(point => point.Multiplier), row.Search));
        Assert.Matches(
            @"^The search ended at ±\d.*%, short of the tolerance of 0.2%; raise search.max_points or md.collect\.", row.Message);
        Assert.InRange(row.Value!.Value, 600, 800);
    }

    [Fact]
    public void A_step_between_neighbouring_counts_ends_the_search()
    {
        var row = Assert.Single(OfCurve(Settings(CountB, 1, 12, 0.01), Method.Rgg, 1, n => n > 4 ? 1 : 0).Rows);

        Assert.Equal(SearchState.Unresolved, row.Search);
        Assert.InRange(row.Value!.Value, 4, 5);
        Assert.Contains("no system between 4 and 5", row.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Where_counts_are_few_a_simulation_is_repeated()
    {
        var search = OfCurve(Settings(CountB, 2, 16, 0.03), Method.Md, 1, Window(7.4, 1e9, 0.2));

        Assert.Equal(SearchState.Converged, Assert.Single(search.Rows).Search);
        Assert.Contains(search.Campaign.Points, point => point.Multiplier > 1);
    }

    [Fact]
    public void Points_that_fail_at_the_threshold_leave_it_unresolved()
    {
        var random = new Random(1);
        var search = new Rehearsal(Settings(CountB, 300, 1200), 1, [AlongCountB(Method.Md)], points => points.Select(point =>
            point.Coordinates[0] is > 430 and < 1100 ? new(point, new(PointStatus.Failed))
            : Spanning(point, point.Coordinates[0] > 700 ? 1 : 0, random)));

        var row = Assert.Single(search.Rows);
        Assert.Equal(SearchState.Unresolved, row.Search);
        Assert.Contains("failed or could not be reached", row.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_threshold_just_inside_what_can_be_reached_is_found()
    {
        var random = new Random(1);
        var search = new Rehearsal(Settings(CountB, 0, 7000), 1, [AlongCountB(Method.Rgg, 0.3)], points => points.Select(point =>
            point.Coordinates[0] < 50 ? new(point, new(PointStatus.Unreachable))
            : Spanning(point, Window(1, 130, 0.2)(point.Coordinates[0]!.Value), random)));

        var row = Assert.Single(search.Rows);
        Assert.Equal(SearchState.Converged, row.Search);
        Assert.Equal(130, row.Value!.Value, 4 * row.ValueError!.Value);
    }

    [Fact]
    public void A_search_that_could_not_look_for_a_narrow_gel_does_not_deny_it()
    {
        var search = OfCurve(Settings(CountB, 200, 9000) with { MaxPoints = 5 }, Method.Md, 1, Window(1750, 2500, 0.06));

        Assert.Equal(SearchState.Unresolved, Assert.Single(search.Rows).Search);
    }

    [Fact]
    public void Rounds_of_one_point_from_a_bare_scan_get_there() => Assert.All(Enumerable.Range(1, 40), seed =>
    {
        var settings = Settings(CountB, 200, 7000) with { Scan = 2, Round = 1 };
        Assert.Equal(SearchState.Converged, OfCurve(settings, Method.Rgg, seed, Window(1300, 1e9, 0.1)).Rows[0].Search);
    });

    [Fact]
    public void A_tolerance_below_one_bond_asks_for_more_chains()
    {
        var system = PaperSystems.Homo(40, 22);
        var search = new Rehearsal(Settings(GraphKeys.P.Path, 0.05, 0.6, 0.001), 0, [p => new(Method.Rgg, system, p, 8, [p])],
            points => Results.Sweeps.GraphPoints(system, 8, 20 * points[0].Multiplier,
                [.. points.Select(point => point.P!.Value)])
                .Zip(points, (result, point) => result with { Point = point }));

        Assert.Contains("take more chains", Assert.Single(search.Rows).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Theory_at_a_given_p_is_solved_even_beside_points_out_of_reach()
    {
        var search = new Rehearsal(Settings(CountB, 10, 100_000), 1, [AlongCountB(Method.Theory, 0.3)],
            points => points.Select(point => new PointResult(point, FloryStockmayer.Summary(point.System, 0.3))));

        // p_A p_B (f_A − 1)(f_B − 1) = 1, with p_B = 2500 p_A / 3 n_B.
        var row = Assert.Single(search.Rows);
        Assert.Equal(18 * 0.3 * 0.3 * 2500 / 3, row.Value!.Value, 1e-6);
        Assert.Equal((Direction.Sol, SearchState.Converged, 1), (row.Direction, row.Search, search.Rounds));
    }

    [Fact]
    public void Methods_that_take_p_from_md_share_its_points_and_add_those_that_they_need()
    {
        var random = new Random(1);
        static double P(StatePoint point) => point.Coordinates[0]!.Value / 1900;
        var search = new Rehearsal(
            Settings(CountB, 300, 1200, 0.03), 1, [.. new[] { Method.Md, Method.Rgg, Method.Theory }.Select(m => AlongCountB(m))],
            points => points.Select(point =>
            {
                if (point.Method == Method.Theory)
                    return new(point, FloryStockmayer.Summary(point.System, P(point)));
                var chance = Window(point.Method == Method.Md ? 700 : 950, 1e9, 0.15);
                var found = Spanning(point, chance(point.Coordinates[0]!.Value), random);
                var summary = found.Summary.With(Quantities.PA, new Estimate(P(point), 0.003))
                    .With(Quantities.Bonds, new Estimate(2500 * P(point), 7.5));
                return found with { Summary = summary };
            }));

        double[] truths = [700, 950, 1900.0 * 1900 * 3 / 18 / 2500];
        Assert.Equal([Method.Md, Method.Rgg], search.Rows.Where(row => row.Value is not null).Select(row => row.Line.Method));
        Assert.All(search.Rows.Zip(truths).Take(2), pair =>
        {
            Assert.Equal(SearchState.Converged, pair.First.Search);
            Assert.Equal(pair.Second, pair.First.Value!.Value, 4 * pair.First.ValueError!.Value);
        });
        Assert.Equal((SearchState.None, true), (search.Rows[2].Search, truths[2] < 300));
        Assert.All(search.Campaign.Points.GroupBy(point => point.SystemId), system => Assert.Equal(3, system.Count()));
    }

    [Fact]
    public void A_round_has_the_size_that_was_asked_for()
    {
        var search = OfCurve(Settings(CountB, 3000, 12000, 0.03) with { Round = 6 }, Method.Md, 1, Window(7000, 1e9, 0.15));

        Assert.Equal(5 + 6 * (search.Rounds - 1), search.Campaign.Points.Sum(point => point.Multiplier));
        Assert.True(search.Rounds > 1);
    }

    [Fact]
    public void Any_search_ends_within_its_bounds_and_its_points() =>
        Gen.Select(Gen.Int[0, 50], Gen.Int[1, 3000], Gen.Int[2, 6], Gen.Int[1, 1000]).Check(
            (from, length, scan, seed) =>
            {
                var settings = new SearchSettings(CountB, from, from + length, 0.02, scan, Round: 1 + seed % 3, MaxPoints: 14);
                var search = OfCurve(settings, seed % 2 == 0 ? Method.Md : Method.Rgg, seed,
                    n => seed % 5 == 0 ? 0.5 : 0.5 + 0.5 * Math.Sin(seed + 9 * n / length));

                Assert.InRange(search.Campaign.Points.Length, 2, 14);
                Assert.All(search.Campaign.Points, point => Assert.InRange(point.Coordinates[0]!.Value, from, from + length));
                Assert.NotEmpty(search.Rows);
                Assert.All(search.Rows, row => Assert.True(
                    row.Search != SearchState.Searching && (row.Value ?? from) >= from && double.IsFinite(row.ValueError ?? 0)));
            }, cases: 40);

    /// <summary>The chance of spanning: a half at each end, which it passes within a relative width.</summary>
    private static Func<double, double> Window(double gels, double dissolves, double width) =>
        n => Normal.CDF(0, width, Math.Min(Math.Log(n / gels), Math.Log(dissolves / n)));
}
