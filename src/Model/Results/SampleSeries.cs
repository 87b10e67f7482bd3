namespace PercolationActors.Model.Results;

/// <summary>One replica's samples, in order.</summary>
public sealed class SampleSeries
{
    private readonly List<Sample> samples;
    private readonly SizeHistogram histogram = new();

    public SampleSeries() : this([], [], [])
    {
    }

    /// <summary>Goes on from a series that was stored.</summary>
    public SampleSeries(IEnumerable<Sample> samples, SizeCount[] sizes, StickerBond[] lastBonds)
    {
        this.samples = [.. samples];
        histogram.Add(sizes);
        LastBonds = lastBonds;
    }

    public IReadOnlyList<Sample> Samples => samples;

    /// <summary>Summed over the samples, by ascending size.</summary>
    public SizeCount[] Sizes => histogram.ToArray();

    public StickerBond[] LastBonds { get; private set; }

    public void Add(SnapshotNetwork network, double? time, Thermo? thermo)
    {
        int? surviving = samples.Count > 0 ? CountShared(LastBonds, network.Bonds) : null;
        samples.Add(network.Sample with { Time = time, Thermo = thermo, SurvivingBonds = surviving });
        histogram.Add(network.Sizes);
        LastBonds = network.Bonds;
    }

    /// <summary>Both are sorted, and a sticker has one bond at most.</summary>
    private static int CountShared(StickerBond[] before, StickerBond[] after)
    {
        int shared = 0, next = 0;
        foreach (var bond in before)
        {
            while (next < after.Length && after[next].First < bond.First)
                next++;
            if (next < after.Length && after[next] == bond)
                shared++;
        }
        return shared;
    }
}
