namespace PercolationActors.Model.Results;

/// <summary>One replica's samples, in order.</summary>
public sealed class SampleSeries
{
    private readonly List<Sample> samples;
    private readonly SizeHistogram histogram = new();
    private readonly List<byte>? sampleSizes;

    public SampleSeries() : this(new PartResult([], []), [])
    {
    }

    /// <summary>Goes on from a series that was stored.</summary>
    public SampleSeries(PartResult soFar, StickerBond[] lastBonds)
    {
        samples = [.. soFar.Samples];
        histogram.Add(soFar.Sizes);
        sampleSizes = samples.Count > 0 && soFar.SampleSizes.Length == 0 ? null : [.. soFar.SampleSizes];
        LastBonds = lastBonds;
    }

    public IReadOnlyList<Sample> Samples => samples;

    public StickerBond[] LastBonds { get; private set; }

    public PartResult ToResult() => new(samples, histogram.ToArray()) { SampleSizes = [.. sampleSizes ?? []] };

    /// <param name="follows">False after a break in time, across which no survival is counted.</param>
    public void Add(SnapshotNetwork network, double? time, Thermo? thermo, bool follows = true)
    {
        int? surviving = samples.Count > 0 && follows ? CountShared(LastBonds, network.Bonds) : null;
        samples.Add(network.Sample with { Time = time, Thermo = thermo, SurvivingBonds = surviving });
        histogram.Add(network.Sizes);
        if (sampleSizes is not null)
            SizeSeries.Append(sampleSizes, network.Sizes);
        LastBonds = network.Bonds;
    }

    /// <summary>Both are in ascending order.</summary>
    private static int CountShared(StickerBond[] before, StickerBond[] after)
    {
        int shared = 0, next = 0;
        foreach (var bond in before)
        {
            while (next < after.Length && StickerBond.Rank(after[next]) < StickerBond.Rank(bond))
                next++;
            if (next < after.Length && after[next] == bond)
                shared++;
        }
        return shared;
    }
}
