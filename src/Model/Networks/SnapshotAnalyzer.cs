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

    public SnapshotAnalyzer(Topology topology, double bondDistance = ForceField.WellRange)
    {
        if (!(bondDistance > 0))
            throw new InputException($"The bond distance is {bondDistance}. Give a length above 0.");
        if (topology.Chains == 0)
            throw new InputException("The system has no chains, so it has no network. Give it at least one chain.");
        (this.topology, this.bondDistance) = (topology, bondDistance);
        stickerBeads = [.. Enumerable.Range(0, topology.Beads).Where(bead => IsSticker(topology.Kinds[bead]))];
        stickersB = topology.Binding == Binding.Hetero ? topology.Kinds.Count(kind => kind == BeadKind.StickerB) : 0;
        stickersA = stickerBeads.Length - stickersB;
        stickerImages = new (int, Image)[stickerBeads.Length];
        wholeChain =
            new (long, long, long)[topology.ChainStarts.Zip(topology.ChainStarts.Skip(1), (start, end) => end - start).Max()];
        search = new PartnerSearch(topology, stickerBeads, bondDistance);
        forest = new ClusterForest(topology.Chains, stickerBeads.Length / 2, periodic: true);
    }

    /// <param name="given">Bonds by ascending first bead, where distances do not tell them.</param>
    public SnapshotNetwork Analyze(Snapshot snapshot, StickerBond[]? given = null)
    {
        Check(snapshot);
        var (rgA, rgB) = MakeChainsWhole(snapshot);
        var partners = given is null ? search.Find(snapshot) : [];
        forest.Reset();
        bonds.Clear();
        for (int i = 0; i < partners.Length; i++)
        {
            if (partners[i] > i && partners[partners[i]] == i)
                Bind(snapshot, i, partners[i]);
        }
        foreach (var (first, second) in given ?? [])
            Bind(snapshot, Array.BinarySearch(stickerBeads, first), Array.BinarySearch(stickerBeads, second));
        double boundA = topology.Binding == Binding.Homo ? 2 * bonds.Count : bonds.Count, boundB = bonds.Count;
        var sample = new Sample(forest.Counts, Ratio(boundA, stickersA), Ratio(boundB, stickersB))
        {
            RgA = rgA,
            RgB = rgB,
            CrowdedStickers = partners.Count(PartnerSearch.Crowded),
        };
        return new(sample, [.. bonds], forest.Sizes());
    }

    private static bool IsSticker(BeadKind kind) => kind is BeadKind.StickerA or BeadKind.StickerB;

    private static double? Ratio(double sum, int count) => count > 0 ? sum / count : null;

    /// <summary>1 or −1 if the short way from one coordinate to the other leaves the box upwards or downwards, else 0.</summary>
    private static int FacesCrossed(uint from, uint to) => (int)((from + (long)(int)(to - from)) >> 32);

    private void Check(Snapshot snapshot)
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
        if (bondDistance >= width / 2)
        {
            throw new InputException(
                $"The bond distance {bondDistance} is not below half the box, which is {width:G6} wide at its narrowest. " +
                "Use a larger box or a shorter bond distance.");
        }
    }

    /// <summary>Notes the image in which each sticker lies once its chain is whole, and returns each side's mean R_g.</summary>
    private (double? RgA, double? RgB) MakeChainsWhole(Snapshot snapshot)
    {
        var metric = new BoxMetric(snapshot.Box);
        var (_, x, y, z) = snapshot;
        var (_, kinds, parents, starts, sides) = topology;
        Span<(double Sum, int Chains)> radii = [default, default];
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
                }
                wholeChain[bead - first] = (a, b, c);
                if (kinds[bead] == BeadKind.SideBead)
                    continue;
                if (IsSticker(kinds[bead]))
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
        return (Ratio(radii[0].Sum, radii[0].Chains), Ratio(radii[1].Sum, radii[1].Chains));
    }

    private void Bind(Snapshot snapshot, int first, int second)
    {
        int from = stickerBeads[first], to = stickerBeads[second];
        var (_, x, y, z) = snapshot;
        var crossed = new Image(FacesCrossed(x[from], x[to]), FacesCrossed(y[from], y[to]), FacesCrossed(z[from], z[to]));
        var shift = stickerImages[first].Image + crossed - stickerImages[second].Image;
        forest.Add(stickerImages[first].Chain, stickerImages[second].Chain, shift);
        bonds.Add(new(from, to));
    }
}
