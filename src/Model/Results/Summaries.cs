namespace PercolationActors.Model.Results;

/// <summary>From a point's samples to its means and errors.</summary>
public static class Summaries
{
    /// <summary>Crowded stickers for each bound one, above which the lost bonds begin to matter.</summary>
    private const double RareCrowding = 0.01;

    /// <summary>Each replica's samples are in order of time. Errors allow for autocorrelation.</summary>
    /// <param name="advises">Whether there is a campaign file whose keys could be changed.</param>
    /// <param name="catalysed">Whether the catalyst made the bonds, whose kinetics are then not physical.</param>
    public static PointSummary OfTrajectories(
        IReadOnlyList<IReadOnlyList<Sample>> replicas, bool advises = true, bool catalysed = false)
    {
        IReadOnlyList<Sample>[] sampled = [.. replicas.Where(samples => samples.Count > 0)];
        var summary = Means(sampled.Sum(samples => (long)samples.Count), quantity => new Observable(sampled, quantity).Estimate);
        if (sampled.Length == 0)
        {
            string none = advises ? "There are no samples; raise md.collect." : "There are no samples.";
            return summary with { Equilibrated = false, Flags = Flag.NotEquilibrated, Message = none };
        }
        var survival = new BondSurvival(sampled);
        var equilibration = new Equilibration(sampled, survival, catalysed, advises);
        return Conclude(summary, sampled, equilibration.Remark, catalysed ? null : survival, advises);
    }

    /// <param name="replicas">Without the samples that were discarded.</param>
    internal static PointSummary OfAutomaticRun(IReadOnlyList<IReadOnlyList<Sample>> replicas, Convergence convergence,
        MdSettings md)
    {
        var summary = Means(replicas.Sum(samples => (long)samples.Count), quantity =>
            new Observable(replicas, quantity).Means is { Length: > 0 } means ? Convergence.Pool(means) : null);
        return Conclude(summary.With(Quantities.Spanning, convergence.Spanning), replicas, convergence.Remark,
            md.Catalyst ? null : new BondSurvival(replicas), advises: true);
    }

    public static PointSummary OfRealizations(IReadOnlyList<Sample> independent) => Means(
        independent.Count,
        quantity => Observable.ValuesOf(independent, quantity) is { Length: > 0 } values
            ? SeriesMean.OfIndependent(values).Estimate : null);

    /// <param name="survival">Null where the kinetics are not physical.</param>
    private static PointSummary Conclude(
        PointSummary means, IReadOnlyList<IReadOnlyList<Sample>> replicas, Remark verdict, BondSurvival? survival, bool advises)
    {
        var unbound = means.PA?.Mean != 0 ? default : Remark.Of(Flag.NoBonds,
            "no sample has a bond, so none shows that binding has settled"
            + (advises ? " (to get some, raise the binding energy or the concentrations, or run longer)" : ""));
        var (flags, message) =
            Remark.Join(verdict, unbound, survival?.Note(advises), Crowding(replicas.SelectMany(s => s), advises));
        return means.With(Quantities.BondLifetime, survival?.Estimate) with
        {
            Equilibrated = (flags & (Flag.NotEquilibrated | Flag.NoBonds)) == 0,
            Flags = flags,
            Message = message,
        };
    }

    private static PointSummary Means(long samples, Func<Func<Sample, double?>, Estimate?> mean) =>
        Quantities.All.Where(quantity => quantity.Combine == Combine.Mean).Aggregate(
            new PointSummary(PointStatus.Done) { Samples = samples }, (summary, quantity) =>
                summary.With(quantity, mean(quantity.Of)));

    private static Remark Crowding(IEnumerable<Sample> samples, bool advises)
    {
        double crowded = samples.Sum(s => (double)(s.CrowdedStickers ?? 0)), bound = samples.Sum(s => 2.0 * s.Network.Bonds);
        return crowded > RareCrowding * (bound + crowded)
            ? Remark.Of(Flag.Crowded, $"{Wording.Number(100 * crowded / (bound + crowded))}% of the bound stickers have several "
                + "partners, and their bonds are left out"
                + (advises ? " (put linkers on both sides of each sticker, or lower the concentration; "
                    + "side beads also need system.bond = \"fene\")" : ""))
            : default;
    }
}
