using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// The unbonded pairs that repel, that attract and that are in a well. Ranges are short and beads fast, so lists come in tiers: a
/// seldom
/// search makes a wide one, which every few steps is pruned to a narrow one, which every step is pruned to the contacts.
/// A list is made from anchors, and holds while every bead is within half a skin of its own. Anchors are put ahead of the
/// beads, so the fastest, which end a list's life, cross the whole of that sphere and not half of it. The next buffer's
/// positions hold the anchors meanwhile.
/// </summary>
internal sealed unsafe class Neighbours<F, I> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    public const int MostTiles = 256;

    // Beads are allowed a little under half a skin each, so that rounding cannot lose a pair.
    private const float Share = 0.499f;

    // About the greatest speed in a large system at kT = 1. Such a bead's anchor is as far ahead as it may be.
    private const float FastSpeed = 5.5f;

    private readonly Beads beads;
    private readonly Layout layout;
    private readonly ForkJoinPool pool;
    private readonly Skins skins;
    private readonly Extents extents;
    private readonly Tile[] tiles;
    private readonly Tiers<PairList> repulsions, wells;
    private readonly Tiers<RowList> attractions;
    private readonly Attractions strengths;
    private readonly PairSearch<F, I>[] searches;
    private readonly Job anchorNarrow, anchorWide, search, prune;
    private PairRules? rules;
    private bool drifted;

    public Neighbours(Arena arena, PolymerSystem system, Beads beads, Layout layout, ForkJoinPool pool, Skins skins)
    {
        (this.beads, this.layout, this.pool, this.skins) = (beads, layout, pool, skins);
        (anchorNarrow, anchorWide, search, prune) = (AnchorNarrow, AnchorWide, Search, Prune);
        extents = new(arena, beads, layout);

        // Tiles hold whole cells and so differ in size. A few for each thread even that out.
        int wanted = Math.Min(Math.Max(layout.Domains.Length, 4 * pool.Size - 3), MostTiles);
        int countY = (int)Math.Sqrt(wanted), countZ = (wanted + countY - 1) / countY;
        // A slab's beads are mostly in one part of its length.
        countZ = pool.Size > 1 ? Math.Min((int)(countZ * Math.Max(1, system.Slab)), MostTiles / countY) : countZ;
        tiles = [.. Enumerable.Range(0, countY * countZ).Select(n => new Tile(n % countY, countY, n / countY, countZ))];
        Tiers<T> Lists<T>(float range, int multiple, Func<T> narrow) => new(
            range,
            [.. tiles.Select(_ => layout.Domains.Select(_ => new QuadList(arena, multiple)).ToArray())],
            [.. layout.Domains.Select(_ => narrow())]);
        strengths = new(system);
        repulsions = Lists(ForceField.RepulsionRange, QuadList.Size, () => new PairList(arena));
        wells = Lists(ForceField.WellRange, QuadList.Size, () => new PairList(arena));
        attractions = Lists(ForceField.AttractionRange, I.Count, () => new RowList(arena, I.Count, strengths.Uniform is null));
        searches =
        [
            .. Enumerable.Range(0, pool.Size).Select(_ => new PairSearch<F, I>(arena.Own(new Arena()), beads, layout, extents)),
        ];
    }

    /// <summary>How far from <see cref="Beads.PrunedAt"/> a bead may go before the narrow lists are stale.</summary>
    public float MaxDisplacement => Share * skins.Narrow;

    /// <summary>How far that anchor may be from <see cref="Beads.SearchedAt"/> before the wide lists are.</summary>
    private float MaxAnchorShift => Share * (skins.Wide - skins.Narrow);

    /// <summary>Forgets all pairs, and frees the lists that are no longer among the long ones.</summary>
    public void Clear()
    {
        rules = null;
        foreach (var wide in (ReadOnlySpan<QuadList[][]>)[repulsions.Wide, wells.Wide, attractions.Wide])
        {
            foreach (var lists in wide)
                Array.ForEach(lists, static list => list.ReleaseIfRoomy());
        }
    }

    /// <summary>Comes before each evaluation of the forces.</summary>
    /// <param name="strayed">Whether a bead has gone beyond <see cref="MaxDisplacement"/>.</param>
    [MethodImpl(Kernel)]
    public void Update(PairRules rules, bool strayed)
    {
        drifted = !ReferenceEquals(this.rules, rules);
        if (!strayed && !drifted)
            return;
        this.rules = rules;
        pool.Run(anchorNarrow, layout.Domains.Length);
        if (drifted)
        {
            pool.Run(anchorWide, layout.Domains.Length);
            pool.Run(search, tiles.Length);
        }
        pool.Run(prune, layout.Domains.Length);
    }

    /// <summary>Fills a list with the domain's pairs that repel now.</summary>
    public PairList Repelling(int domain, PairList contacts) => Contacts(repulsions, domain, contacts);

    public PairList InWells(int domain, PairList contacts) => Contacts(wells, domain, contacts);

    /// <summary>Most of a narrow list's pairs are within this range, so they are not pruned again.</summary>
    public RowList Attracting(int domain) => attractions.Narrow[domain];

    private PairList Contacts(Tiers<PairList> tiers, int domain, PairList contacts)
    {
        contacts.Count = 0;
        Pruning<F, I>.Keep(beads.Now.Positions, tiers.Narrow[domain], contacts, beads.SquareInUnits(tiers.Range), beads.Aspect);
        return contacts;
    }

    [MethodImpl(Kernel)]
    private void AnchorNarrow(int domain, int thread)
    {
        F maxDisplacement = MaxDisplacement / beads.Unit, limit = beads.SquareInUnits(MaxAnchorShift);
        I far = 0;
        for (nint i = layout.Domains[domain].Start, end = layout.Domains[domain].End; i < end; i += I.Count)
        {
            var anchor = Fixed3<I>.Load(beads.Now.Positions + i, out I tag) + Lead(i, maxDisplacement);
            anchor.Store(beads.PrunedAt, i);
            anchor.Store(beads.Next.Positions + i, tag);
            var shift = Wide3<F, I>.From(anchor - Fixed3<I>.Load(beads.SearchedAt, i)).Stretched(beads.Aspect);
            far |= F.Less(limit, shift.Square());
        }
        if (I.Bits(far) != 0)
            drifted = true;
    }

    [MethodImpl(Kernel)]
    private void AnchorWide(int domain, int thread)
    {
        for (nint i = layout.Domains[domain].Start, end = layout.Domains[domain].End; i < end; i += I.Count)
            Fixed3<I>.Load(beads.PrunedAt, i).Store(beads.SearchedAt, i);
        extents.Measure<F, I>(beads.Next.Positions, domain);
    }

    /// <summary>Along the velocity, and within the displacement allowed. A speed too large to square gives none.</summary>
    [MethodImpl(Inline)]
    private Fixed3<I> Lead(nint slot, F maxDisplacement)
    {
        var velocity = Wide3<F, I>.Load(beads.Now.Velocities, slot);
        return (velocity * (0.95f * maxDisplacement / F.Max(F.Sqrt(velocity.Square()), FastSpeed)))
            .Stretched(1 / beads.Aspect).Round();
    }

    private void Search(int tile, int thread)
    {
        void Find<T>(PairRule rule, Tiers<T> tiers) =>
            searches[thread].Find(beads.Next.Positions, tiles[tile], rule, tiers.Range + skins.Wide, tiers.Wide[tile]);
        Find(rules!.Repelling, repulsions);
        Find(rules.Binding, wells);
        Find(rules.Attracting, attractions);
    }

    [MethodImpl(Kernel)]
    private void Prune(int domain, int thread)
    {
        if (beads.OutgrowCache)
            layout.Domains[domain].Prefetch(beads.Next.Positions);
        float Reach2(float range) => beads.SquareInUnits(range + skins.Narrow);
        foreach (var tiers in (ReadOnlySpan<Tiers<PairList>>)[repulsions, wells])
        {
            var narrow = tiers.Narrow[domain];
            narrow.Count = 0;
            foreach (var lists in tiers.Wide)
                Pruning<F, I>.Keep(beads.Next.Positions, lists[domain], narrow, Reach2(tiers.Range), beads.Aspect);
        }

        var rows = attractions.Narrow[domain];
        rows.Count = 0;
        foreach (var lists in attractions.Wide)
            Pruning<F, I>.Keep(beads.Next.Positions, lists[domain], rows, Reach2(attractions.Range), beads.Aspect, beads.Slots);
        strengths.Fill(rows, beads, I.Count);
    }

    /// <param name="Wide">By the tile that found them, and then by domain.</param>
    private sealed record Tiers<T>(float Range, QuadList[][] Wide, T[] Narrow);
}
