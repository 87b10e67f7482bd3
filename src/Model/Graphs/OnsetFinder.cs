namespace PercolationActors.Model.Graphs;

/// <summary>Watches realizations grow bond by bond, and notes where each meets the gel criteria.</summary>
internal sealed class OnsetFinder(ClusterForest network, Conversion conversion, int realizations)
{
    public const int BytesPerChain = 8;

    private readonly OnsetsBuilder spanning = new(Criterion.Spanning, realizations);
    private readonly OnsetsBuilder largest = new(Criterion.Largest3Pct, realizations);
    private readonly OnsetsBuilder peak = new(Criterion.SusceptibilityPeak, realizations);

    /// <summary>A peak is known only afterwards. Undoing these gives its clusters.</summary>
    private readonly List<(int First, int Second)> mergesSincePeak = [];
    private NetworkCounts atPeak;
    private double height;
    private bool fallen;
    private int realization;

    public bool Searching => spanning.Searching || largest.Searching || peak.Searching;

    private bool Spatial => network.Counts.WrapDimension is not null;

    /// <summary>Call while the network has no bond.</summary>
    public void Start(int index)
    {
        realization = index;
        (spanning.Searching, largest.Searching, peak.Searching) = (Spatial, true, true);
        height = double.NegativeInfinity;
        Observe(default);
    }

    /// <param name="merge">The sizes of the clusters that the last bond joined.</param>
    public void Observe((int First, int Second) merge)
    {
        var counts = network.Counts;
        if (spanning.Searching && counts.WrapDimension > 0)
            Note(spanning, counts);
        if (largest.Searching && 100L * counts.Largest > 3L * counts.Chains)
            Note(largest, counts);
        if (peak.Searching && (merge.First > 0 || counts.Bonds == 0))
            FollowPeak(counts, merge);
    }

    /// <summary>Call when the realization ends.</summary>
    public void Finish()
    {
        if (peak.Searching)
            SettlePeak();
    }

    public Onsets[] ToOnsets() =>
        Array.ConvertAll(Spatial ? [spanning, largest, peak] : (OnsetsBuilder[])[largest, peak], builder => builder.ToOnsets());

    private void FollowPeak(NetworkCounts counts, (int, int) merge)
    {
        double susceptibility = counts.Susceptibility;
        if (susceptibility > height)
        {
            (height, atPeak, fallen) = (susceptibility, counts, false);
            mergesSincePeak.Clear();
            return;
        }
        mergesSincePeak.Add(merge);
        fallen |= susceptibility - 1 <= (height - 1) / 2;
        // The susceptibility cannot exceed the chains outside the largest cluster. In a large graph that bound comes late,
        // long after a gel of half the chains has absorbed all that could rival the peak.
        int outside = counts.Chains - counts.Largest;
        if (fallen && (outside <= height || outside < counts.Largest && susceptibility <= height / 10))
            SettlePeak();
    }

    /// <summary>A maximum at the start, or one that the bonds ran out on before it fell by half, is no peak.</summary>
    private void SettlePeak()
    {
        peak.Searching = false;
        if (!fallen || atPeak.Bonds == 0)
            return;
        Note(peak, atPeak);
        foreach (var (first, second) in mergesSincePeak)
        {
            peak.Sizes.Add(first + second, -1);
            peak.Sizes.Add(first, 1);
            peak.Sizes.Add(second, 1);
        }
    }

    private void Note(OnsetsBuilder onsets, NetworkCounts counts)
    {
        onsets.Searching = false;
        onsets.P[realization] = conversion.PAt(counts.Bonds);
        onsets.Sizes.Add(network.Sizes());
        onsets.Sizes.Add(counts.Largest, -1);
    }

    private sealed class OnsetsBuilder(Criterion criterion, int realizations)
    {
        public double[] P { get; } = [.. Enumerable.Repeat(double.PositiveInfinity, realizations)];

        public SizeHistogram Sizes { get; } = new();

        public bool Searching { get; set; }

        public Onsets ToOnsets() => new(criterion, P, Sizes.ToArray());
    }
}
