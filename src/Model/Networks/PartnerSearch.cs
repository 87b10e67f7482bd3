using System.Numerics;

namespace PercolationActors.Model.Networks;

/// <summary>
/// Finds each sticker's partner. Cells are hashed into a table, so memory follows the stickers and not the box, and a
/// sticker's search ends at its second partner, so a heap of stickers costs no more than a gas.
/// </summary>
internal sealed class PartnerSearch
{
    public const int None = -1;
    public const int Crowded = -2;

    private readonly int[] beads;
    private readonly double distance;
    private readonly bool hetero;
    private readonly Sticker[] stickers;
    private readonly int[] heads;
    private readonly int[] partners;
    private readonly int hashShift;
    private BoxMetric metric;
    private Axis x, y, z;

    /// <param name="beads">The stickers' bead indices.</param>
    public PartnerSearch(Topology topology, int[] beads, double distance)
    {
        (this.beads, this.distance, hetero) = (beads, distance, topology.Binding == Binding.Hetero);
        stickers = [.. beads.Select(bead => new Sticker { IsB = hetero && topology.Kinds[bead] == BeadKind.StickerB })];
        partners = new int[beads.Length];
        heads = new int[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(4L * beads.Length, 2, 1 << 30))];
        hashShift = 64 - BitOperations.Log2((uint)heads.Length);
    }

    /// <summary>
    /// For each sticker, the only one in reach that it can bind, or <see cref="None"/> or <see cref="Crowded"/>.
    /// </summary>
    public ReadOnlySpan<int> Find(Snapshot snapshot)
    {
        metric = new BoxMetric(snapshot.Box);
        var widths = metric.Widths;
        (x, y, z) = (new Axis(distance / widths.X), new Axis(distance / widths.Y), new Axis(distance / widths.Z));
        Array.Fill(heads, None);
        for (int i = 0; i < stickers.Length; i++)
        {
            ref var sticker = ref stickers[i];
            (sticker.X, sticker.Y, sticker.Z) = (snapshot.X[beads[i]], snapshot.Y[beads[i]], snapshot.Z[beads[i]]);
            ref int head = ref heads[Bucket(x.Cell(sticker.X), y.Cell(sticker.Y), z.Cell(sticker.Z), sticker.IsB)];
            sticker.Next = head;
            head = i;
        }
        for (int i = 0; i < stickers.Length; i++)
            partners[i] = PartnerOf(i);
        return partners;
    }

    private int PartnerOf(int i)
    {
        var sticker = stickers[i];
        bool wantsB = hetero && !sticker.IsB;
        var (x0, x1) = x.CellsInReach(sticker.X);
        var (y0, y1) = y.CellsInReach(sticker.Y);
        var (z0, z1) = z.CellsInReach(sticker.Z);
        int straddled = (x0 != x1 ? 1 : 0) | (y0 != y1 ? 2 : 0) | (z0 != z1 ? 4 : 0);
        int partner = None;
        // The subsets of the straddled axes are the cells in reach.
        for (int corner = straddled; ; corner = (corner - 1) & straddled)
        {
            int bucket = Bucket((corner & 1) == 0 ? x0 : x1, (corner & 2) == 0 ? y0 : y1, (corner & 4) == 0 ? z0 : z1, wantsB);
            for (int j = heads[bucket]; j != None; j = stickers[j].Next)
            {
                // Two cells may share a bucket, so the same partner can turn up twice.
                if (j == i || j == partner || stickers[j].IsB != wantsB || !InReach(sticker, stickers[j]))
                    continue;
                if (partner != None)
                    return Crowded;
                partner = j;
            }
            if (corner == 0)
                return partner;
        }
    }

    private bool InReach(in Sticker a, in Sticker b)
    {
        var (dx, dy, dz) = metric.ToCartesian((int)(a.X - b.X), (int)(a.Y - b.Y), (int)(a.Z - b.Z));
        return dx * dx + dy * dy + dz * dz < distance * distance;
    }

    private int Bucket(ulong cellX, ulong cellY, ulong cellZ, bool isB) =>
        (int)((cellX * 0x9E3779B97F4A7C15 + cellY * 0xC2B2AE3D27D4EB4F + cellZ * 0xD6E8FEB86659FD93 + (isB ? 1UL << 63 : 0))
            >> hashShift);

    private struct Sticker
    {
        public uint X, Y, Z;
        public int Next;
        public bool IsB;
    }

    /// <summary>Cells at least four bond distances wide, so that a sticker's reach covers one or two along each axis.</summary>
    /// <param name="share">The bond distance as a share of the box's width.</param>
    private readonly struct Axis(double share)
    {
        private readonly uint reach = (uint)(share * Snapshot.Period) + 1;
        private readonly ulong cells = (ulong)Math.Clamp(0.25 / share, 1, 1 << 28);

        public ulong Cell(uint position) => position * cells >> 32;

        public (ulong Low, ulong High) CellsInReach(uint position) => (Cell(position - reach), Cell(position + reach));
    }
}
