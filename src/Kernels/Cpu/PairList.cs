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
    public nint Count;
    private readonly int pairsPerFirst;
    private nint capacity;

    protected SlotList(Arena arena, int pairsPerFirst)
    {
        this.pairsPerFirst = pairsPerFirst;
        arena.Hold(this);
    }

    public long Bytes => capacity == 0 ? 0 : (capacity + capacity / pairsPerFirst + 2 * Arena.Slack) * sizeof(int);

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
        First = Second = null;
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
internal sealed unsafe class QuadList(Arena arena) : SlotList(arena, Size)
{
    public const int Size = 4;

    // How much of the last quad Add has filled, from 1 to 4.
    private int filled;

    /// <summary>A first slot's pairs must come in a row, and all of them by this method.</summary>
    [MethodImpl(Inline)]
    public void Add(int first, int second)
    {
        if (Count == 0 || filled == Size || First[Count / Size - 1] != first)
        {
            Reserve(Size);
            First[Count / Size] = Second[Count + 1] = Second[Count + 2] = Second[Count + 3] = first;
            (Count, filled) = (Count + Size, 0);
        }
        Second[Count - Size + filled++] = second;
    }
}
