namespace PercolationActors.Model.Networks;

/// <summary>What the distances between stickers that could bind say of a file's bond distance and valence.</summary>
/// <param name="Closest">The shortest distance.</param>
/// <param name="ShellEnd">The minimum of g(r) after its first peak; null if it has no clear one.</param>
public sealed record PairDistances(double Closest, double? ShellEnd)
{
    /// <summary>The ratio of a bin's ends.</summary>
    private const double Bin = 1.03;

    /// <summary>The peak lies within this many bins of the near pairs, and the minimum within as many of the peak.</summary>
    private const int Reach = 15;

    /// <summary>Null if no two stickers lie within half the box.</summary>
    public static PairDistances? Of(Topology topology, BindingRule rule, Snapshot snapshot)
    {
        int[] beads = topology.StickerBeads();
        var metric = new BoxMetric(snapshot.Box);
        double[] Within(double distance)
        {
            var search = new PartnerSearch(topology, beads, rule with { Distance = distance, Valence = 64 });
            search.Find(snapshot);
            return
            [
                .. Enumerable.Range(0, beads.Length).SelectMany(i => search.ContactsOf(i).ToArray().Where(j => j > i)
                    .Select(j => metric.Distance(snapshot, beads[i], beads[j]))).Order(),
            ];
        }

        // A few pairs, so that one overlap does not set the scale.
        int few = 1 + beads.Length / 200;
        double limit = 0.499 * metric.Narrowest, reach = limit / 1024;
        double[] near;
        while ((near = Within(reach)).Length < few && reach < limit)
            reach = Math.Min(limit, 2 * reach);
        if (near.Length == 0)
            return null;
        double from = Math.Max(near[Math.Min(few, near.Length) - 1], 1e-6 * limit);
        int bins = (int)Math.Min(2 * Reach + 2, Math.Log(limit / from, Bin));
        return new(near[0], bins < 4 ? null : FirstMinimum(Within(from * Math.Pow(Bin, bins)), from, bins));
    }

    /// <summary>The most partners that any sticker has in reach.</summary>
    public static int MostContacts(Topology topology, BindingRule rule, Snapshot snapshot)
    {
        int[] beads = topology.StickerBeads();
        var search = new PartnerSearch(topology, beads, rule with { Valence = 64 });
        search.Find(snapshot);
        return Enumerable.Range(0, beads.Length).Max(i => search.ContactsOf(i).Length);
    }

    private static double? FirstMinimum(double[] distances, double from, int bins)
    {
        double[] counts = new double[bins];
        foreach (double distance in distances)
            counts[(int)Math.Clamp(Math.Log(distance / from, Bin), 0, bins - 1)]++;
        double Pairs(int bin) => counts[Math.Max(0, bin - 1)..Math.Min(bins, bin + 2)].Sum();
        double Density(int bin) => Pairs(bin) / Math.Pow(Bin, 3 * bin);

        // The first peak is the highest point before g has fallen to half; a crystal's later ones may be higher.
        int peak = 0, fallen = 1;
        for (; fallen < bins - 1 && Density(fallen) > Density(peak) / 2; fallen++)
            peak = Density(fallen) > Density(peak) ? fallen : peak;
        if (fallen >= bins - 1 || peak > Reach || Pairs(peak) < 3)
            return null;
        int lowest = Enumerable.Range(fallen, Math.Min(bins - 1, Math.Max(fallen + 1, peak + Reach)) - fallen).MinBy(Density);
        int last = lowest;
        while (last + 2 < bins && Pairs(last + 1) == 0)
            last++;
        return from * Math.Pow(Bin, (lowest + last + 1) / 2.0);
    }
}
