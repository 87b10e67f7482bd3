using MathNet.Numerics;

namespace PercolationActors.Model.Statistics;

/// <summary>y = a exp(b x), by least squares in ln y. The errors come from the scatter, so two points give none.</summary>
/// <param name="LogPrefactor">ln a.</param>
/// <param name="Rate">b.</param>
public sealed record ExponentialFit(Estimate LogPrefactor, Estimate Rate)
{
    /// <summary>Null without two different x. Every y is above 0.</summary>
    public static ExponentialFit? Of(IReadOnlyList<(double X, double Y)> points)
    {
        double[] x = [.. points.Select(point => point.X)], logs = [.. points.Select(point => Math.Log(point.Y))];
        if (x.Distinct().Count() < 2)
            return null;
        var (intercept, slope) = Fit.Line(x, logs);
        double mean = x.Average(), spread = x.Sum(value => (value - mean) * (value - mean));
        double? scatter = x.Length > 2
            ? GoodnessOfFit.StandardError(x.Select(value => intercept + slope * value), logs, degreesOfFreedom: 2)
            : null;
        return new ExponentialFit(
            new(intercept, scatter * Math.Sqrt(1.0 / x.Length + mean * mean / spread)), new(slope, scatter / Math.Sqrt(spread)));
    }

    public double At(double x) => Math.Exp(LogPrefactor.Mean + Rate.Mean * x);
}
