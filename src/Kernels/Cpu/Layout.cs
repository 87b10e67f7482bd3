using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Catalysis;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>Sorts the chains in memory along a Hilbert curve through the box, and cuts that order into equal domains.</summary>
internal sealed unsafe class Layout
{
    public readonly Domain[] Domains;

    private const int CurveBits = 7;

    private readonly Beads beads;
    private readonly ForkJoinPool pool;
    private readonly byte[] flags;
    private readonly int[] order, curveIndices;
    private readonly short* owners;
    private readonly Job locate, move;

    public Layout(Arena arena, Beads beads, byte[] flags, ForkJoinPool pool, int domains)
    {
        (this.beads, this.flags, this.pool, locate, move) = (beads, flags, pool, Locate, Move);
        Domains = [.. Enumerable.Range(0, domains).Select(_ => new Domain(arena))];
        (order, curveIndices) = (new int[beads.Topology.Chains], new int[beads.Topology.Chains]);
        owners = arena.Allocate<short>(beads.Slots / Domain.Alignment);
    }

    /// <summary>The index of the domain that holds a slot.</summary>
    [MethodImpl(Inline)]
    public int OwnerOf(int slot) => owners[(uint)slot / Domain.Alignment];

    /// <summary>Voids every list of neighbours.</summary>
    public void Sort()
    {
        pool.Run(locate, Domains.Length);
        Array.Sort(curveIndices, order);
        long placed = 0;
        for (int d = 0, rank = 0, slot = 0; d < Domains.Length; d++)
        {
            var (firstRank, start) = (rank, slot);
            for (; placed * Domains.Length < (d + 1L) * beads.Topology.Beads; rank++)
            {
                slot += beads.LengthOf(order[rank]);
                placed += beads.LengthOf(order[rank]);
            }
            slot += -slot & (Domain.Alignment - 1);
            (Domains[d].Ranks, Domains[d].Start, Domains[d].End) = (firstRank..rank, start, slot);
        }
        pool.Run(move, Domains.Length);
        beads.SwapBuffers();
    }

    /// <summary>Gives each pair of partners to the domains of its two stickers.</summary>
    [MethodImpl(Kernel)]
    public void ListPartners(Pairing pairing)
    {
        foreach (var domain in Domains)
            domain.Partners.Clear(pairing.Potentials);
        var stickers = pairing.Stickers;
        for (int i = 0; i < stickers.Count; i++)
        {
            if (pairing.Partners[i] is var j && j < i)
                continue;
            int first = beads.SlotOf(stickers.Chains[i], stickers.Beads[i]);
            int second = beads.SlotOf(stickers.Chains[j], stickers.Beads[j]), knot = pairing.FirstKnot(i);
            Domains[OwnerOf(first)].Partners.Add(first, second, knot);
            if (OwnerOf(second) != OwnerOf(first))
                Domains[OwnerOf(second)].Partners.Add(first, second, knot);
        }
    }

    /// <summary>The distance along the curve, by Skilling's method (2004).</summary>
    private static int IndexOnCurve(Int4 position)
    {
        Span<int> axes = [position.X >>> (32 - CurveBits), position.Y >>> (32 - CurveBits), position.Z >>> (32 - CurveBits)];
        int gray = 0;
        for (int level = CurveBits - 1; level >= 0; level--)
        {
            int below = (1 << level) - 1;
            foreach (ref int axis in axes)
            {
                int bit = (axis >> level) & 1, exchanged = (axes[0] ^ axis) & below & (bit - 1);
                axes[0] ^= exchanged | (below & -bit);
                axis ^= exchanged;
                gray = (gray << 1) | bit;
            }
        }
        for (int shift = 1; shift < 32; shift *= 2)
            gray ^= gray >> shift;
        return gray;
    }

    private void Locate(int share, int thread)
    {
        long chains = order.Length;
        for (int chain = (int)(chains * share / Domains.Length); chain < chains * (share + 1) / Domains.Length; chain++)
        {
            order[chain] = chain;
            curveIndices[chain] = IndexOnCurve(beads.Now.Positions[beads.FirstSlots[chain] + beads.LengthOf(chain) * 2L / 5]);
        }
    }

    [MethodImpl(Kernel)]
    private void Move(int index, int thread)
    {
        var (domain, topology, from, to) = (Domains[index], beads.Topology, beads.Now, beads.Next);
        domain.Branches.Count = domain.AnglesInward.Count = domain.AnglesOutward.Count = 0;
        int slot = domain.Start;
        for (int rank = domain.Ranks.Start.Value; rank < domain.Ranks.End.Value; rank++)
        {
            int chain = order[rank], old = beads.FirstSlots[chain];
            beads.FirstSlots[chain] = slot;
            for (int bead = topology.ChainStarts[chain]; bead < topology.ChainStarts[chain + 1]; bead++, slot++, old++)
            {
                to.Positions[slot] = from.Positions[old] with { W = Tag.Of(rank, slot, topology.Kinds[bead]) };
                to.Velocities.X[slot] = from.Velocities.X[old];
                to.Velocities.Y[slot] = from.Velocities.Y[old];
                to.Velocities.Z[slot] = from.Velocities.Z[old];
                beads.Labels[slot] = (bead << Links.FlagBits) | flags[bead];
                ListBranch(domain, bead, slot);
            }
        }
        for (; slot < domain.End; slot++)
        {
            to.Positions[slot] = to.Positions[slot - 1] with { W = 0 };
            to.Velocities.X[slot] = to.Velocities.Y[slot] = to.Velocities.Z[slot] = beads.Labels[slot] = 0;
        }
        new Span<short>(owners + domain.Start / Domain.Alignment, (domain.End - domain.Start) / Domain.Alignment).Fill(
            (short)index);
    }

    [MethodImpl(Inline)]
    private void ListBranch(Domain domain, int bead, int slot)
    {
        int[] parents = beads.Topology.Parents;
        int parent = parents[bead], shift = slot - bead;
        if (parent >= 0 && parent != bead - 1)
            domain.Branches.Add(parent + shift, slot);
        if (beads.Topology.EndsAngle(bead) && parents[parent] != bead - 2)
        {
            domain.AnglesInward.Add(parent + shift, parents[parent] + shift);
            domain.AnglesOutward.Add(parent + shift, slot);
        }
    }
}
