namespace PercolationActors.Model.Networks;

/// <summary>Turns snapshots of one system into networks. It reuses its buffers, so it serves one thread at a time.</summary>
public sealed class SnapshotAnalyzer
{
    private readonly Topology topology;
    private readonly double bondDistance;
    private readonly int[] stickerBeads;
    private readonly int stickersA, stickersB;
    private readonly (int Chain, Image Image)[] stickerImages;
    private readonly (long X, long Y, long Z)[] wholeChain;
    private readonly PartnerSearch search;
    private readonly ClusterForest forest;
    private readonly List<StickerBond> bonds = [];
    private readonly bool[] isBound;
    private readonly DensityAnalyzer? densities;
    private readonly bool isSlab;

    public SnapshotAnalyzer(Topology topology, BindingRule? rule = null)
    {
        rule ??= new();
        bondDistance = rule.Distance;
        if (!(bondDistance > 0))
            throw new InputException($"The bond distance is {bondDistance}. Give a length above 0.");
        if (topology.Chains == 0)
            throw new InputException("The system has no chains, so it has no network. Give it at least one chain.");
        this.topology = topology;
        stickerBeads = topology.StickerBeads();
        stickersB = topology.Kinds.Count(kind => kind == BeadKind.StickerB);
        stickersA = stickerBeads.Length - stickersB;
        stickerImages = new (int, Image)[stickerBeads.Length];
        wholeChain =
            new (long, long, long)[topology.ChainStarts.Zip(topology.ChainStarts.Skip(1), (start, end) => end - start).Max()];
        isBound = new bool[stickerBeads.Length];
        search = new PartnerSearch(topology, stickerBeads, rule);
        forest = new ClusterForest(topology.Chains, stickerBeads.Length / 2, periodic: true);
    }

    /// <summary>For a simulation of ours. It measures densities too, and in a slab only winding in x or y counts.</summary>
    public SnapshotAnalyzer(PolymerSystem system, Topology topology) : this(topology) =>
        (densities, isSlab) = (new(system, topology), system.IsSlab);

    /// <param name="given">Bonds in ascending order, where distances do not tell them.</param>
    public SnapshotNetwork Analyze(Snapshot snapshot, StickerBond[]? given = null)
    {
        Check(snapshot, byDistance: given is null);
        var (rgA, rgB, rg) = MakeChainsWhole(snapshot);
        forest.Reset();
        bonds.Clear();
        Array.Clear(isBound);
        int crowded = given is null ? BindByDistance(snapshot) : 0;
        foreach (var (first, second) in given ?? [])
            Bind(snapshot, Array.BinarySearch(stickerBeads, first), Array.BinarySearch(stickerBeads, second));
        int boundB = 0;
        for (int i = 0; stickersB > 0 && i < isBound.Length; i++)
            boundB += isBound[i] && topology.Kinds[stickerBeads[i]] == BeadKind.StickerB ? 1 : 0;
        int boundA = isBound.AsSpan().Count(true) - boundB;
        var sample = new Sample(forest.Counts, Ratio(boundA, stickersA), Ratio(boundB, stickersB))
        {
            RgA = rgA,
            RgB = rgB,
            CrowdedStickers = crowded,
        };
        sample = WithPairs(sample.With(Quantities.Rg, rg));
        return new(densities?.Measure(sample, snapshot) ?? sample, [.. bonds], forest.Sizes());
    }

    private Sample WithPairs(Sample sample)
    {
        if (topology.Types.Pairs.Length < 2)
            return sample;
        int[] counts = new int[topology.Types.Pairs.Length];
        // A file's links may join stickers that were not said to bind.
        foreach (int pair in bonds.Select(bond => topology.PairOf(bond.First, bond.Second))
            .Where(pair => pair != BeadTypes.NoPair))
            counts[pair]++;
        return counts.Index().Aggregate(sample, (so, each) => so.With(Quantities.BondsOfPair(each.Index), each.Item));
    }

    private static double? Ratio(double sum, int count) => count > 0 ? sum / count : null;

    /// <returns>How many stickers are crowded.</returns>
    private int BindByDistance(Snapshot snapshot)
    {
        search.Find(snapshot);
        int crowded = 0;
        for (int i = 0; i < stickerBeads.Length; i++)
        {
            crowded += search.IsCrowded(i) ? 1 : 0;
            foreach (int j in search.IsCrowded(i) ? [] : search.ContactsOf(i))
            {
                if (j > i && !search.IsCrowded(j))
                    Bind(snapshot, i, j);
            }
        }
        return crowded;
    }

    private void Check(Snapshot snapshot, bool byDistance)
    {
        if (snapshot.X.Length != topology.Beads || snapshot.Y.Length != topology.Beads || snapshot.Z.Length != topology.Beads)
        {
            throw new InputException(
                $"A snapshot has {snapshot.X.Length} beads, but the chains have {topology.Beads}. Give snapshots of one system.");
        }
        var (x, y, z) = new BoxMetric(snapshot.Box).Widths;
        double width = Math.Min(x, Math.Min(y, z));
        if (!(width > 0) || !double.IsFinite(x + y + z))
            throw new InputException($"A snapshot's box is no periodic cell ({snapshot.Box}). Give finite edges above 0.");
        if (byDistance && bondDistance >= width / 2)
        {
            throw new InputException(
                $"The bond distance {bondDistance} is not below half the box, which is {width:G6} wide at its narrowest. " +
                "Use a larger box or a shorter bond distance.");
        }
    }

    /// <summary>Notes the image in which each sticker lies once its chain is whole.</summary>
    /// <returns>The mean R_g of each side or, where chains have no one side, of all.</returns>
    private (double? RgA, double? RgB, double? Rg) MakeChainsWhole(Snapshot snapshot)
    {
        var metric = new BoxMetric(snapshot.Box);
        var (_, x, y, z) = snapshot;
        var (_, _, parents, starts, sides) = topology;
        var kinds = topology.Kinds;
        Span<(double Sum, int Chains)> radii = [default, default, default];
        int sticker = 0;
        for (int chain = 0; chain < sides.Length; chain++)
        {
            int first = starts[chain], end = starts[chain + 1], backbone = 0;
            double sumX = 0, sumY = 0, sumZ = 0, sumSquares = 0;
            for (int bead = first; bead < end; bead++)
            {
                // Measured from the chain's first bead, which keeps the moments precise in a large box.
                long a = 0, b = 0, c = 0;
                if (bead > first)
                {
                    int parent = parents[bead];
                    (a, b, c) = wholeChain[parent - first];
                    a += (int)(x[bead] - x[parent]);
                    b += (int)(y[bead] - y[parent]);
                    c += (int)(z[bead] - z[parent]);
                    if (snapshot.ExtraEdges?[bead] is { } extra)
                        (a, b, c) = (a + ((long)extra.X << 32), b + ((long)extra.Y << 32), c + ((long)extra.Z << 32));
                }
                wholeChain[bead - first] = (a, b, c);
                if (kinds[bead] == BeadKind.SideBead)
                    continue;
                if (kinds[bead] != BeadKind.Linker)
                {
                    var image = new Image((int)((x[first] + a) >> 32), (int)((y[first] + b) >> 32), (int)((z[first] + c) >> 32));
                    stickerImages[sticker++] = (chain, image);
                }
                var (dx, dy, dz) = metric.ToCartesian(a, b, c);
                (sumX, sumY, sumZ) = (sumX + dx, sumY + dy, sumZ + dz);
                sumSquares += dx * dx + dy * dy + dz * dz;
                backbone++;
            }
            if (backbone == 0)
                continue;
            double gyration = (sumSquares - (sumX * sumX + sumY * sumY + sumZ * sumZ) / backbone) / backbone;
            ref var side = ref radii[(int)sides[chain]];
            side = (side.Sum + Math.Sqrt(Math.Max(0, gyration)), side.Chains + 1);
        }
        var (onA, onB, onBoth) = (radii[0], radii[1], radii[2]);
        return onBoth.Chains == 0 ? (Ratio(onA.Sum, onA.Chains), Ratio(onB.Sum, onB.Chains), null)
            : (null, null, Ratio(onA.Sum + onB.Sum + onBoth.Sum, onA.Chains + onB.Chains + onBoth.Chains));
    }

    private void Bind(Snapshot snapshot, int first, int second)
    {
        int from = stickerBeads[first], to = stickerBeads[second];
        var shift = stickerImages[first].Image + Image.Crossed(snapshot, from, to) - stickerImages[second].Image;
        forest.Add(stickerImages[first].Chain, stickerImages[second].Chain, isSlab ? shift with { Z = 0 } : shift);
        bonds.Add(new(from, to));
        isBound[first] = isBound[second] = true;
    }
}
