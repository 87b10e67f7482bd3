using System.Numerics;
using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;
using PercolationActors.Model.Chains;

namespace PercolationActors.Kernels.Cpu;

/// <summary>Which unbonded pairs belong in a list.</summary>
internal sealed class PairRule
{
    private readonly int[] partners = new int[1 << CellGrid.KindBits];

    /// <param name="acts">Must be symmetric.</param>
    /// <param name="minGap">Pairs whose indices differ by less are left out.</param>
    public PairRule(Topology topology, Func<BeadKind, BeadKind, bool> acts, int minGap)
    {
        var kinds = Enum.GetValues<BeadKind>();
        foreach (var kind in kinds)
            partners[CellGrid.Tag(0, kind)] = kinds.Where(other => acts(kind, other)).Sum(other => CellGrid.Tag(0, other));
        (MinGap, Parents) = (minGap, topology.Parents);
        MatchesBonds = Enumerable.Range(0, topology.Beads)
            .Any(i => Parents[i] >= 0 && i - Parents[i] >= minGap && acts(topology.Kinds[i], topology.Kinds[Parents[i]]));
    }

    public int MinGap { get; }

    public int[] Parents { get; }

    /// <summary>Whether kinds and gap alone let a bonded pair through, as round a star's core.</summary>
    public bool MatchesBonds { get; }

    /// <summary>The bits of the kinds that act on a tagged bead.</summary>
    [MethodImpl(Inline)]
    public int PartnersOf(int tag) => partners[tag & ((1 << CellGrid.KindBits) - 1)];
}

/// <summary>Finds all pairs that meet a rule within a range.</summary>
internal sealed unsafe class PairSearch<F, I>(Arena arena, Beads beads, int[] tags, float range)
    where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private readonly CellGrid grid = new(arena, beads, tags, range);

    // One cell's beads and then those of half the cells round it, copied together so that vectors are full.
    private Axes<int> nearby = arena.AllocateAxes<int>(0);
    private int* nearbyTags = arena.Allocate<int>(0);
    private int nearbyCapacity;

    [MethodImpl(Kernel)]
    public void Find(PairRule rule, PairList pairs)
    {
        grid.Sort();
        pairs.Count = 0;
        int side = grid.Side;
        for (int z = 0, cell = 0; z < side; z++)
        {
            for (int y = 0; y < side; y++)
            {
                for (int x = 0; x < side; x++, cell++)
                {
                    int own = grid.Starts[cell + 1] - grid.Starts[cell];
                    if (own > 0)
                        Scan(own, CollectNearby(x, y, z), rule, pairs);
                }
            }
        }
        if (rule.MatchesBonds)
            DropBonded(rule.Parents, pairs);
    }

    [MethodImpl(Kernel)]
    private static void DropBonded(int[] parents, PairList pairs)
    {
        nint kept = 0;
        for (nint n = 0; n < pairs.Count; n++)
        {
            int i = pairs.First[n], j = pairs.Second[n];
            (pairs.First[kept], pairs.Second[kept]) = (i, j);
            kept += parents[Math.Max(i, j)] == Math.Min(i, j) ? 0 : 1;
        }
        pairs.Count = kept;
    }

    [MethodImpl(Kernel)]
    private int CollectNearby(int x, int y, int z)
    {
        int side = grid.Side;
        int count = side == 1 ? Append(0, 0, 1) : AppendRow(0, y, z, x, x + 2);
        if (side > 1)
        {
            int down = y == 0 ? side - 1 : y - 1, up = y == side - 1 ? 0 : y + 1, front = z == side - 1 ? 0 : z + 1;
            count = AppendRow(count, up, z, x - 1, x + 2);
            count = AppendRow(count, down, front, x - 1, x + 2);
            count = AppendRow(count, y, front, x - 1, x + 2);
            count = AppendRow(count, up, front, x - 1, x + 2);
        }

        // A tag of no kind matches nothing, which masks the last vector.
        *(I*)(nearbyTags + count) = 0;
        return count;
    }

    [MethodImpl(Inline)]
    private int AppendRow(int count, int y, int z, int from, int to)
    {
        int side = grid.Side, row = (z * side + y) * side;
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
            arena.Resize(nearby.X, keep, capacity), arena.Resize(nearby.Y, keep, capacity), arena.Resize(nearby.Z, keep, capacity));
        nearbyTags = arena.Resize(nearbyTags, keep, capacity);
        nearbyCapacity = capacity;
    }

    /// <summary>Pairs each of the first beads nearby with those after it.</summary>
    [MethodImpl(Kernel)]
    private void Scan(int own, int count, PairRule rule, PairList pairs)
    {
        var positions = nearby;
        int* tagsNearby = nearbyTags;
        F range2 = beads.SquareInUnits(range);
        I tooClose = rule.MinGap - 1;
        for (nint a = 0; a < own; a++)
        {
            pairs.Reserve(count);
            int* first = pairs.First, second = pairs.Second;
            nint found = pairs.Count;
            var centre = new Fixed3<I>(positions.X[a], positions.Y[a], positions.Z[a]);
            I bead = tagsNearby[a] >>> CellGrid.KindBits, partners = rule.PartnersOf(tagsNearby[a]);
            for (nint b = a + 1; b < count; b += I.Count)
            {
                I tag = *(I*)(tagsNearby + b), other = tag >>> CellGrid.KindBits;
                F r2 = Wide3<F, I>.From(Fixed3<I>.Load(positions, b) - centre).Square();
                I hit = F.Less(r2, range2) & I.Less(0, tag & partners) & I.Less(tooClose, I.Abs(other - bead));
                *(I*)(first + found) = bead;
                *(I*)(second + found) = I.Compress(other, hit);
                found += BitOperations.PopCount(I.Bits(hit));
            }
            pairs.Count = found;
        }
    }
}
