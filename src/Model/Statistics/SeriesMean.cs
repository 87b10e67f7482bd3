using System.Text.Json.Serialization;
using MathNet.Numerics.Distributions;

namespace PercolationActors.Model.Statistics;

/// <summary>The mean of a series, and how far it can be trusted.</summary>
/// <param name="Error">The standard error; null for one sample.</param>
/// <param name="Inefficiency">Samples that are worth one independent sample: twice the integrated autocorrelation time.</param>
public readonly record struct SeriesMean(int Count, double Mean, double? Error, double Inefficiency)
{
    /// <summary>Longer series are summed in blocks first, which keeps the variance of the mean and bounds the cost.</summary>
    private const int MostBlocks = 2048;

    private const double DisagreementChance = 0.001;

    [JsonIgnore]
    public double IndependentSamples => Count / Inefficiency;

    [JsonIgnore]
    public Estimate Estimate => new(Mean, Error);

    public static SeriesMean OfIndependent(ReadOnlySpan<double> values)
    {
        // Summing differences makes the mean of a constant series exact, and its error zero.
        double sum = 0, squares = 0;
        foreach (double value in values)
            sum += value - values[0];
        double mean = values[0] + sum / values.Length;
        foreach (double value in values)
            squares += (value - mean) * (value - mean);
        return new(values.Length, mean, values.Length > 1 ? Math.Sqrt(squares / values.Length / (values.Length - 1)) : null, 1);
    }

    /// <summary>For evenly spaced samples. The error is never below that of independent ones, nor above their spread.</summary>
    public static SeriesMean OfCorrelated(ReadOnlySpan<double> series)
    {
        var plain = OfIndependent(series);
        if (plain.Error is not (> 0 and var plainError))
            return plain;
        int blockLength = (series.Length - 1) / MostBlocks + 1;
        double[] blocks = new double[(series.Length - 1) / blockLength + 1];
        for (int i = 0; i < series.Length; i++)
            blocks[i / blockLength] += (series[i] - plain.Mean) / plainError / series.Length;
        double inefficiency = Math.Clamp(VarianceOfSum(blocks), 1, series.Length);
        return plain with { Error = plainError * Math.Sqrt(inefficiency), Inefficiency = inefficiency };
    }

    /// <summary>Pools replicas. The error is the larger of what their own errors and the scatter between them imply.</summary>
    public static Estimate Pool(IReadOnlyList<SeriesMean> replicas)
    {
        if (replicas.Count == 1)
            return replicas[0].Estimate;
        double samples = replicas.Sum(r => (double)r.Count);
        double mean = replicas[0].Mean + replicas.Sum(r => r.Count * (r.Mean - replicas[0].Mean)) / samples;
        double within = replicas.Sum(r => Math.Pow(r.Count / samples * (r.Error ?? 0), 2));
        double between = replicas.Sum(r => r.Count / samples * Math.Pow(r.Mean - mean, 2)) / (replicas.Count - 1);
        return new(mean, Math.Sqrt(Math.Max(within, between)));
    }

    /// <summary>
    /// An analysis of variance in which each replica counts for its independent samples. Their means must differ.
    /// </summary>
    public static bool Disagree(SeriesMean[] replicas)
    {
        double between = Math.Pow(OfIndependent([.. replicas.Select(r => r.Mean)]).Error ?? 0, 2) * replicas.Length;
        double within = replicas.Average(r => Math.Pow(r.Error ?? 0, 2));
        // An error from a windowed autocorrelation is as uncertain as one from a third as many independent samples.
        double freedom = replicas.Sum(r => Math.Max(1, r.IndependentSamples / 3));
        return between > 1e6 * within
            || FisherSnedecor.CDF(replicas.Length - 1, freedom, between / within) > 1 - DisagreementChance;
    }

    /// <summary>
    /// Sums the autocovariance over Geyer's initial positive sequence: in a reversible process the sum over two adjacent
    /// lags is positive, so the window ends where noise first makes it negative.
    /// </summary>
    private static double VarianceOfSum(ReadOnlySpan<double> deviations)
    {
        int n = deviations.Length, window = 0;
        double sum = LagProduct(deviations, 0);
        while (window + 2 <= n / 2)
        {
            double pair = LagProduct(deviations, window + 1) + LagProduct(deviations, window + 2);
            if (pair <= 0)
                break;
            sum += 2 * pair;
            window += 2;
        }
        // Measuring from the series' own mean takes the variance of that mean out of every product in the window.
        return sum * n / (n - window) * n / (n - window - 1);
    }

    private static double LagProduct(ReadOnlySpan<double> values, int lag)
    {
        double sum = 0;
        for (int i = lag; i < values.Length; i++)
            sum += values[i] * values[i - lag];
        return sum;
    }
}
