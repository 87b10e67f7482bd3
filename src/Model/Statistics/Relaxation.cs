namespace PercolationActors.Model.Statistics;

/// <summary>
/// The exponential approach that fits a series best. The start of a run lies far from its end, so it shows how fast that start
/// is forgotten, long after what is left of it has sunk into the noise and <see cref="Trend"/> cannot see it.
/// </summary>
/// <param name="Amplitude">How far the first sample lies from the limit.</param>
/// <param name="Time">In samples.</param>
/// <param name="Noise">The standard deviation of the samples about the fit.</param>
internal readonly record struct Relaxation(double Amplitude, double Time, double Noise, int Count)
{
    private const int MostBlocks = 200, Times = 40;

    /// <summary>Stationary series of twenty independent samples pass this less than once in a thousand.</summary>
    private const double ClearChange = 3;

    /// <summary>From the first sample to the last.</summary>
    public double Change => -Amplitude * (1 - Math.Exp(-Count / Time));

    public bool IsClear => Math.Abs(Change) > ClearChange * Noise;

    public static Relaxation Fit(ReadOnlySpan<double> series)
    {
        int length = (series.Length - 1) / MostBlocks + 1;
        double[] blocks = new double[series.Length / length], decay = new double[blocks.Length];
        for (int i = 0; i < blocks.Length * length; i++)
            blocks[i / length] += series[i] / length;
        var best = (Explained: -1.0, Amplitude: 0.0, Time: 0.0, Limit: 0.0);
        double level = blocks.Average();
        for (int step = 0; step < Times; step++)
        {
            // From one block to three times the series, where the curve is all but straight.
            double time = length * Math.Pow(3 * blocks.Length, step / (Times - 1.0)), covariance = 0, variance = 0;
            for (int block = 0; block < blocks.Length; block++)
                decay[block] = Math.Exp(-(block * length + (length - 1) / 2.0) / time);
            double mean = decay.Average();
            for (int block = 0; block < blocks.Length; block++)
            {
                covariance += (decay[block] - mean) * (blocks[block] - level);
                variance += (decay[block] - mean) * (decay[block] - mean);
            }
            double amplitude = covariance / variance;
            if (amplitude * covariance > best.Explained)
                best = (amplitude * covariance, amplitude, time, level - amplitude * mean);
        }
        double squares = 0;
        for (int i = 0; i < series.Length; i++)
            squares += Math.Pow(series[i] - best.Limit - best.Amplitude * Math.Exp(-i / best.Time), 2);
        return new(best.Amplitude, best.Time, Math.Sqrt(squares / series.Length), series.Length);
    }

    /// <summary>What is left of the start in the mean of the samples after the first so many.</summary>
    public double BiasAfter(int skipped) =>
        Amplitude * Time * (Math.Exp(-skipped / Time) - Math.Exp(-Count / Time)) / (Count - skipped);
}
