namespace PercolationActors.Model.Graphs;

/// <summary>Between a number of bonds and p, the share of A stickers that they bind.</summary>
internal sealed class Conversion(GraphSpec spec)
{
    private readonly long stickersA = spec.StickersOn(Side.A), stickersB = spec.StickersOn(Side.B);
    private readonly double endsOnA = spec.Shares.EndsOn(Side.A), endsOnB = spec.Shares.EndsOn(Side.B);

    /// <summary>Without stickers to bind, a p above 0 takes more bonds than any graph has.</summary>
    public long BondsAt(double p)
    {
        if (p > 0 && (stickersA == 0 || endsOnB > 0 && stickersB == 0))
            return long.MaxValue;
        // 100 × 0.29 is 28.999999999999996.
        return p == 0 ? 0 : (long)(stickersA * p / endsOnA * (1 + 1e-13));
    }

    public double PAt(int bonds) => bonds == 0 ? 0 : bonds * endsOnA / stickersA;

    public Sample SampleOf(NetworkCounts network) => new(
        network, stickersA > 0 ? PAt(network.Bonds) : null, stickersB > 0 ? network.Bonds * endsOnB / stickersB : null);
}
