using MathNet.Numerics.Distributions;

namespace PercolationActors.Model.Statistics;

internal static class Median
{
    /// <summary>
    /// The median of independent values, some of which may be +∞. Two order statistics about √n ranks to either side enclose
    /// the true median with a known binomial chance, whatever the distribution; the error is their distance in units of the
    /// normal interval of that chance. Where the upper one is infinite, the lower half of the interval stands for both.
    /// </summary>
    public static Estimate Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        int n = sorted.Length;
        double median = (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
        if (n == 1 || double.IsInfinity(median))
            return new(median, null);
        int outside = Math.Max(0, (int)Math.Round((n - 1) / 2.0 - Math.Sqrt(n)));
        double low = sorted[outside], high = sorted[n - 1 - outside];
        double reach = double.IsFinite(high) ? (high - low) / 2 : median - low;
        return new(median, reach / -Normal.InvCDF(0, 1, Binomial.CDF(0.5, n, outside)));
    }
}
