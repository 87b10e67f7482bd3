namespace PercolationActors.Model.Graphs;

/// <summary>Draws the geometric graph's candidate pairs between two cell lists or within one, or one's self-loops.</summary>
internal sealed class PairSampler(CellList first, CellList? second, int copies)
{
    /// <summary>Draws are made ahead in bursts, so that their cache misses overlap.</summary>
    private readonly Pair[] draws = new Pair[Math.Clamp(first.Chains + (second?.Chains ?? 0), 8, 128)];
    private int waiting;

    /// <summary>No pair here has more.</summary>
    public int Copies => copies;

    /// <summary>A draw starts here and looks for a partner in the fuller cell list, whose cells are more evenly filled.</summary>
    public CellList Few => second is null || first.Open <= second.Open ? first : second;

    /// <summary>Null for self-loops.</summary>
    public CellList? Many => Few == first ? second : first;

    /// <summary>Where its pairs are listed; null while they are drawn from the cells.</summary>
    public (int Start, int Count)? List { get; set; }

    /// <summary>Of open chains, at any distance.</summary>
    public double AllPairs => Unordered(Many!.Open);

    /// <summary>The size of the set of copies that a draw picks from, those that do not exist included.</summary>
    public double Weight => copies * (List is var (_, count) ? count : Unordered(Many!.PlacesNear));

    public static PairSampler OfSelfLoops(CellList cellList) => new(cellList, null, cellList.Functionality / 2);

    public static PairSampler Between(CellList first, CellList second) =>
        new(first, second, Math.Min(first.Functionality, second.Functionality));

    /// <summary>Call when the set that is drawn from changes.</summary>
    public void ForgetDraws() => waiting = 0;

    /// <summary>A uniform draw from the set that <see cref="Weight"/> counts. A miss has −1 for its second chain.</summary>
    public Pair Draw(Pair[] pairs, ChainNode[] nodes, ClusterForest? network, ref Generator random)
    {
        if (waiting == 0)
            DrawAhead(pairs, nodes, network, ref random);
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

    private void DrawAhead(Pair[] pairs, ChainNode[] nodes, ClusterForest? network, ref Generator random)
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
            kept += draw.Second >= 0 && ChainNode.CanBind(nodes, draw) ? 1 : 0;
        }
        network?.Prefetch(likely[..kept]);
        waiting = draws.Length;
    }

    /// <summary>Within one cell list a pair is found from either end.</summary>
    private double Unordered(double partners) => Few.Open * partners / (first == second ? 2 : 1);
}
