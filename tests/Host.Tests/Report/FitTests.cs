using CsCheck;
using PercolationActors.Report.Figures;

namespace PercolationActors.Host.Tests.Report;

public sealed class FitTests
{
    [Fact]
    public void The_exponential_fit_and_its_errors_are_those_of_scipys_linregress()
    {
        var fit = ExponentialFit.Of([(7, 77), (8, 265), (9, 1030), (10, 4200), (11.5, 16500)])!;

        Assert.Equal(
            [1.21818096762, 0.05820876614, -4.10248584671, 0.53744693122],
            [fit.Rate.Mean, fit.Rate.Error!.Value, fit.LogPrefactor.Mean, fit.LogPrefactor.Error!.Value],
            (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void Two_points_give_a_fit_without_errors_and_one_energy_gives_none()
    {
        var fit = ExponentialFit.Of([(1, 10), (3, 1000)])!;

        Assert.Equal(100, fit.At(2), 1e-9);
        Assert.Null(fit.Rate.Error);
        Assert.Null(ExponentialFit.Of([(1, 10), (1, 20), (1, 30)]));
    }

    [Fact]
    public void Bins_count_the_sizes_that_never_occur_and_end_at_the_system_size() => Assert.Equal(
        [(1, 0.5), (Math.Sqrt(2 * 3), 0.125), (Math.Sqrt(8 * 10), 0.25)],
        SizeBins.Of([new(1, 0.5), new(3, 0.25), new(9, 0.25), new(10, 0.5)], limit: 10, growth: 2)
            .Select(bin => (bin.Size, bin.Share)));

    [Fact]
    public void Binning_leaves_a_power_law_where_it_is() => Gen.Double[1.5, 3].Check(tau =>
    {
        SizeShare[] sizes = [.. Enumerable.Range(1, 3000).Select(s => new SizeShare(s, 0.3 * Math.Pow(s, -tau)))];

        Assert.All(SizeBins.Of(sizes, 3000, growth: 1.3), bin => Assert.Equal(0.3, bin.Share * Math.Pow(bin.Size, tau), 0.01));
        Assert.Equal(0.3, SizeBins.Amplitude(sizes, tau, 16, 200), 1e-12);
    }, cases: 20);

    [Fact]
    public void Theory_beside_a_measurement_has_its_monomers_and_dimers_and_is_left_out_for_a_mixture()
    {
        // 100 chains with f = 4 at p = 0.2: (1 − p)^f are alone, and f p (1 − p)^(2f − 2) / 2 pair up.
        Assert.Equal(
            [Math.Pow(0.8, 4), 0.4 * Math.Pow(0.8, 6)], TreeSizes.Of([(100, 0.2)], bonds: 40, branching: 0.6, largestSize: 2),
            (a, b) => Math.Abs(a - b) < 1e-12);
        // 100 A with f = 4 and 200 B with f = 3 share 120 bonds.
        Assert.Equal(
            (100 * Math.Pow(0.7, 4) + 200 * Math.Pow(0.8, 3)) / 300,
            TreeSizes.Of([(100, 0.3), (200, 0.2)], bonds: 120, branching: 0.3 * 0.2 * 3 * 2, largestSize: 1).Single(), 1e-12);
        // Half with f = 2 and half with f = 6 have the same mean, but a weighted one of 5.
        Assert.Empty(TreeSizes.Of([(100, 0.2)], bonds: 40, branching: 0.8, largestSize: 2));
    }
}
