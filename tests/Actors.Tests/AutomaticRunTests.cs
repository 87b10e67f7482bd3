using System.Globalization;
using System.Text.RegularExpressions;
using PercolationActors.Storage.Campaigns;

namespace PercolationActors.Actors.Tests;

/// <summary>The decisions of automatic runs, on made-up samples.</summary>
public sealed partial class AutomaticRunTests(ITestOutputHelper output)
{
    private static readonly MadeUpSeries NearThreshold = new(P: 0.3, Spanning: 0.5, Memory: 8, Start: 10);

    [Theory]
    [InlineData(0.3, 0.5, 8, 10, 3)]
    [InlineData(0.3, 0.97, 8, 10, 1)]
    [InlineData(0.8, 0.9, 25, 150, 1)]
    [InlineData(0.3, 0.2, 4, 300, 1)]
    public void Intervals_hold_the_true_means_19_times_in_20(double p, double spanning, double memory, double start, int replicas)
    {
        const int Seeds = 100;
        var series = new MadeUpSeries(p, spanning, memory, start);

        PointSummary[] runs = [.. Enumerable.Range(0, Seeds).Select(seed => Run(series, $"replicas = {replicas}", seed))];

        foreach (var (quantity, truth) in new[] { (Quantities.PA, p), (Quantities.Spanning, spanning) })
        {
            double[] scores = [.. runs.Select(run => (run[quantity]!.Value.Mean - truth) / run[quantity]!.Value.Error!.Value)];
            double covered = scores.Count(score => Math.Abs(score) <= 1.96) / (double)Seeds;
            double scatter = Math.Sqrt(scores.Average(score => score * score));
            output.WriteLine($"{quantity.Column}: {covered:P0} covered, with a scatter of {scatter:F2} errors");
            Assert.InRange(covered, 0.9, 1);
            // Near 1, spanning's error is a bound.
            Assert.InRange(scatter, truth > 0.85 ? 0.3 : 0.65, 1.15);
        }
        Assert.All(runs.Where(run => run.Flags == Flag.None), run =>
            Assert.True(run.Spanning?.Error <= 0.05 && run.PA?.Error <= 0.025 * run.PA?.Mean && run.Equilibrated == true));
        Assert.InRange(runs.Count(run => run.Flags != Flag.None), 0, Seeds / 20);
    }

    [Theory]
    [InlineData("precision = 0.1", "precision = 0.03")]
    [InlineData("precision = 0.03", "precision = 0.1")]
    [InlineData("longest = 1234", "longest = 40000")]
    [InlineData("longest = 300", "longest = 2000")]
    [InlineData("replicas = 1", "replicas = 3")]
    public void An_edit_gives_what_a_fresh_run_gives_and_repeats_nothing(string before, string after)
    {
        var folder = new MemoryFolder(NearThreshold.Simulate);
        folder.Finish(Campaign(before));

        var edited = folder.Finish(Campaign(after))[0].Summary;

        Assert.Equal(Run(NearThreshold, after), edited);
        Assert.All(folder.Tasks.GroupBy(work => work.Id), replica =>
            Assert.Equal(replica.Select(work => work.Samples).Distinct().Order(), replica.Select(work => work.Samples)));
    }

    [Fact]
    public void Replicas_share_the_work()
    {
        double Time(int replicas) => Enumerable.Range(0, 10).Average(seed =>
            Run(NearThreshold, $"precision = 0.025\nreplicas = {replicas}", seed)[Quantities.CollectionTime]!.Value.Mean);

        Assert.InRange(Time(1) / Time(4), 2.5, 5);
    }

    [Fact]
    public void Replicas_that_disagree_are_not_equilibrated()
    {
        var summary = Run(NearThreshold with { Offset = 0.05 }, "replicas = 4\nlongest = 10000");

        Assert.Equal((false, Flag.NotEquilibrated | Flag.NotConverged), (summary.Equilibrated, summary.Flags));
        Assert.Contains("replicas disagree on p_a", summary.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_that_never_settles_ends_at_the_longest()
    {
        var summary = Run(NearThreshold with { Start = 2000 }, "longest = 5000");

        Assert.Equal((false, Flag.NotEquilibrated | Flag.NotConverged), (summary.Equilibrated, summary.Flags));
        Assert.Equal(5000, summary[Quantities.EquilibrationTime]?.Mean + summary[Quantities.CollectionTime]?.Mean);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(2000)]
    public void The_advice_of_a_run_that_was_cut_short_works(int longest)
    {
        var folder = new MemoryFolder(NearThreshold.Simulate);
        var summary = folder.Finish(Campaign($"longest = {longest}"))[0].Summary;
        Assert.True(summary.Flags.HasFlag(Flag.NotConverged));

        int advised = int.Parse(AdvisedLongest().Match(summary.Message!).Groups[1].Value, CultureInfo.InvariantCulture);

        Assert.Equal(Flag.None, folder.Finish(Campaign($"longest = {advised}"))[0].Summary.Flags);
    }

    [Fact]
    public void A_run_without_bonds_ends_early_and_is_not_called_equilibrated()
    {
        var summary = Run(new(P: 0, Spanning: 1e-9, Memory: 3, Start: 1));

        Assert.Equal((false, Flag.NoBonds), (summary.Equilibrated, summary.Flags));
        Assert.InRange(summary[Quantities.CollectionTime]!.Value.Mean, 1600, 2500);
    }

    [Theory]
    [InlineData(0.001, true)]
    [InlineData(0.999, true)]
    [InlineData(0.4, false)]
    public void A_search_spends_little_on_a_point_whose_side_is_plain(double spanning, bool plain)
    {
        const string Precise = "precision = 0.01\nlongest = 200000";
        var series = NearThreshold with { Spanning = spanning };
        var search = Campaign($"{Precise}\n[search]\nvary = 'system.binding_energy'\nbetween = [8, 9]\nscan = 2");

        long searched = new MemoryFolder(series.Simulate).Finish(search)[0].Summary.Samples!.Value;

        long swept = Run(series, Precise).Samples!.Value;
        Assert.True(plain ? 5 * searched < swept : searched == swept, $"{searched} against {swept}");
    }

    [Fact]
    public void A_point_whose_p_other_methods_take_has_a_precise_p_wherever_it_lies()
    {
        var campaign = Campaign("precision = 0.01\n[search]\nvary = 'system.binding_energy'\nbetween = [8, 9]\nscan = 2");
        campaign = campaign with { Values = campaign.Values.Add(GraphKeys.P.Path, ["measured"]) };

        var summary =
            new MemoryFolder((NearThreshold with { Spanning = 0.001, Memory = 1 }).Simulate).Finish(campaign)[0].Summary;

        Assert.InRange(summary.PA!.Value.Error!.Value / summary.PA.Value.Mean, 0, 0.005);
    }

    [Fact]
    public void A_p_that_has_reached_1_is_equilibrated() =>
        Assert.Equal(Flag.None, Run(new(P: 1, Spanning: 0.999, Memory: 3, Start: 40), "longest = 10000").Flags);

    [Fact]
    public void A_run_goes_on_to_the_first_frame_of_its_trajectory()
    {
        var summary = Run(NearThreshold, "precision = 1\ntrajectory_every = 20000");

        Assert.InRange(summary[Quantities.EquilibrationTime]!.Value.Mean + summary[Quantities.CollectionTime]!.Value.Mean, 20_800,
            26_000);
    }

    [Fact]
    public void A_precision_that_no_run_could_reach_is_the_thing_to_change() =>
        Assert.Contains("raise md.precision", Run(NearThreshold, "precision = 0.0001\nlongest = 3000").Message,
            StringComparison.Ordinal);

    [Fact]
    public void The_forecast_narrows_and_mostly_holds_the_end()
    {
        int held = 0, made = 0;
        for (int seed = 0; seed < 20; seed++)
        {
            var folder = new MemoryFolder(NearThreshold.Simulate);
            folder.Finish(Campaign("", seed));
            Forecast[] forecasts = [.. folder.Tasks.Select(work => work.Forecast!.Value)];
            int end = folder.Tasks[^1].Samples;
            (held, made) = (held + forecasts.Count(each => each.Least <= end && end <= each.Most), made + forecasts.Length);
            Assert.True(forecasts[^1].Most / forecasts[^1].Least < forecasts[0].Most / forecasts[0].Least / 3);
        }
        output.WriteLine($"{held} of {made}");
        Assert.InRange((double)held / made, 0.85, 1);
    }

    private static PointSummary Run(MadeUpSeries series, string md = "", int seed = 1) =>
        new MemoryFolder(series.Simulate).Finish(Campaign(md, seed))[0].Summary;

    private static Campaign Campaign(string md, int seed = 1) => CampaignFile.Parse($$"""
        seed = {{seed}}
        methods = ["md"]
        system = { binding = "homo", box = 40, binding_energy = 8 }
        species.A = { sequence = "(L S)10", count = 400 }
        [md]
        {{md}}
        """, "test.toml");

    [GeneratedRegex(@"raise md\.longest to (\d+)")]
    private static partial Regex AdvisedLongest();
}
