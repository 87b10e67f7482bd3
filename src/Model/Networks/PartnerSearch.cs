using System.Numerics;
using System.Runtime.InteropServices;

namespace PercolationActors.Model.Networks;

/// <summary>
/// Finds each sticker's partners. Cells are hashed into a table, so memory follows the stickers and not the box, and a
/// sticker's search ends once it has too many, so a heap of stickers costs no more than a gas.
/// </summary>
internal sealed class PartnerSearch
{
    private const int None = -1;

    /// <summary>For each sticker, on average. No packing of beads has as many in contact.</summary>
    private const int MostContacts = 200;

    private readonly int[] beads;
    private readonly BindingRule rule;
    private readonly double distance;
    private readonly BeadTypes types;
    private readonly Sticker[] stickers;
    private readonly int[] heads;

    // Sticker i's contacts lie from starts[i] to starts[i + 1].
    private readonly List<int> contacts = [];
    private readonly int[] starts;
    private readonly int hashShift;
    private BoxMetric metric;
    private Axis x, y, z;

    /// <param name="beads">The stickers' bead indices.</param>
    public PartnerSearch(Topology topology, int[] beads, BindingRule rule)
    {
        (this.beads, this.rule, distance, types) = (beads, rule, rule.Distance, topology.Types);
        stickers = [.. beads.Select(
            bead => new Sticker { Type = topology.TypeOf[bead], IsB = topology.Kinds[bead] == BeadKind.StickerB })];
        starts = new int[beads.Length + 1];
        heads = new int[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(4L * beads.Length, 2, 1 << 30))];
        hashShift = 64 - BitOperations.Log2((uint)heads.Length);
    }

    /// <summary>The stickers in reach that it can bind, in ascending order; some are missing if it is crowded.</summary>
    public ReadOnlySpan<int> ContactsOf(int sticker) => CollectionsMarshal.AsSpan(contacts)[starts[sticker]..starts[sticker + 1]];

    public bool IsCrowded(int sticker) => starts[sticker + 1] - starts[sticker] > rule.Valence;

    public void Find(Snapshot snapshot)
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
        contacts.Clear();
        for (int i = 0; i < stickers.Length; i++)
        {
            AddContacts(i);
            starts[i + 1] = contacts.Count;
            CollectionsMarshal.AsSpan(contacts)[starts[i]..].Sort();
            if (contacts.Count > Math.Min((long)MostContacts * stickers.Length, 1 << 30))
                throw new InputException($"The stickers have over {MostContacts} partners each. Give a shorter bond distance.");
        }
    }

    private void AddContacts(int i)
    {
        var sticker = stickers[i];
        bool wantsB = !sticker.IsB && !types.CarriesSideBeads(sticker.Type);
        var (x0, x1) = x.CellsInReach(sticker.X);
        var (y0, y1) = y.CellsInReach(sticker.Y);
        var (z0, z1) = z.CellsInReach(sticker.Z);
        int straddled = (x0 != x1 ? 1 : 0) | (y0 != y1 ? 2 : 0) | (z0 != z1 ? 4 : 0);
        Span<int> buckets = stackalloc int[8];
        // The subsets of the straddled axes are the cells in reach.
        for (int corner = straddled, visited = 0; ; corner = (corner - 1) & straddled)
        {
            int bucket = Bucket((corner & 1) == 0 ? x0 : x1, (corner & 2) == 0 ? y0 : y1, (corner & 4) == 0 ? z0 : z1, wantsB);
            // Two cells may share a bucket.
            int head = buckets[..visited].Contains(bucket) ? None : heads[bucket];
            buckets[visited++] = bucket;
            for (int j = head; j != None; j = stickers[j].Next)
            {
                if (j == i || !types.Binds(sticker.Type, stickers[j].Type) || !InReach(sticker, stickers[j])
                    || rule.Fixed?.Invoke(beads[i], beads[j]) == true)
                    continue;
                contacts.Add(j);
                if (contacts.Count - starts[i] > rule.Valence)
                    return;
            }
            if (corner == 0)
                return;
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
        public byte Type;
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
