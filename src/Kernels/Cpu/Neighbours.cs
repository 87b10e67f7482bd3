using System.Numerics;
using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;
using PercolationActors.Model.Chains;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// The unbonded pairs that repel and those in a well. Ranges are short and beads fast, so lists come in tiers: a seldom
/// search makes a wide one, which every few steps is pruned to a narrow one, which every step is pruned to the contacts.
/// </summary>
internal sealed unsafe class Neighbours<F, I> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    /// <summary>Pairs closer than this in index repel in <see cref="ChainForces{F, I}"/>, not through a list.</summary>
    public const int MinRepulsionGap = 3;

    // Beads are allowed a little under half a skin each, so that rounding cannot lose a pair.
    private const float Share = 0.499f;

    private readonly Beads beads;
    private readonly Skins skins;
    private readonly Tiers repulsions, wells;
    private readonly PairRule repelsWellsOff, repelsWellsOn, binds;
    private readonly PairList contacts;
    private readonly Axes<int> searchedAt;
    private bool? wellsOn;

    public Neighbours(Arena arena, Beads beads, Topology topology, Skins skins)
    {
        (this.beads, this.skins) = (beads, skins);
        repelsWellsOff = new(topology, (a, b) => ForceField.Repels(topology.Binding, a, b, wellsOn: false), MinRepulsionGap);
        repelsWellsOn = new(topology, (a, b) => ForceField.Repels(topology.Binding, a, b, wellsOn: true), MinRepulsionGap);
        binds = new(topology, (a, b) => ForceField.Binds(topology.Binding, a, b), minGap: 1);
        int[] tags = [.. topology.Kinds.Select((kind, bead) => CellGrid.Tag(bead, kind))];
        Tiers Lists(int[] members, float range) =>
            new(range, new(arena, beads, members, range + skins.Wide), new(arena), new(arena));
        repulsions = Lists(tags, ForceField.RepulsionRange);
        wells = Lists([.. tags.Where(tag => binds.PartnersOf(tag) != 0)], ForceField.WellRange);
        contacts = new(arena);
        searchedAt = arena.AllocateAxes<int>(beads.Count);
        PrunedAt = arena.AllocateAxes<int>(beads.Count);
    }

    /// <summary>The positions when the narrow lists were made.</summary>
    public Axes<int> PrunedAt { get; }

    /// <summary>How far from <see cref="PrunedAt"/> a bead may go before the narrow lists are stale.</summary>
    public float Leash => Share * skins.Narrow;

    /// <summary>Set by whatever moves a bead beyond the <see cref="Leash"/>.</summary>
    public bool Stale { get; set; }

    [MethodImpl(Kernel)]
    public void Update(bool wellsOn)
    {
        bool newRules = this.wellsOn != wellsOn;
        if (!Stale && !newRules)
            return;
        (this.wellsOn, Stale) = (wellsOn, false);
        if (newRules || AnyMoved(searchedAt, Share * (skins.Wide - skins.Narrow)))
        {
            repulsions.Search.Find(wellsOn ? repelsWellsOn : repelsWellsOff, repulsions.Wide);
            if (wellsOn)
                wells.Search.Find(binds, wells.Wide);
            else
                wells.Wide.Count = 0;
            beads.CopyPositionsTo(searchedAt);
        }
        Prune(repulsions.Wide, repulsions.Narrow, repulsions.Range + skins.Narrow);
        Prune(wells.Wide, wells.Narrow, wells.Range + skins.Narrow);
        beads.CopyPositionsTo(PrunedAt);
    }

    /// <summary>The pairs that repel now. The list is valid until this or <see cref="InWells"/> is next called.</summary>
    public PairList Repelling() => Prune(repulsions.Narrow, contacts, repulsions.Range);

    public PairList InWells() => Prune(wells.Narrow, contacts, wells.Range);

    [MethodImpl(Kernel)]
    private bool AnyMoved(Axes<int> from, float distance)
    {
        F limit = beads.SquareInUnits(distance);
        I moved = 0;
        var positions = beads.Positions;
        for (nint i = 0, count = beads.Count; i < count; i += I.Count)
            moved |= F.Less(limit, Wide3<F, I>.From(Fixed3<I>.Load(positions, i) - Fixed3<I>.Load(from, i)).Square());
        return I.Bits(moved) != 0;
    }

    [MethodImpl(Kernel)]
    private PairList Prune(PairList from, PairList to, float range)
    {
        // Room is made a batch at a time, so that a list takes memory for what it keeps, not for what it is offered.
        const int Batch = 1024;
        F range2 = beads.SquareInUnits(range);
        Site* sites = beads.Sites;
        to.Count = 0;
        for (nint start = 0; start < from.Count; start += Batch)
        {
            to.Reserve(Batch);
            int* first = from.First + start, second = from.Second + start, keptFirst = to.First, keptSecond = to.Second;
            nint kept = to.Count;
            int left = (int)Math.Min(Batch, from.Count - start);
            for (; left > 0; left -= I.Count, first += I.Count, second += I.Count)
            {
                F r2 = Wide3<F, I>.From(Fixed3<I>.Between(sites, first, second)).Square();
                I hit = F.Less(r2, range2) & I.Less(I.Indices, left);
                *(I*)(keptFirst + kept) = I.Compress(*(I*)first, hit);
                *(I*)(keptSecond + kept) = I.Compress(*(I*)second, hit);
                kept += BitOperations.PopCount(I.Bits(hit));
            }
            to.Count = kept;
        }
        return to;
    }

    private sealed record Tiers(float Range, PairSearch<F, I> Search, PairList Wide, PairList Narrow);
}
