using System.Collections.Immutable;

namespace PercolationActors.Model.Methods.Md;

/// <summary>
/// What one replica of an automatic run shows at one length: where its equilibration ended, and its means since. The journal
/// keeps it, so that planning can tell whether to go on without reading a file.
/// </summary>
/// <param name="Discarded">The samples of the equilibration.</param>
/// <param name="Unsteady">Why the rest may not be at equilibrium either; null if there is no such sign.</param>
/// <param name="Lifetimes">How many bond lifetimes the rest covers; null where no bond lasts from sample to sample.</param>
/// <param name="Means">Of the <see cref="Watched"/> quantities and of spanning, by column.</param>
public sealed record Interim(
    int Discarded, string? Unsteady, double? Lifetimes, ImmutableSortedDictionary<string, SeriesMean> Means)
{
    /// <summary>
    /// Between one length and the next. Stopping at any sample would favour errors that are too small by chance.
    /// </summary>
    private const double Growth = 1.25;

    /// <summary>Kept at the first length.</summary>
    private const int FewestSamples = 40;

    /// <summary>
    /// What is discarded spans this many times the samples that are worth one, which is four correlation times.
    /// </summary>
    private const double Settling = 2;

    /// <summary>What the start may leave in a mean, in standard errors.</summary>
    private const double ToleratedBias = 0.2;

    /// <summary>The shares to try discarding, of the samples after the tuning.</summary>
    private static readonly double[] Cuts = [0, 0.125, 0.25, 0.375, 0.5];

    internal static readonly Quantity[] Sizes = [Quantities.RgA, Quantities.RgB, Quantities.Rg];

    /// <summary>p settles before the network and the chains do.</summary>
    internal static readonly Quantity[] Watched =
    [
        Quantities.PA, Quantities.Cycles, Quantities.LargestFraction, Quantities.SelfLoops, Quantities.RedundantBonds, .. Sizes,
        Quantities.StructureFactor, Quantities.CDense, Quantities.CDilute,
    ];

    /// <summary>
    /// The numbers of samples at which a run is judged. Only the last depends on <c>longest</c>, and none on
    /// <c>precision</c>, so an edit of either gives what a fresh run would.
    /// </summary>
    public static IEnumerable<int> Lengths(MdSettings md)
    {
        int tuning = TuningSamples(md), most = md.Samples;
        for (double kept = Math.Max(tuning, FewestSamples); tuning + (long)kept < most; kept *= Growth)
        {
            // Or a run could end without a frame of the trajectory that was asked for.
            if (md.StepOfSample(tuning + (int)kept - 1) >= md.StepOfFrame(0))
                yield return tuning + (int)kept;
        }
        yield return most;
    }

    /// <summary>Discards the least that leaves no sign of the start.</summary>
    public static Interim Of(IReadOnlyList<Sample> samples, MdSettings md, PolymerSystem? system = null)
    {
        int tuning = TuningSamples(md), rest = samples.Count - tuning;
        if (rest < 2 * Trend.FewestSamples)
            return After(samples.Count / 2, samples, system) with { Unsteady = "the run is too short to tell" };
        Interim? interim = null;
        foreach (double cut in Cuts)
        {
            if ((interim = After(tuning + (int)(cut * rest), samples, system)).Unsteady is null)
                break;
        }
        return interim!;
    }

    /// <summary>Half a bond or half a chain. Where events are rare, one of them looks like a step in a flat series.</summary>
    private static double Negligible(Quantity quantity, long chains, long stickers, PolymerSystem? system) =>
        quantity.IsCount ? 0.5 : quantity == Quantities.LargestFraction ? 0.5 / chains
        : quantity == Quantities.PA && stickers > 0 ? 0.5 / stickers
        : quantity == Quantities.CDilute && system is not null ? 0.5 * system.Concentration / chains / LayerFit.LeastDilute : 0;

    /// <summary>The change in a series whose start is still felt in the mean of its last samples; else 0.</summary>
    private static double FeltStart(double[] whole, SeriesMean kept, double negligible)
    {
        int discarded = whole.Length - kept.Count;
        // A series that has saturated has no error, and no exponential ever reaches its limit.
        double tolerated = ToleratedBias * Math.Max(kept.Error ?? 0, negligible / 10);
        // A second fit leaves out the fast part of the start, which can hide a slow one.
        foreach (int from in new[] { 0, discarded / 3 })
        {
            var relaxation = Relaxation.Fit(whole.AsSpan(from));
            if (relaxation.IsClear && Math.Abs(relaxation.BiasAfter(discarded - from)) > tolerated)
                return relaxation.Change;
        }
        return 0;
    }

    private static int TuningSamples(MdSettings md) => (int)Math.Min(md.EquilibrateSteps / md.StepsPerSample, Limits.Samples);

    private static Interim After(int discarded, IReadOnlyList<Sample> samples, PolymerSystem? system)
    {
        Sample[] kept = [.. samples.Skip(discarded)];
        double? lifetimes = new BondSurvival([kept]).RunInLifetimes;
        string? unsteady = lifetimes < Equilibration.FewestLifetimes ? "bonds live too long for a run of this length" : null;
        long stickers = kept.FirstOrDefault(sample => sample.PA > 0) is { } bound ? (long)(bound.Network.Bonds / bound.PA!) : 0;
        var means = ImmutableSortedDictionary.CreateBuilder<string, SeriesMean>(StringComparer.Ordinal);
        // Only attraction in a cube makes droplets that grow unseen by all else.
        bool coarsens = system is { Attracts: true, IsSlab: false };
        foreach (var quantity in Watched.Append(Quantities.Spanning)
            .Where(each => coarsens || each != Quantities.StructureFactor))
        {
            if (Observable.ValuesOf(kept, quantity.Of) is not { Length: > 0 } series)
                continue;
            var mean = means[quantity.Column] = SeriesMean.OfCorrelated(series);
            if (quantity == Quantities.Spanning || unsteady is not null || series.Length < Trend.FewestSamples)
                continue;
            var trend = Trend.Of([series]);
            double negligible = Negligible(quantity, kept[0].Network.Chains, stickers, system);
            // Chains start near their size, and a fit would take their slow noise for a relaxation.
            double change = trend.IsDrift ? trend.Change : Sizes.Contains(quantity) ? 0
                : FeltStart(Observable.ValuesOf(samples, quantity.Of), mean, negligible);
            if (Math.Abs(change) > negligible)
                unsteady = $"{quantity.Column} still {(change > 0 ? "rises" : "falls")}";
            else if (Settling * mean.Inefficiency > discarded)
                unsteady = $"{quantity.Column} changes too slowly to tell";
        }
        return new(discarded, unsteady, lifetimes, means.ToImmutable());
    }
}
