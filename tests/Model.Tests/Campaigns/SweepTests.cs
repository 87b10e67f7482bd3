using System.Globalization;
using CsCheck;

namespace PercolationActors.Model.Tests.Campaigns;

public class SweepTests
{
    [Theory]
    [InlineData(0.1, 0.7, 0.2, new[] { 0.1, 0.3, 0.5, 0.7 })]
    [InlineData(400, 1000, 250, new[] { 400.0, 650, 900 })]
    [InlineData(0.3, 0, -0.1, new[] { 0, 0.1, 0.2, 0.3 })]
    [InlineData(0.3, 0, 0.1, new[] { 0, 0.1, 0.2, 0.3 })]
    [InlineData(0, 1, 1.0 / 3, new[] { 0, 1.0 / 3, 2.0 / 3, 1 })]
    [InlineData(5, 5, 1, new[] { 5.0 })]
    public void Steps_end_at_to_if_they_land_on_it(double from, double to, double step, double[] values) =>
        Assert.Equal(values, Sweep.Steps(from, to, step));

    [Fact]
    public void A_range_gives_the_doubles_that_typing_its_values_would() =>
        Gen.Select(Gen.Int[0, 9999], Gen.Int[1, 999], Gen.Int[1, 40], Gen.Int[0, 8]).Check(
            (first, step, gaps, decimals) =>
            {
                double Typed(int digits) => double.Parse($"{digits}e-{decimals}", CultureInfo.InvariantCulture);
                double[] typed = [.. Enumerable.Range(0, gaps + 1).Select(i => Typed(first + i * step))];
                Assert.Equal(typed, Sweep.Steps(typed[0], typed[^1], Typed(step)));
                Assert.Equal(typed, Sweep.Points(typed[0], typed[^1], gaps + 1));
            },
            cases: 500);

    [Fact]
    public void A_log_range_hits_round_numbers_exactly()
    {
        Assert.Equal([0.001, 0.01, 0.1, 1, 10, 100, 1000], Sweep.Points(0.001, 1000, 7, log: true).ToArray());
        Assert.Equal([1.0, 2, 3], Sweep.Rounded(Sweep.Points(1, 3, 9, log: true)).ToArray());
    }

    [Fact]
    public void A_list_is_sorted_and_loses_duplicates_and_the_sign_of_zero()
    {
        var values = Sweep.List([3, -0.0, 1, 3]);

        Assert.Equal([0.0, 1, 3], values.ToArray());
        Assert.False(double.IsNegative(values[0]));
    }

    [Theory]
    [InlineData(0, 1, 0, "never leads")]
    [InlineData(0, 1, -0.1, "never leads")]
    [InlineData(0, 1, 1e-6, "1,000,001 values")]
    [InlineData(-1e15, 1e15, 1e-11, "above the limit")]
    [InlineData(0, 1e300, 1, "to = 1E+300")]
    [InlineData(double.NaN, 1, 1, "from = NaN")]
    public void Bad_steps_are_refused(double from, double to, double step, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Sweep.Steps(from, to, step)).Message);

    [Theory]
    [InlineData(1, false, "from 2 to 1,000,000")]
    [InlineData(int.MaxValue, false, "from 2 to 1,000,000")]
    [InlineData(5, true, "above 0")]
    public void Bad_points_are_refused(int points, bool log, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Sweep.Points(0, 1, points, log)).Message);
}
