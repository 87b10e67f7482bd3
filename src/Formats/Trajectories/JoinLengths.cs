namespace PercolationActors.Formats.Trajectories;

/// <summary>
/// The lengths between beads and their parents. A bond is shorter than half the box, as every simulation program demands, so
/// its minimum image is right. A loose join, across missing atoms or through a body, may be longer.
/// </summary>
public sealed class JoinLengths
{
    private readonly int[] parents, bonded, loose;
    private bool? needImages;

    internal JoinLengths(Topology topology, Func<int, bool> isBond)
    {
        parents = topology.Parents;
        var joins = Enumerable.Range(0, parents.Length).Where(bead => parents[bead] >= 0).ToLookup(isBond);
        (bonded, loose) = ([.. joins[true]], [.. joins[false]]);
    }

    /// <summary>Whether later frames' images are worth reading: not where all joins are far shorter than the box.</summary>
    public bool NeedImages(Snapshot first) =>
        needImages ??= first.ExtraEdges?.Any(extra => !extra.IsZero) == true || loose.Any(bead => Share(first, bead) > 0.1);

    /// <summary>Why the chains may not be whole; null if there is no reason to think so.</summary>
    public string? Doubt(Snapshot at, bool hasImages, StickerBond[] links)
    {
        var metric = new BoxMetric(at.Box);
        double[] lengths =
        [
            .. bonded.Select(bead => metric.Distance(at, bead, parents[bead])),
            .. links.Select(link => metric.Distance(at, link.First, link.Second)),
        ];
        double[] some = [.. lengths.Where((_, i) => i % (1 + lengths.Length / 1000) == 0).Order()];
        double usual = some.Length > 0 ? some[some.Length / 2] : 0;
        // Bonds of several kinds differ by a few times, but none is a large part of the box.
        double longest = usual > 0.35 * metric.Narrowest ? 0.35 * metric.Narrowest
            : Math.Min(8 * usual, Math.Max(2.5 * usual, metric.Narrowest / 4));
        if (usual > 0 && lengths.Count(length => length > longest) is > 0 and var count)
        {
            return $"{count:N0} bonds are far too long, up to {lengths.Max():G3} where {usual:G3} is usual, so the network is "
                + "probably wrong. Check that the bonds are this run's. If they change during it, as with fix bond/swap, give "
                + "each frame's with --links";
        }
        if (at.ExtraEdges?.Any(extra => !extra.IsZero) == true && AreShort(at))
        {
            return "the images put some neighbours in a chain most of a box apart, and all of them near another copy "
                + "of each other. "
                + "The images are used; if the run began without them, dump wrapped positions alone";
        }
        return !hasImages && loose.Any(bead => Share(at, bead) > 0.4)
            ? "some neighbours in a chain lie nearly half the box apart, so chains may not be whole. Give unwrapped positions or "
                + "image flags, or all of the atoms"
            : null;
    }

    /// <summary>Null where minimum images serve.</summary>
    internal Image[]? ExtraEdges(Snapshot at, Func<int, Image> imageOf)
    {
        var extra = new Image[parents.Length];
        foreach (int bead in loose)
        {
            int parent = parents[bead];
            extra[bead] = imageOf(bead) - imageOf(parent) - Image.Crossed(at, parent, bead);
        }
        // Many runs start from wrapped chains without image flags. A few joins then seem a box long, among many short ones.
        return AreShort(at) && 2 * loose.Count(bead => !extra[bead].IsZero) < loose.Length ? null : extra;
    }

    private bool AreShort(Snapshot at) => loose.All(bead => Share(at, bead) < 0.25);

    /// <summary>The largest share of an edge that the minimum image from a bead's parent covers.</summary>
    private double Share(Snapshot at, int bead)
    {
        long Along(uint[] axis) => Math.Abs((long)(int)(axis[bead] - axis[parents[bead]]));
        return Math.Max(Along(at.X), Math.Max(Along(at.Y), Along(at.Z))) / Snapshot.Period;
    }
}
