using CsCheck;

namespace PercolationActors.Model.Tests.Results;

public class SummariesTests
{
    private const double Interval = 25;

    [Theory]
    [InlineData(200, 0, 0, 1, 0.02)]
    [InlineData(200, 10, 0, 1, 0.03)]
    [InlineData(200, 10, 0, 4, 0.04)]
    [InlineData(200, 20, 1, 1, 0.07)]
    [InlineData(200, 40, 0, 1, 0.10)]
    [InlineData(20, 1, 0, 2, 0.03)]
    public void Stationary_series_are_rarely_flagged(int length, double memory, double jitter, int replicas, double most)
    {
        Sample[] Replica(Random random) => Radii(
            Noise.Autoregressive(random, length, memory)
                .Zip(Noise.Autoregressive(random, length, 0), (slow, fast) => slow + jitter * fast));
        double rate = Noise.Rate(400, random => !IsEquilibrated([.. Enumerable.Range(0, replicas).Select(_ => Replica(random))]));
        Assert.InRange(rate, 0, most);
    }

    /// <summary>The drift is in standard deviations of the noise; at these sizes it dominates the autocorrelation.</summary>
    [Theory]
    [InlineData(0, 2, 100)]
    [InlineData(2, 5, 100)]
    [InlineData(10, 8, 100)]
    [InlineData(40, 6, 100)]
    [InlineData(10, 8, 0.2)]
    [InlineData(2, -8, 0.05)]
    [InlineData(2, 1000, 100)]
    public void A_drift_cannot_hide_in_the_error_that_it_inflates(double memory, double drift, double relaxation)
    {
        double Drift(int i) => drift * (1 - Math.Exp(-i / 200.0 / relaxation)) / (1 - Math.Exp(-1 / relaxation));
        double rate = Noise.Rate(
            200, random => !IsEquilibrated(Radii(Noise.Autoregressive(random, 200, memory).Select((x, i) => x + Drift(i)))));
        Assert.InRange(rate, 0.9, 1);
    }

    [Theory]
    [InlineData(300, 0.3, 20)]
    [InlineData(300, 0.3, 50)]
    [InlineData(300, 0.002, 5)]
    [InlineData(300, 0.01, 5)]
    public void Bonds_in_equilibrium_are_rarely_flagged_however_few(int sites, double p, double lifetime) =>
        Assert.InRange(Noise.Rate(100, random => !IsEquilibrated(Kinetics(random, sites, p, p, lifetime))), 0, 0.12);

    [Fact]
    public void Bonds_that_are_still_forming_are_flagged()
    {
        Assert.InRange(
            Noise.Rate(50, random => !IsEquilibrated(Kinetics(random, 1000, start: 0.15, p: 0.3, lifetime: 50))), 0.9, 1);
        string? message = Summaries.OfTrajectories([Kinetics(new(1), 1000, start: 0, p: 0.3, lifetime: 50)]).Message;
        Assert.Matches(@"p_a rises by 0\.[23].*raise md\.equilibrate", message);
    }

    [Fact]
    public void The_lifetime_is_pooled_over_replicas_and_must_fit_in_the_run()
    {
        var random = new Random(1);
        var summary =
            Summaries.OfTrajectories([.. Enumerable.Range(0, 3).Select(_ => Kinetics(random, 1000, 0.5, 0.5, lifetime: 400))]);
        // About 750 bonds break, which fixes the lifetime to 3.7%.
        Assert.InRange(summary[Quantities.BondLifetime]!.Value.Mean / (400 * Interval), 0.89, 1.11);
        Assert.False(summary.Equilibrated);
        Assert.Contains("bond lifetimes", summary.Message);
    }

    [Fact]
    public void The_lifetime_follows_the_samples_times()
    {
        Assert.Equal(Interval / Math.Log(2),
            Summaries.OfTrajectories([Steady(8, surviving: 4)])[Quantities.BondLifetime]!.Value.Mean, 1e-9);
        Sample[] uneven = [At(0, 64, null), At(1, 64, 32), At(4, 64, 8), At(10, 64, 1)];
        Assert.Equal(1 / Math.Log(2), Summaries.OfTrajectories([uneven])[Quantities.BondLifetime]!.Value.Mean, 1e-6);
    }

    [Theory]
    [InlineData(8, false, "lifetime is above 1335")]
    [InlineData(0, true, "lifetime is below 6.27")]
    public void If_all_bonds_or_none_survive_the_lifetime_is_a_bound(int surviving, bool equilibrated, string bound)
    {
        var summary = Summaries.OfTrajectories([Steady(8, surviving)]);
        Assert.Equal((null, equilibrated), (summary[Quantities.BondLifetime]?.Mean, summary.Equilibrated));
        Assert.Contains(bound, summary.Message);
    }

    [Theory]
    [InlineData(500, true)]
    [InlineData(999, false)]
    public void Without_times_there_is_no_lifetime_but_slow_bonds_are_still_flagged(int surviving, bool equilibrated)
    {
        var summary = Summaries.OfTrajectories([[.. Steady(1000, surviving).Select(sample => sample with { Time = null })]]);
        Assert.Equal((null, equilibrated), (summary[Quantities.BondLifetime]?.Mean, summary.Equilibrated));
        Assert.Contains("sample intervals", summary.Message);
    }

    [Fact]
    public void Where_nothing_ever_bound_a_constant_p_is_no_equilibrium()
    {
        var summary = Summaries.OfTrajectories([Steady(0, 0), Steady(0, 0)]);
        Assert.Equal((false, Flag.NoBonds, null, 42),
            (summary.Equilibrated, summary.Flags, summary[Quantities.BondLifetime]?.Mean, summary.Samples));
    }

    [Fact]
    public void The_error_of_the_lifetime_is_its_scatter_over_runs()
    {
        var random = new Random(1);
        double[] scores = [.. Enumerable.Range(0, 200)
            .Select(_ => Summaries.OfTrajectories([Kinetics(random, 100, 0.5, 0.5, lifetime: 8)])[Quantities.BondLifetime]!.Value)
            .Select(lifetime => (lifetime.Mean - 8 * Interval) / lifetime.Error!.Value)];
        Assert.InRange(Math.Sqrt(scores.Average(score => score * score)), 0.8, 1.15);
    }

    [Fact]
    public void Replicas_that_disagree_are_flagged_and_widen_the_error()
    {
        var random = new Random(1);
        var summary = Summaries.OfTrajectories(
            [.. new[] { 0, 2 }.Select(level => Radii(Noise.Autoregressive(random, 200, 1).Select(x => x + level)))]);
        Assert.False(summary.Equilibrated);
        Assert.Contains("replicas disagree on rg_a", summary.Message);
        Assert.InRange(summary[Quantities.RgA]!.Value.Error!.Value, 0.7, 1.3);
    }

    [Fact]
    public void A_few_samples_are_too_few_to_tell()
    {
        var summary = Summaries.OfTrajectories([Steady(8, 4)[..9]]);
        Assert.False(summary.Equilibrated);
        Assert.Contains("too short to tell", summary.Message);
    }

    [Fact]
    public void Errors_from_few_independent_samples_come_with_a_warning() => Assert.InRange(
        Noise.Rate(200, random => Summaries.OfTrajectories([Radii(Noise.Autoregressive(random, 200, 40))]).Message is not null),
            0.75, 1);

    [Theory]
    [InlineData(2, false)]
    [InlineData(100, true)]
    public void Crowding_is_reported_when_it_is_more_than_rare(int crowded, bool reported)
    {
        var summary =
            Summaries.OfTrajectories([[.. Steady(450, 200).Select(sample => sample with { CrowdedStickers = crowded })]]);
        Assert.Equal(reported, summary.Message?.Contains("not one-to-one: 10%") ?? false);
    }

    [Fact]
    public void Every_kind_of_advice_on_a_campaigns_keys_can_be_taken_out()
    {
        var random = new Random(1);
        Sample[] Level(double level) => Radii(Noise.Autoregressive(random, 200, 1).Select(x => x + level));
        Sample[][][] troubled =
        [
            [], [Steady(8, 4)[..9]], [Steady(8, 8)], [Steady(8, 0)], [Steady(1000, 999)], [Level(0), Level(2)],
            [Kinetics(random, 1000, start: 0, p: 0.3, lifetime: 50)],
            .. Enumerable.Range(0, 100).Select(_ => new[] { Radii(Noise.Autoregressive(random, 200, 40)) }),
        ];
        string Messages(bool advises) =>
            string.Join('\n', troubled.Select(replicas => Summaries.OfTrajectories(replicas, advises).Message));

        var (messages, plain) = (Messages(advises: true), Messages(advises: false));

        Assert.DoesNotMatch(@"\b(md|system)\.\w", plain);
        string[] endings =
        [
            "no samples.", "samples needed.", "outlive the run.", "(95% bound).", "bond lifetimes.", "during the run.",
            "a run this short.", "independent samples.",
        ];
        Assert.All(endings, ending => Assert.Contains(ending, plain.Replace(';', '.')));
    }

    [Fact]
    public void No_series_gives_a_number_that_is_not_finite() =>
        Gen.Select(Gen.Int[0, 3], Gen.Int[0, 3], Gen.Int[0, 2]).Array[0, 25].Array[0, 3].Check(
            replicas =>
            {
                var summary = Summaries.OfTrajectories([.. replicas.Select(series => series.Select((s, i) =>
                    At(i + s.Item3 / 3.0, s.Item1, i == 0 ? null : Math.Min(s.Item2, Math.Min(s.Item1, series[i - 1].Item1))))
                        .ToArray())]);
                Assert.DoesNotMatch("NaN|Infinity", summary.ToString());
            },
            cases: 500);

    [Fact]
    public void Realizations_are_independent_and_have_no_dynamics()
    {
        var summary = Summaries.OfRealizations(
            [.. new[] { 1, 1, 5, 5 }.Select(b => new Sample(new(10, b, 9, 2, 12, 0, 0, null), 0.1, null))]);
        Assert.Equal(new(3, Math.Sqrt(4 / 3.0)), summary[Quantities.Bonds]);
        Assert.Equal(
            (null, null, null, null, 4),
            (summary.Spanning, summary[Quantities.PB], summary[Quantities.RgA], summary.Equilibrated, summary.Samples));
    }

    [Fact]
    public void A_restored_series_counts_surviving_bonds_as_an_unbroken_one_does()
    {
        static SnapshotNetwork Network(params StickerBond[] bonds) =>
            new(At(0, bonds.Length, null), bonds, [new(1, 8), new(2, 1)]);
        var series = new SampleSeries();
        series.Add(Network(new(0, 9), new(1, 5), new(2, 3), new(7, 8)), 25, null);
        var restored = new SampleSeries(series.ToResult(), series.LastBonds);
        restored.Add(Network(new(0, 9), new(1, 6), new(4, 5), new(7, 8)), 50, new Thermo(1, 2, 3));
        Assert.Equal(
            [(25, null, null), (50, 2, new Thermo(1, 2, 3))], restored.Samples.Select(s => (s.Time, s.SurvivingBonds, s.Thermo)));
        Assert.Equal([new(1, 16), new(2, 2)], restored.ToResult().Sizes);
    }

    private static bool IsEquilibrated(params Sample[][] replicas) => Summaries.OfTrajectories(replicas).Equilibrated == true;

    private static Sample At(double time, int bonds, int? surviving, int sites = 1000) =>
        new(new(10, bonds, 10, 1, 10, 0, 0, 0), (double)bonds / sites, null) { Time = time, SurvivingBonds = surviving };

    private static Sample[] Steady(int bonds, int surviving) =>
        [.. Enumerable.Range(0, 21).Select(i => At(i * Interval, bonds, i == 0 ? null : surviving))];

    private static Sample[] Radii(IEnumerable<double> values) =>
        [.. values.Select((x, i) => At(i, 0, 0) with { PA = null, RgA = 10 + x })];

    /// <summary>200 samples of sites that bind and unbind on their own, with a lifetime in samples.</summary>
    private static Sample[] Kinetics(Random random, int sites, double start, double p, double lifetime)
    {
        double breaks = 1 - Math.Exp(-1 / lifetime), forms = breaks * p / (1 - p);
        int Draw(int trials, double chance) => Enumerable.Range(0, trials).Count(_ => random.NextDouble() < chance);
        int bonds = Draw(sites, start);
        return [.. Enumerable.Range(0, 200).Select(i =>
        {
            int surviving = bonds - Draw(bonds, breaks);
            bonds = surviving + Draw(sites - bonds, forms);
            return At(i * Interval, bonds, i == 0 ? null : surviving, sites);
        })];
    }
}
