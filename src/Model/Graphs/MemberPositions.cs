using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PercolationActors.Model.Graphs;

/// <summary>
/// The positions of a cell list's members, with an array a coordinate. A run of cells mostly fits one vector, so its near chains
/// are found without a loop whose end cannot be predicted.
/// </summary>
internal sealed class MemberPositions(int[] members, ChainNode[] nodes, ulong squaredCutoff)
{
    private const int BytesPerChain = 12, Lanes = 8;

    /// <summary>In a larger graph memory counts for more than speed, so the positions are not copied.</summary>
    private const int MostCopied = 1 << 15;

    /// <summary>Many times the rounding of a squared distance. Within it, integers decide.</summary>
    private const float Margin = 1e-5f;

    /// <summary>For each set of lanes, pairs whose seconds are those lanes.</summary>
    private static readonly Pair[] PairsOfLanes =
    [
        .. from lanes in Enumerable.Range(0, 1 << Lanes)
           from lane in Enumerable.Range(0, Lanes).OrderByDescending(lane => lanes >> lane & 1)
           select new Pair(0, lane),
    ];

    private readonly int[] x = Axis(nodes, members), y = Axis(nodes, members), z = Axis(nodes, members);

    private readonly float inner = squaredCutoff * (1 - Margin), outer = squaredCutoff * (1 + Margin);

    public static long MemoryBytes(long nodes) => nodes <= MostCopied ? BytesPerChain * nodes : 0;

    /// <param name="open">The members that are not yet dropped.</param>
    public void Fill(int open)
    {
        for (int place = 0; place < Math.Min(open, x.Length); place++)
        {
            ref var node = ref nodes[members[place]];
            (x[place], y[place], z[place]) = ((int)node.X, (int)node.Y, (int)node.Z);
        }
    }

    /// <summary>Appends the chain with each place of a run that is within the cutoff, in order, until the room is full.</summary>
    /// <returns>The new count.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int List(int chain, in ChainNode node, int from, int to, Span<Pair> room, int count)
    {
        if (x.Length == 0)
            return ListExactly(chain, node, from, to, room, count);
        do
        {
            Vector256<float> dx = Apart(x, from, node.X), dy = Apart(y, from, node.Y), dz = Apart(z, from, node.Z);
            var squared = dx * dx + dy * dy + dz * dz;
            uint live = (1u << Math.Min(to - from, Lanes)) - 1;
            uint near = Vector256.LessThan(squared, Vector256.Create(inner)).ExtractMostSignificantBits() & live;
            uint maybe = Vector256.LessThan(squared, Vector256.Create(outer)).ExtractMostSignificantBits() & live;
            if (near != maybe || count > room.Length - Lanes)
            {
                count = ListExactly(chain, node, from, Math.Min(to, from + Lanes), room, count);
                continue;
            }
            var pairs = MemoryMarshal.Cast<Pair, Vector256<int>>(PairsOfLanes.AsSpan((int)near * Lanes, Lanes));
            var target = MemoryMarshal.Cast<Pair, Vector256<int>>(room.Slice(count, Lanes));
            var first = Vector256.Create((long)from << 32 | (uint)chain).AsInt32();
            (target[0], target[1]) = (pairs[0] + first, pairs[1] + first);
            count += BitOperations.PopCount(near);
        }
        while ((from += Lanes) < to);
        return count;
    }

    private static int[] Axis(ChainNode[] nodes, int[] members) =>
        nodes.Length <= MostCopied ? new int[members.Length + Lanes] : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Apart(int[] axis, int from, uint origin) =>
        Vector256.ConvertToSingle(Vector256.Create(axis, from) - Vector256.Create((int)origin));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int ListExactly(int chain, in ChainNode node, int from, int to, Span<Pair> room, int count)
    {
        for (int place = from; place < to && count < room.Length; place++)
        {
            room[count] = new(chain, place);
            count += node.SquaredDistanceTo(nodes[members[place]]) < squaredCutoff ? 1 : 0;
        }
        return count;
    }
}
