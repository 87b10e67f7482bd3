using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// The unbonded pairs that repel and those in a well. Ranges are short and beads fast, so lists come in tiers: a seldom
/// search makes a wide one, which every few steps is pruned to a narrow one, which every step is pruned to the contacts.
/// </summary>
internal sealed unsafe class Neighbours<F, I> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    public const int MostTiles = 256;

    // Beads are allowed a little under half a skin each, so that rounding cannot lose a pair.
    private const float Share = 0.499f;

    private readonly Beads beads;
    private readonly Layout layout;
    private readonly Team team;
    private readonly Skins skins;
    private readonly Extents extents;
    private readonly Tile[] tiles;
    private readonly Tiers repulsions, wells;
    private readonly PairSearch<F, I>[] searches;
    private readonly Job checkDrift, anchor, search;
    private PairRules? rules;
    private bool drifted, pruning;

    public Neighbours(Arena arena, Beads beads, Layout layout, Team team, Skins skins)
    {
        (this.beads, this.layout, this.team, this.skins) = (beads, layout, team, skins);
        (checkDrift, anchor, search) = (CheckDrift, Anchor, Search);
        extents = new(arena, beads, layout);

        // Tiles hold whole cells and so differ in size. A few for each thread even that out.
        int wanted = Math.Min(Math.Max(layout.Domains.Length, 4 * team.Size - 3), MostTiles);
        int countY = (int)Math.Sqrt(wanted), countZ = (wanted + countY - 1) / countY;
        tiles = [.. Enumerable.Range(0, countY * countZ).Select(n => new Tile(n % countY, countY, n / countY, countZ))];
        Tiers Lists(float range) => new(
            range,
            [.. tiles.Select(_ => layout.Domains.Select(_ => new QuadList(arena)).ToArray())],
            [.. layout.Domains.Select(_ => new PairList(arena))]);
        (repulsions, wells) = (Lists(ForceField.RepulsionRange), Lists(ForceField.WellRange));
        searches = [.. Enumerable.Range(0, team.Size).Select(_ => new PairSearch<F, I>(arena.Own(new Arena()), beads, layout, extents))];
    }

    /// <summary>How far from <see cref="Beads.PrunedAt"/> a bead may go before the narrow lists are stale.</summary>
    public float Leash => Share * skins.Narrow;

    /// <summary>Forgets all pairs. The memory goes too, since other lists may be the long ones from now on.</summary>
    public void Clear()
    {
        rules = null;
        foreach (var tiers in (ReadOnlySpan<Tiers>)[repulsions, wells])
        {
            foreach (var lists in tiers.Wide)
                Array.ForEach(lists, static list => list.Release());
        }
    }

    /// <summary>Comes before each evaluation of the forces, which must then <see cref="Refresh"/> every domain.</summary>
    /// <param name="strayed">Whether a bead has gone beyond the <see cref="Leash"/>.</param>
    [MethodImpl(Kernel)]
    public void Update(PairRules rules, bool strayed)
    {
        drifted = !ReferenceEquals(this.rules, rules);
        (this.rules, pruning) = (rules, strayed || drifted);
        if (strayed && !drifted)
            team.Run(checkDrift, layout.Domains.Length);
        if (drifted)
        {
            team.Run(anchor, layout.Domains.Length);
            team.Run(search, tiles.Length);
        }
    }

    /// <summary>Makes a domain's narrow lists anew, if it is time.</summary>
    [MethodImpl(Kernel)]
    public void Refresh(int domain)
    {
        if (!pruning)
            return;
        foreach (var tiers in (ReadOnlySpan<Tiers>)[repulsions, wells])
        {
            tiers.Narrow[domain].Count = 0;
            foreach (var lists in tiers.Wide)
                Pruning<F, I>.Keep(beads, lists[domain], tiers.Narrow[domain], tiers.Range + skins.Narrow);
        }
        CopyPositions(layout.Domains[domain], beads.PrunedAt);
    }

    /// <summary>Fills a list with the domain's pairs that repel now.</summary>
    public PairList Repelling(int domain, PairList contacts) => Contacts(repulsions, domain, contacts);

    public PairList InWells(int domain, PairList contacts) => Contacts(wells, domain, contacts);

    private PairList Contacts(Tiers tiers, int domain, PairList contacts)
    {
        contacts.Count = 0;
        Pruning<F, I>.Keep(beads, tiers.Narrow[domain], contacts, tiers.Range);
        return contacts;
    }

    [MethodImpl(Kernel)]
    private void CheckDrift(int domain, int member)
    {
        if (drifted)
            return;
        F limit = beads.SquareInUnits(Share * (skins.Wide - skins.Narrow));
        I moved = 0;
        Site* sites = beads.Now.Sites;
        var from = beads.SearchedAt;
        for (nint i = layout.Domains[domain].Start, end = layout.Domains[domain].End; i < end; i += I.Count)
            moved |= F.Less(limit, Wide3<F, I>.From(Fixed3<I>.Load(sites + i, out _) - Fixed3<I>.Load(from, i)).Square());
        if (I.Bits(moved) != 0)
            drifted = true;
    }

    private void Anchor(int domain, int member)
    {
        CopyPositions(layout.Domains[domain], beads.SearchedAt);
        extents.Measure<F, I>(domain);
    }

    private void Search(int tile, int member)
    {
        searches[member].Find(tiles[tile], rules!.Repelling, repulsions.Range + skins.Wide, repulsions.Wide[tile]);
        searches[member].Find(tiles[tile], rules.Binding, wells.Range + skins.Wide, wells.Wide[tile]);
    }

    [MethodImpl(Kernel)]
    private void CopyPositions(Domain domain, Axes<int> target)
    {
        Site* sites = beads.Now.Sites;
        for (nint i = domain.Start, end = domain.End; i < end; i += I.Count)
            Fixed3<I>.Load(sites + i, out _).Store(target, i);
    }

    /// <param name="Wide">By the tile that found them, and then by domain.</param>
    private sealed record Tiers(float Range, QuadList[][] Wide, PairList[] Narrow);
}
