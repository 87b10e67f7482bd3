using System.Runtime.CompilerServices;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// Pairs of beads in no particular order. A flat list fills every lane however few neighbours a bead has. What lies past
/// its end is always some valid index, so a kernel may fetch a whole vector and mask it afterwards.
/// </summary>
internal sealed unsafe class PairList(Arena arena)
{
    public int* First = arena.Allocate<int>(0), Second = arena.Allocate<int>(0);
    public nint Count;
    private nint capacity;

    /// <summary>Makes room for that many more pairs, which may move the arrays.</summary>
    [MethodImpl(Inline)]
    public void Reserve(nint more)
    {
        if (Count + more > capacity)
            Grow(Count + more);
    }

    public void Add(int first, int second)
    {
        Reserve(1);
        (First[Count], Second[Count]) = (first, second);
        Count++;
    }

    private void Grow(nint needed)
    {
        capacity = needed + needed / 4;
        First = arena.Resize(First, Count, capacity);
        Second = arena.Resize(Second, Count, capacity);
    }
}
