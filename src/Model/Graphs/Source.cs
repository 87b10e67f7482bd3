using PercolationActors.Model.Networks;

namespace PercolationActors.Model.Graphs;

/// <summary>A part of the geometric graph's pool: the pairs between two clouds or within one, or a cloud's self-loops.</summary>
internal sealed class Source(Cloud first, Cloud? second, int copies)
{
    /// <summary>Draws are made ahead in bursts, so that their cache misses overlap.</summary>
    private readonly Pair[] draws = new Pair[Math.Clamp(first.Chains + (second?.Chains ?? 0), 8, 128)];
    private int waiting;

    /// <summary>No pair here has more.</summary>
    public int Copies => copies;

    /// <summary>A draw starts here and looks for a partner in the fuller cloud, whose cells are more evenly filled.</summary>
    public Cloud Few => second is null || first.Open <= second.Open ? first : second;

    /// <summary>Null for self-loops.</summary>
    public Cloud? Many => Few == first ? second : first;

    /// <summary>Where its pairs are listed; null while they are drawn from the cells.</summary>
    public (int Start, int Count)? List { get; set; }

    /// <summary>Of open chains, at any distance.</summary>
    public double AllPairs => Unordered(Many!.Open);

    /// <summary>The size of the set of copies that a draw picks from, those that do not exist included.</summary>
    public double Weight => copies * (List is var (_, count) ? count : Unordered(Many!.PlacesNear));

    public static Source OfSelfLoops(Cloud cloud) => new(cloud, null, cloud.Functionality / 2);

    public static Source Between(Cloud first, Cloud second) =>
        new(first, second, Math.Min(first.Functionality, second.Functionality));

    /// <summary>Call when the set that is drawn from changes.</summary>
    public void ForgetDraws() => waiting = 0;

    /// <summary>A uniform draw from the set that <see cref="Weight"/> counts. A miss has −1 for its second chain.</summary>
    public Pair Draw(Pair[] pairs, Site[] sites, ClusterForest network, ref Generator random)
    {
        if (waiting == 0)
            DrawAhead(pairs, sites, network, ref random);
        return draws[--waiting];
    }

    /// <returns>The number of pairs, or null if they fill the room.</returns>
    public int? ListInto(Span<Pair> room)
    {
        if (Many is { } many)
            return many.ListPairs(Few, room);
        var chains = copies > 0 ? first.Members : [];
        for (int i = 0; i < chains.Length; i++)
            room[i] = new(chains[i], chains[i]);
        return chains.Length;
    }

    private void DrawAhead(Pair[] pairs, Site[] sites, ClusterForest network, ref Generator random)
    {
        if (List is var (start, count))
        {
            foreach (ref var draw in draws.AsSpan())
                draw = pairs[start + random.Below(count)];
        }
        else
        {
            Many!.DrawPairs(Few, draws, ref random);
        }
        Span<Pair> likely = stackalloc Pair[draws.Length];
        int kept = 0;
        foreach (var draw in draws)
        {
            likely[kept] = draw;
            kept += draw.Second >= 0 && Site.CanBind(sites, draw) ? 1 : 0;
        }
        network.Prefetch(likely[..kept]);
        waiting = draws.Length;
    }

    /// <summary>Within one cloud a pair is found from either end.</summary>
    private double Unordered(double partners) => Few.Open * partners / (first == second ? 2 : 1);
}
