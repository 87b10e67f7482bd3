using PercolationActors.Model.Statistics;

namespace PercolationActors.Model.Results;

/// <summary>From a point's samples to its means and errors.</summary>
public static class Summaries
{
    /// <summary>Crowded stickers for each bound one, above which the lost bonds begin to matter.</summary>
    private const double RareCrowding = 0.01;

    /// <summary>Each replica's samples are in order of time. Errors allow for autocorrelation.</summary>
    public static PointSummary OfTrajectories(IReadOnlyList<IReadOnlyList<Sample>> replicas)
    {
        IReadOnlyList<Sample>[] sampled = [.. replicas.Where(samples => samples.Count > 0)];
        var summary = Means(sampled.Sum(samples => (long)samples.Count), quantity => new Observable(sampled, quantity).Estimate);
        if (sampled.Length == 0)
            return summary with { Equilibrated = false, Message = "There are no samples; raise md.collect." };
        var survival = new BondSurvival(sampled);
        var equilibration = new Equilibration(sampled, survival);
        return summary with
        {
            BondLifetime = survival.Lifetime,
            Equilibrated = equilibration.Reached,
            Message = Wording.Join(equilibration.Message, survival.Message, Crowding(sampled.SelectMany(samples => samples))),
        };
    }

    public static PointSummary OfRealizations(IReadOnlyList<Sample> independent) => Means(
        independent.Count,
        quantity => Observable.ValuesOf(independent, quantity) is { Length: > 0 } values
            ? SeriesMean.OfIndependent(values).Estimate : null);

    private static PointSummary Means(long samples, Func<Func<Sample, double?>, Estimate?> mean) => new(PointStatus.Done)
    {
        Samples = samples,
        PA = mean(s => s.PA),
        PB = mean(s => s.PB),
        Bonds = mean(s => s.Network.Bonds),
        Spanning = mean(s => s.Network.Spanning),
        LargestFraction = mean(s => s.Network.LargestFraction),
        Susceptibility = mean(s => s.Network.Susceptibility),
        Cycles = mean(s => s.Network.Cycles),
        SelfLoops = mean(s => s.Network.SelfLoops),
        RedundantBonds = mean(s => s.Network.RedundantBonds),
        RgA = mean(s => s.RgA),
        RgB = mean(s => s.RgB),
    };

    private static string? Crowding(IEnumerable<Sample> samples)
    {
        double crowded = samples.Sum(s => (double)(s.CrowdedStickers ?? 0)), bound = samples.Sum(s => 2.0 * s.Network.Bonds);
        return crowded > RareCrowding * (bound + crowded)
            ? $"{Cautions.Crowded}: {Wording.Number(100 * crowded / (bound + crowded))}% of the bound stickers " +
                "have several partners, and their bonds are left out " +
                "(lower the concentration, the binding energy or the bond distance)."
            : null;
    }
}
