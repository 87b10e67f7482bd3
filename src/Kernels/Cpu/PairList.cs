using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// Pairs of slots in no particular order. A flat list fills every lane however few neighbours a bead has. What lies past
/// its end is always some valid slot, so a kernel may fetch a whole vector and mask it afterwards.
/// </summary>
internal abstract unsafe class SlotList
{
    public int* First, Second;

    /// <summary>One for each pair, in a list that has them.</summary>
    public float* Values;

    public nint Count;
    private readonly int pairsPerFirst;
    private readonly bool hasValues;
    private nint capacity;

    protected SlotList(Arena arena, int pairsPerFirst, bool hasValues = false)
    {
        (this.pairsPerFirst, this.hasValues) = (pairsPerFirst, hasValues);
        arena.Hold(this);
    }

    public long Bytes =>
        capacity == 0 ? 0 : ((hasValues ? 2 : 1) * capacity + capacity / pairsPerFirst + 2 * Arena.Slack) * sizeof(int);

    /// <summary>Makes room for that many more pairs, which may move the arrays.</summary>
    [MethodImpl(Inline)]
    public void Reserve(nint more)
    {
        if (Count + more > capacity)
            Grow(Count + more);
    }

    /// <summary>Empties the list and gives its memory back. It can be filled again.</summary>
    public void Release()
    {
        NativeMemory.Free(First);
        NativeMemory.Free(Second);
        NativeMemory.Free(Values);
        First = Second = null;
        Values = null;
        Count = capacity = 0;
    }

    public void ReleaseIfRoomy()
    {
        if (capacity > Count + Count / 4)
            Release();
    }

    /// <summary>Unaligned, because the allocator can then lengthen a large block without copying it.</summary>
    private static int* Lengthen(int* block, nint from, nint to)
    {
        nint kept = block is null ? 0 : from + Arena.Slack;
        block = (int*)NativeMemory.Realloc(block, (nuint)(to + Arena.Slack) * sizeof(int));
        NativeMemory.Clear(block + kept, (nuint)(to + Arena.Slack - kept) * sizeof(int));
        return block;
    }

    private void Grow(nint needed)
    {
        nint grown = needed + needed / 8;
        First = Lengthen(First, capacity / pairsPerFirst, grown / pairsPerFirst);
        Second = Lengthen(Second, capacity, grown);
        Values = hasValues ? (float*)Lengthen((int*)Values, capacity, grown) : null;
        capacity = grown;
    }
}

internal sealed unsafe class PairList(Arena arena) : SlotList(arena, pairsPerFirst: 1)
{
    public void Add(int first, int second)
    {
        Reserve(1);
        (First[Count], Second[Count]) = (first, second);
        Count++;
    }
}

/// <summary>
/// Each first slot is shared by four pairs, which nearly halves the memory and the loads where beads have many neighbours.
/// A slot paired with itself fills a gap.
/// </summary>
/// <param name="multiple">Each first slot's pairs are filled up to a multiple of this.</param>
internal sealed unsafe class QuadList(Arena arena, int multiple = QuadList.Size) : SlotList(arena, Size)
{
    public const int Size = 4;

    // How many of the last multiple Add has filled.
    private int filled;

    public int Multiple => multiple;

    /// <summary>A first slot's pairs must come in a row, and all of them by this method.</summary>
    [MethodImpl(Inline)]
    public void Add(int first, int second)
    {
        if (Count == 0 || filled == multiple || First[Count / Size - 1] != first)
        {
            Reserve(multiple);
            for (nint end = Count + multiple; Count < end; Count += Size)
                First[Count / Size] = Second[Count] = Second[Count + 1] = Second[Count + 2] = Second[Count + 3] = first;
            filled = 0;
        }

        Second[Count - multiple + filled++] = second;
    }
}

/// <summary>
/// A row is one first slot and a vector of seconds, so that its forces are summed in registers. That pays where beads have tens
/// of neighbours. <see cref="Beads.Slots"/>, which is no bead's slot, fills a gap; the arena's slack makes it safe to read.
/// </summary>
internal sealed class RowList(Arena arena, int lanes, bool hasValues) : SlotList(arena, lanes, hasValues);
