using System.Collections.Immutable;

namespace PercolationActors.Model.Tests.Results;

public class ThresholdsTests
{
    private const string Key = "species.B.count";

    private static readonly PolymerSystem System = PaperSystems.Hetero(1, 1, 10);

    /// <summary>Published by Chen, Hebestreit and Schmid for 250 A chains, with errors of about 150 samples.</summary>
    [Fact]
    public void The_papers_sweep_enters_the_gel_and_leaves_it()
    {
        (double Count, double Spanning)[] published =
            [(400, 0.0333), (600, 0.2867), (700, 0.5067), (800, 0.7), (1000, 1),
             (4000, 0.98), (5000, 0.6933), (6000, 0.3056), (9000, 0.0125)];
        var found = Find([Key], published.Select(point => Point(point.Spanning, 150, point.Count)));
        Assert.Equal([(Direction.Gel, 697, null), (Direction.Sol, 5499, null)],
            found.Select(t => (t.Direction, (int)Math.Round(t.Value!.Value), t.Message)));
        Assert.InRange(found[0].ValueError!.Value, 15, 25);
        Assert.All(found, t => Assert.Equal(t.Value!.Value / 1e4, t.PA!.Value, 1e-12));
    }

    [Theory]
    [InlineData(0.1, 20, 0.95)]
    [InlineData(0.5, 20, 0.9)]
    [InlineData(1, 200, 0.9)]
    [InlineData(3, 200, 0.9)]
    [InlineData(8, 1000, 0.9)]
    [InlineData(0.2, 1, 0.8)]
    public void A_noisy_rise_gives_one_crossing_whose_two_errors_cover_the_truth(double spacing, int samples, double coverage)
    {
        double rate = Noise.Rate(200, random =>
        {
            double truth = random.NextDouble() * spacing;
            int reach = (int)Math.Ceiling(5 / spacing) + 1;
            var found = Find([Key], Enumerable.Range(-reach, 2 * reach + 1).Select(i =>
                Point(Share(random, 1 / (1 + Math.Exp(truth - i * spacing)), samples), samples, i * spacing)));
            return found is [{ Direction: Direction.Gel } only] && Math.Abs(only.Value!.Value - truth) < 2 * only.ValueError;
        });
        Assert.InRange(rate, coverage, 1);
    }

    [Fact]
    public void A_plateau_at_one_half_gives_one_crossing_with_a_wide_error()
    {
        var only = Assert.Single(Line(0, 0.45, 0.55, 0.48, 0.52, 0.45, 0.55, 1));
        Assert.Equal(3.5, only.Value!.Value, 0.2);
        Assert.InRange(only.ValueError!.Value, 1, 2);
        Assert.Contains("several times", only.Message);
    }

    [Fact]
    public void A_step_from_0_to_1_may_lie_anywhere_between_its_points()
    {
        var only = Assert.Single(Line(0, 0, 1, 1));
        Assert.Equal(1.5, only.Value);
        Assert.InRange(only.ValueError!.Value, 1 / Math.Sqrt(12) + 1e-6, 0.3);
    }

    [Theory]
    [InlineData(new[] { 0, 0.1, 0.3 }, "every point is a sol. The trend puts any threshold above 2.")]
    [InlineData(new[] { 0.3, 0.1, 0 }, "every point is a sol. The trend puts any threshold below 0.")]
    [InlineData(new[] { 0.7, 0.9, 1 }, "every point is a gel. The trend puts any threshold below 0.")]
    [InlineData(new[] { 1, 0.9, 0.7 }, "every point is a gel. The trend puts any threshold above 2.")]
    [InlineData(new[] { 0.0, 0, 0 }, "do not show on which side")]
    [InlineData(new[] { 0.1, 0.52, 0.1 }, "only within noise")]
    [InlineData(new[] { 0.48, 0.52, 0.49, 0.51 }, "only within noise")]
    public void A_line_without_a_crossing_says_where_to_look(double[] spanning, string message)
    {
        var only = Assert.Single(Line(spanning));
        Assert.Equal((null, null, null), (only.Value, only.ValueError, only.PA));
        Assert.Contains(message, only.Message);
    }

    [Fact]
    public void A_sweep_that_ends_just_past_one_half_gives_a_crossing_and_a_doubt() =>
        Assert.True(Line(0, 0.2, 0.53) is [{ Value: > 1.9 and < 2, Message: { } message }] && message.Contains("not certain"));

    [Fact]
    public void Failed_and_unequilibrated_points_at_a_crossing_are_named()
    {
        var unsettled = Point(0.8, 100, 3);
        var failed = unsettled with { Summary = new(PointStatus.Failed) };
        unsettled = unsettled with { Summary = unsettled.Summary with { Equilibrated = false, Flags = Flag.NotEquilibrated } };
        var only = Assert.Single(Find([Key], [Point(0.2, 100, 1), failed.At(2), unsettled]));
        Assert.Equal(2, only.Value!.Value, 1e-12);
        Assert.Matches("1 of the 2 points .* not equilibrated.*1 of the points .* failed", only.Message);
        Assert.Contains("every point failed", Assert.Single(Find([Key], [failed.At(1), failed.At(2)])).Message);
    }

    [Fact]
    public void Each_method_has_a_line_along_each_key_that_it_uses()
    {
        const int Side = 100;
        var results =
            from method in new[] { Method.Md, Method.Rgg, Method.Rg }
            from x in Enumerable.Range(0, Side)
            from y in Enumerable.Range(0, method == Method.Md ? 1 : Side)
            let result = Point(x + y >= Side - 1 ? 1 : 0, 100, x, method == Method.Md ? null : y)
            select result with { Point = result.Point with { Method = method } };
        var found = Find([Key, "graph.p"], results);
        Assert.Equal(
            [new((Method.Md, Key), 1), new((Method.Rgg, Key), Side), new((Method.Rgg, "graph.p"), Side)],
            found.CountBy(t => (t.Line.Method, t.Variable)));
        Assert.All(found, t =>
        {
            double held = t.Line.Coordinates[t.Variable == Key ? 1 : 0] ?? 0;
            Assert.Equal(held < Side - 1 ? Side - 1.5 - held : null, t.Value);
        });
    }

    private static double Share(Random random, double chance, int samples) =>
        Enumerable.Range(0, samples).Count(_ => random.NextDouble() < chance) / (double)samples;

    private static IReadOnlyList<Threshold> Line(params double[] spanning) =>
        Find([Key], spanning.Select((share, x) => Point(share, 100, x)));

    private static PointResult Point(double spanning, int samples, params ImmutableArray<double?> coordinates) => new(
        new(Method.Md, System, null, null, coordinates),
        new PointSummary(PointStatus.Done) { Samples = samples }
            .With(Quantities.Spanning,
                new Estimate(spanning, samples > 1 ? Math.Sqrt(spanning * (1 - spanning) / (samples - 1)) : null))
            .With(Quantities.PA, new Estimate(coordinates[0]!.Value / 1e4, 0)));

    private static IReadOnlyList<Threshold> Find(ImmutableArray<string> keys, IEnumerable<PointResult> results) =>
        [.. Sweeps.Find(keys, results).Where(threshold => threshold.Criterion == Criterion.Spanning)];
}
