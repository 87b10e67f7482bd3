using System.Runtime.CompilerServices;

namespace PercolationActors.Model.Networks;

/// <summary>How often each unordered pair was added. Open addressing takes 16 bytes a pair, a Dictionary 28.</summary>
internal sealed class PairCounts(int capacity, CancellationToken cancel)
{
    public const int BytesPerPair = 16;

    /// <summary>A small table is kept emptier, which shortens its searches.</summary>
    private Slot[] slots = LargeArrays.New<Slot>(
        capacity + Math.Max(capacity / 3L, Math.Min(2L * capacity, 1 << 14)) + 8, cancel);
    private int pairs;

    public int this[int first, int second] => Find(first, second).Count;

    /// <summary>False if the pair was there already.</summary>
    public bool Add(int first, int second)
    {
        if (5L * pairs >= 4L * slots.Length)
            Grow();
        ref var slot = ref Find(first, second);
        (slot.Low, slot.High) = (Math.Min(first, second), Math.Max(first, second));
        bool added = slot.Count++ == 0;
        pairs += added ? 1 : 0;
        return added;
    }

    /// <summary>Brings the pair's place into the cache.</summary>
    public void Prefetch(int first, int second) =>
        Volatile.Read(ref slots[Home(Math.Min(first, second), Math.Max(first, second))].Count);

    public void Clear()
    {
        if (pairs > 0)
            slots.Fill(default, cancel);
        pairs = 0;
    }

    /// <summary>The pair's slot, or the empty one that it would take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot Find(int first, int second)
    {
        int low = Math.Min(first, second), high = Math.Max(first, second);
        for (int at = Home(low, high); ; at = at + 1 == slots.Length ? 0 : at + 1)
        {
            ref var slot = ref slots[at];
            if (slot.Count == 0 || slot.Low == low && slot.High == high)
                return ref slot;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Home(int low, int high)
    {
        ulong hash = ((ulong)low << 32 | (uint)high) * 0x9E3779B97F4A7C15;
        hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93;
        return (int)((hash >> 32) * (ulong)slots.Length >> 32);
    }

    private void Grow()
    {
        var old = slots;
        slots = LargeArrays.New<Slot>(Math.Min(2L * old.Length, Array.MaxLength), cancel);
        foreach (var slot in old)
        {
            cancel.ThrowIfCancellationRequested();
            if (slot.Count > 0)
                Find(slot.Low, slot.High) = slot;
        }
    }

    private struct Slot
    {
        public int Low, High, Count;
    }
}
