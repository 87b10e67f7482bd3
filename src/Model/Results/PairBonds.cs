namespace PercolationActors.Model.Results;

/// <summary>Each pair of types' bonds, and its dissociation constant [free X][free Y] / [XY].</summary>
public static class PairBonds
{
    /// <summary>Null where there is only one pair.</summary>
    public static ValueList<double>? MeansOf(BeadTypes types, IReadOnlyList<Sample> samples) => types.Pairs.Length < 2 ? null
        : [.. Enumerable.Range(0, types.Pairs.Length).Select(pair => samples.Average(Quantities.BondsOfPair(pair).Of) ?? 0)];

    public static BondShares SharesOf(PolymerSystem system, PointSummary summary) => BondShares.Of(
        system.Types, [.. system.Types.Pairs.Select((_, pair) => summary[Quantities.BondsOfPair(pair)]?.Mean ?? 0)]);

    /// <summary>For a graph or the theory, whose bonds are given.</summary>
    public static PointSummary WithPairs(this PointSummary summary, PolymerSystem system, BondShares shares)
    {
        if (summary[Quantities.Bonds] is not { Mean: var all })
            return summary;
        double[] bonds = [.. shares.OfPairs.Select(share => share * all)];
        for (int pair = 0; pair < bonds.Length; pair++)
        {
            summary = summary.With(Quantities.BondsOfPair(pair), bonds[pair])
                .With(Quantities.KdOfPair(pair), new Equilibrium(system, bonds).Kd(pair));
        }

        return summary;
    }

    /// <param name="pool">The mean of the replicas' means, with its error.</param>
    /// <param name="areExclusive">Whether a sticker has one bond at most, without which there is no such constant.</param>
    public static PointSummary WithPairs(
        this PointSummary summary, PolymerSystem system, IReadOnlyList<IReadOnlyList<Sample>> replicas,
        Func<IReadOnlyList<SeriesMean>, Estimate> pool, bool areExclusive = true)
    {
        Quantity[] counts = system.Types.Pairs.Length == 1 ? [Quantities.Bonds]
            : [.. system.Types.Pairs.Select((_, pair) => Quantities.BondsOfPair(pair))];
        Estimate? Mean(Func<Sample, double?> of) =>
            new Observable(replicas, of).Means is { Length: > 0 } means ? pool(means) : null;
        Estimate?[] bonds = [.. counts.Select(count => Mean(count.Of))];
        var equilibrium = new Equilibrium(system, [.. bonds.Select(each => each?.Mean ?? 0)]);
        for (int pair = 0; pair < counts.Length; pair++)
        {
            summary = summary.With(Quantities.BondsOfPair(pair), bonds[pair]);
            if (!areExclusive || equilibrium.Kd(pair) is not { } kd)
                continue;
            // The counts rise and fall together, so the error is that of their joint effect, sample by sample.
            var slopes = counts.Select((count, other) => (count.Of, Slope: equilibrium.SlopeOfLogKd(pair, other)))
                .Where(term => term.Slope != 0).ToList();
            double? relative = Mean(sample => slopes.Sum(term => term.Slope * term.Of(sample)))?.Error;
            summary = summary.With(Quantities.KdOfPair(pair), new Estimate(kd, kd * relative));
        }

        return summary;
    }

    private sealed class Equilibrium(PolymerSystem system, double[] bonds)
    {
        private readonly Dictionary<int, double> free = system.Types.Stickers.ToDictionary(type => type, type =>
            system.StickersOf(type) - system.Types.Pairs.Select((pair, index) => pair.Ends(type) * bonds[index]).Sum());

        /// <summary>Null where the pair has no bond, or one of its types no free sticker, and in a slab's two phases.</summary>
        public double? Kd(int pair) =>
            !system.IsSlab && system.Types.Pairs[pair] is var (x, y) && bonds[pair] > 0 && Math.Min(free[x], free[y]) > 1e-9
            ? free[x] * free[y] / bonds[pair] / system.Volume : null;

        /// <summary>d ln K_d / d(the other pair's bonds).</summary>
        public double SlopeOfLogKd(int pair, int other)
        {
            var ((x, y), ends) = (system.Types.Pairs[pair], system.Types.Pairs[other]);
            return -ends.Ends(x) / free[x] - ends.Ends(y) / free[y] - (pair == other ? 1 / bonds[pair] : 0);
        }
    }
}
