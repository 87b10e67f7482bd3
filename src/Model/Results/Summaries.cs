namespace PercolationActors.Model.Results;

/// <summary>From a point's samples to its means and errors.</summary>
public static class Summaries
{
    /// <summary>Crowded stickers for each bound one, above which the lost bonds begin to matter.</summary>
    private const double RareCrowding = 0.01;

    /// <summary>Each replica's samples are in order of time. Errors allow for autocorrelation.</summary>
    /// <param name="advises">Whether there is a campaign file whose keys could be changed.</param>
    public static PointSummary OfTrajectories(IReadOnlyList<IReadOnlyList<Sample>> replicas, bool advises = true)
    {
        IReadOnlyList<Sample>[] sampled = [.. replicas.Where(samples => samples.Count > 0)];
        var summary = Means(sampled.Sum(samples => (long)samples.Count), quantity => new Observable(sampled, quantity).Estimate);
        if (sampled.Length == 0)
        {
            string none = advises ? "There are no samples; raise md.collect." : "There are no samples.";
            return summary with { Equilibrated = false, Flags = Flag.NotEquilibrated, Message = none };
        }
        var survival = new BondSurvival(sampled);
        var equilibration = new Equilibration(sampled, survival, advises);
        var (flags, message) = Remark.Join(equilibration.Remark, survival.Note(advises), Crowding(sampled.SelectMany(s => s)));
        return summary.With(Quantities.BondLifetime, survival.Lifetime) with
        {
            Equilibrated = equilibration.Reached,
            Flags = flags,
            Message = message,
        };
    }

    public static PointSummary OfRealizations(IReadOnlyList<Sample> independent) => Means(
        independent.Count,
        quantity => Observable.ValuesOf(independent, quantity) is { Length: > 0 } values
            ? SeriesMean.OfIndependent(values).Estimate : null);

    private static PointSummary Means(long samples, Func<Func<Sample, double?>, Estimate?> mean) =>
        Quantities.All.Where(quantity => quantity.Combine == Combine.Mean).Aggregate(
            new PointSummary(PointStatus.Done) { Samples = samples }, (summary, quantity) =>
                summary.With(quantity, mean(quantity.Of)));

    private static Remark Crowding(IEnumerable<Sample> samples)
    {
        double crowded = samples.Sum(s => (double)(s.CrowdedStickers ?? 0)), bound = samples.Sum(s => 2.0 * s.Network.Bonds);
        return crowded > RareCrowding * (bound + crowded)
            ? Remark.Of(Flag.Crowded, $"{Wording.Number(100 * crowded / (bound + crowded))}% of the bound stickers have several "
                + "partners, and their bonds are left out (lower the concentration, the binding energy or the bond distance)")
            : default;
    }
}
