using System.Numerics;
using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>One thread's means to find pairs that meet a rule within a range. Each pair is found in exactly one tile.</summary>
internal sealed unsafe class PairSearch<F, I>(Arena arena, Beads beads, Layout layout, Extents extents)
    where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private readonly CellGrid<F, I> grid = new(arena, layout, extents);

    // One cell's beads and then those of half the cells round it, copied together so that vectors are full.
    private Axes<int> nearby = arena.AllocateAxes<int>(0);
    private int* nearbyTags = arena.Allocate<int>(0);
    private int nearbyCapacity;

    /// <param name="lists">For each domain, gets the pairs that it has a bead of.</param>
    [MethodImpl(Kernel)]
    public void Find(Int4* positions, Tile tile, PairRule rule, float range, QuadList[] lists)
    {
        foreach (var list in lists)
            list.Count = 0;

        // A cube has no more cells than beads. With two a side, the neighbours to the left and right would be the same.
        int CellsAlong(double edge) =>
            (int)Math.Min(edge / range, Math.Cbrt(rule.Members) * edge / beads.Box.Lx) is >= 3 and var cells ? cells : 1;
        int side = CellsAlong(beads.Box.Lx), sideZ = CellsAlong(beads.Box.Lz);
        Layers alongY = Layers.Of(side, tile.Y, tile.CountY, margin: 1),
            alongZ = Layers.Of(sideZ, tile.Z, tile.CountZ, margin: 0);
        if (rule.Members == 0 || alongY.Own == 0 || alongZ.Own == 0)
            return;
        grid.Sort(positions, alongY, alongZ, rule.Kinds);
        int Row(int y, int z) => (z % sideZ * alongY.Count + y % side) * side;
        for (int z = 0; z < alongZ.Own; z++)
        {
            for (int y = 1; y <= alongY.Own; y++)
            {
                var rows = new Rows(side, Row(y, z), Row(y + 1, z), Row(y - 1, z + 1), Row(y, z + 1), Row(y + 1, z + 1));
                for (int x = 0; x < side; x++)
                {
                    int own = grid.Starts[rows.Own + x + 1] - grid.Starts[rows.Own + x];
                    if (own > 0)
                        Scan(own, CollectNearby(x, rows), rule, beads.SquareInUnits(range), lists);
                }
            }
        }
        for (int domain = 0; domain < lists.Length; domain++)
        {
            if (rule.MatchesBonds)
                DropBonded(lists[domain]);
            if (rule.KindsByType != 0)
                DropByType(positions, rule, lists[domain]);
            if (lists.Length > 1)
                ShareWithOwners(layout.Domains[domain], lists[domain], lists);
        }
    }

    [MethodImpl(Kernel)]
    private void DropBonded(QuadList pairs)
    {
        int[] parents = beads.Topology.Parents;
        for (nint n = 0; n < pairs.Count; n++)
        {
            int first = pairs.First[n / QuadList.Size], i = beads.BeadIn(first), j = beads.BeadIn(pairs.Second[n]);
            if (parents[Math.Max(i, j)] == Math.Min(i, j))
                pairs.Second[n] = first;
        }
    }

    [MethodImpl(Kernel)]
    private void DropByType(Int4* positions, PairRule rule, QuadList pairs)
    {
        for (nint quad = 0; quad < pairs.Count / QuadList.Size; quad++)
        {
            int first = pairs.First[quad];
            if ((positions[first].W & rule.KindsByType) == 0)
                continue;
            int type = beads.TypeIn(first);
            foreach (ref int second in new Span<int>(pairs.Second + quad * QuadList.Size, QuadList.Size))
                second = rule.Acts(type, beads.TypeIn(second)) ? second : first;
        }
    }

    /// <summary>Copies each pair whose second bead is another domain's to that domain's list.</summary>
    [MethodImpl(Kernel)]
    private void ShareWithOwners(Domain domain, QuadList pairs, QuadList[] lists)
    {
        int* firsts = pairs.First, seconds = pairs.Second;
        for (nint n = 0, count = pairs.Count; n < count; n += I.Count)
        {
            I shared = domain.Owns(I.Spread(firsts + (n >> 2))) & (domain.Owns(*(I*)(seconds + n)) ^ -1)
                & I.Less(I.Indices, (int)Math.Min(count - n, I.Count));
            for (uint lanes = I.Bits(shared); lanes != 0; lanes &= lanes - 1)
            {
                nint pair = n + BitOperations.TrailingZeroCount(lanes);
                lists[layout.OwnerOf(seconds[pair])].Add(firsts[pair >> 2], seconds[pair]);
            }
        }
    }

    [MethodImpl(Kernel)]
    private int CollectNearby(int x, in Rows rows)
    {
        int side = rows.Side;
        int count = side == 1 ? Append(0, rows.Own, rows.Own + 1) : AppendRow(0, side, rows.Own, x, x + 2);
        if (side > 1)
            count = AppendRow(count, side, rows.Up, x - 1, x + 2);
        if (side > 1 && rows.Front != rows.Own)
        {
            count = AppendRow(count, side, rows.FrontDown, x - 1, x + 2);
            count = AppendRow(count, side, rows.Front, x - 1, x + 2);
            count = AppendRow(count, side, rows.FrontUp, x - 1, x + 2);
        }
        else if (rows.Front != rows.Own)
        {
            count = Append(count, rows.Front, rows.Front + 1);
        }

        // A tag of no kind matches nothing, which masks the last vector.
        *(I*)(nearbyTags + count) = 0;
        return count;
    }

    [MethodImpl(Inline)]
    private int AppendRow(int count, int side, int row, int from, int to)
    {
        count = Append(count, row + Math.Max(from, 0), row + Math.Min(to, side));
        int wrapped = from < 0 ? row + side - 1 : row;
        return from < 0 || to > side ? Append(count, wrapped, wrapped + 1) : count;
    }

    [MethodImpl(Inline)]
    private int Append(int count, int fromCell, int toCell)
    {
        int from = grid.Starts[fromCell], length = grid.Starts[toCell] - from, n = 0;
        if (count + length > nearbyCapacity)
            GrowNearby(count, 2 * (count + length));
        do
        {
            Fixed3<I>.Load(grid.Sorted + from + n, out I tag).Store(nearby, count + n);
            *(I*)(nearbyTags + count + n) = tag;
            n += I.Count;
        }
        while (n < length);
        return count + length;
    }

    private void GrowNearby(int keep, int capacity)
    {
        nearby = new(
            arena.Resize(nearby.X, keep, capacity), arena.Resize(nearby.Y, keep, capacity),
            arena.Resize(nearby.Z, keep, capacity));
        nearbyTags = arena.Resize(nearbyTags, keep, capacity);
        nearbyCapacity = capacity;
    }

    /// <summary>Pairs each of the first beads nearby with those after it, in the list of its domain.</summary>
    [MethodImpl(Kernel)]
    private void Scan(int own, int count, PairRule rule, float range2, QuadList[] lists)
    {
        var positions = nearby;
        int* tags = nearbyTags;
        I tooClose = rule.MinGap - 1;
        F limit = range2, aspect = beads.Aspect;
        for (nint a = 0; a < own; a++)
        {
            int slot = (tags[a] >>> Tag.KindBits) & Tag.Slots;
            var pairs = lists[layout.OwnerOf(slot)];
            pairs.Reserve(count + pairs.Multiple);
            int* second = pairs.Second;
            nint found = pairs.Count;
            var centre = new Fixed3<I>(positions.X[a], positions.Y[a], positions.Z[a]);
            I bead = tags[a] >>> Tag.KindBits, partners = rule.PartnersOf(tags[a]);
            for (nint b = a + 1; b < count; b += I.Count)
            {
                I tag = *(I*)(tags + b), other = tag >>> Tag.KindBits;
                F r2 = Wide3<F, I>.From(Fixed3<I>.Load(positions, b) - centre).Stretched(aspect).Square();
                I hit = F.Less(r2, limit) & I.Less(0, tag & partners) & I.Less(tooClose, I.Abs(other - bead));
                found += I.StoreChosen(other & Tag.Slots, I.Bits(hit), second + found);
            }
            *(I*)(second + found) = slot;
            found = (found + pairs.Multiple - 1) & -pairs.Multiple;
            nint quad = pairs.Count >> 2;
            do
                *(I*)(pairs.First + quad) = slot;
            while ((quad += I.Count) < found >> 2);
            pairs.Count = found;
        }
    }

    /// <summary>The first cells of a row, and of the half of the rows round it that it is paired with.</summary>
    private readonly record struct Rows(int Side, int Own, int Up, int FrontDown, int Front, int FrontUp);
}
