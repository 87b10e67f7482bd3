namespace PercolationActors.Model.Results;

/// <summary>One quantity's series in each replica that has it.</summary>
internal sealed class Observable
{
    public Observable(IReadOnlyList<IReadOnlyList<Sample>> replicas, Func<Sample, double?> quantity)
    {
        Series = [.. replicas.Select(samples => ValuesOf(samples, quantity)).Where(series => series.Length > 0)];
        Means = [.. Series.Select(series => SeriesMean.OfCorrelated(series))];
    }

    public double[][] Series { get; }

    public SeriesMean[] Means { get; }

    public Estimate? Estimate => Means.Length > 0 ? SeriesMean.Pool(Means) : null;

    public static double[] ValuesOf(IReadOnlyList<Sample> samples, Func<Sample, double?> quantity)
    {
        double[] values = new double[samples.Count];
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (quantity(samples[i]) is { } value && double.IsFinite(value))
                values[count++] = value;
        }
        return count == values.Length ? values : values[..count];
    }
}
