namespace PercolationActors.Model.Statistics;

/// <summary>
/// A likelihood-ratio test of a series for drift. Both hypotheses fit their own first-order autoregressive noise, so a
/// drift cannot hide by passing for slow noise, as it does when it is compared with the series' standard error.
/// </summary>
/// <param name="Evidence">Twice the log of the likelihood ratio of the best drift to none.</param>
/// <param name="Change">Of the best drift, from the first block of samples to the last.</param>
/// <param name="Memory">The correlation time that fits best without drift, as a share of the series' length.</param>
internal readonly record struct Trend(double Evidence, double Change, double Memory)
{
    public const int FewestSamples = 10;

    private const int MostBlocks = 40;

    /// <summary>Stationary series of ten correlation times or more pass this about once in a hundred.</summary>
    private const double StrongEvidence = 10;

    /// <summary>Relaxation times as shares of the series' length: from a straight line to a short transient.</summary>
    private static readonly double[] Relaxations = [100, 0.3, 0.1];

    /// <summary>Correlation times as shares of the series' length.</summary>
    private static readonly double[] Memories = [0, .. Enumerable.Range(0, 16).Select(i => 0.01 * Math.Pow(100, i / 15.0))];

    public bool IsDrift => Evidence > StrongEvidence;

    /// <summary>
    /// Tests the mean over replicas, which drift alike since they start alike. Each needs <see cref="FewestSamples"/>.
    /// </summary>
    public static Trend Of(IReadOnlyList<double[]> replicas)
    {
        double[] blocks = BlockMeans(replicas);
        if (blocks.Max() - blocks.Min() <= 1e-12 * Math.Abs(replicas[0][0]))
            return default;
        var still = Memories.Select(memory => (Fit(blocks, memory, shape: null).Deviance, Memory: memory)).Min();
        var drifting = Relaxations
            .Select(relaxation => Shape(blocks.Length, relaxation))
            .SelectMany(shape => Memories.Select(memory => Fit(blocks, memory, shape)))
            .Min();
        // Bartlett's correction for the parameters fitted to few blocks.
        double evidence = (still.Deviance - drifting.Deviance) * (blocks.Length - 4) / blocks.Length;
        return new(evidence, drifting.Change, still.Memory);
    }

    private static double[] BlockMeans(IReadOnlyList<double[]> replicas)
    {
        double[] blocks = new double[Math.Min(MostBlocks, replicas.Min(series => series.Length))];
        foreach (double[] series in replicas)
        {
            int Start(int block) => (int)((long)block * series.Length / blocks.Length);
            for (int block = 0; block < blocks.Length; block++)
                blocks[block] += SeriesMean.OfIndependent(series.AsSpan(Start(block)..Start(block + 1))).Mean / replicas.Count;
        }
        return blocks;
    }

    /// <summary>An exponential approach from 0 to 1.</summary>
    private static double[] Shape(int length, double relaxation) =>
        [.. Enumerable.Range(0, length)
            .Select(i => (1 - Math.Exp(-i / (length - 1.0) / relaxation)) / (1 - Math.Exp(-1 / relaxation)))];

    /// <summary>Generalized least squares for a level and, if given, a multiple of the shape. The deviance is −2 ln L.</summary>
    private static (double Deviance, double Change) Fit(double[] blocks, double memory, double[]? shape)
    {
        int n = blocks.Length;
        double correlation = memory > 0 ? Math.Exp(-1 / (memory * n)) : 0, change = 0;
        Span<double> level = stackalloc double[n], residual = stackalloc double[n], drift = stackalloc double[n];
        level.Fill(1);
        Whiten(level, correlation);
        blocks.CopyTo(residual);
        Whiten(residual, correlation);
        Remove(level, residual);
        if (shape is not null)
        {
            shape.CopyTo(drift);
            Whiten(drift, correlation);
            Remove(level, drift);
            change = Remove(drift, residual);
        }
        return (n * Math.Log(Dot(residual, residual) + double.Epsilon) - Math.Log(1 - correlation * correlation), change);
    }

    private static void Whiten(Span<double> values, double correlation)
    {
        for (int i = values.Length - 1; i > 0; i--)
            values[i] -= correlation * values[i - 1];
        values[0] *= Math.Sqrt(1 - correlation * correlation);
    }

    /// <summary>Takes the best multiple of the component out of the values, and returns that multiple.</summary>
    private static double Remove(ReadOnlySpan<double> component, Span<double> values)
    {
        double multiple = Dot(component, values) / Dot(component, component);
        for (int i = 0; i < values.Length; i++)
            values[i] -= multiple * component[i];
        return multiple;
    }

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }
}
