using MathNet.Numerics.Distributions;

namespace PercolationActors.Testing;

internal static class Noise
{
    /// <summary>
    /// A stationary AR(1) series of mean 0 and variance 1, whose correlation falls by e in <paramref name="memory"/> samples.
    /// </summary>
    public static double[] Autoregressive(Random random, int length, double memory)
    {
        double correlation = Math.Exp(-1 / memory), kick = Math.Sqrt(1 - correlation * correlation);
        double[] series = new double[length];
        Normal.Samples(random, series, 0, 1);
        for (int i = 1; i < length; i++)
            series[i] = correlation * series[i - 1] + kick * series[i];
        return series;
    }

    /// <summary>The share of seeded trials that come out true.</summary>
    public static double Rate(int trials, Func<Random, bool> trial)
    {
        var random = new Random(1);
        return Enumerable.Range(0, trials).Count(_ => trial(random)) / (double)trials;
    }
}
