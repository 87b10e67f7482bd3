namespace PercolationActors.Model.Networks;

/// <summary>Unordered pairs of different chains. Open addressing takes 12 bytes a pair, where a HashSet takes 20.</summary>
internal sealed class PairSet(int capacity)
{
    private const ulong Empty = 0;

    private ulong[] slots = new ulong[capacity + capacity / 2L + 4];
    private int count;

    /// <summary>False if the pair was there already.</summary>
    public bool Add(int first, int second)
    {
        if (4L * count >= 3L * slots.Length)
            Grow();
        bool added = Insert((ulong)Math.Min(first, second) << 32 | (uint)Math.Max(first, second));
        count += added ? 1 : 0;
        return added;
    }

    public void Clear()
    {
        Array.Clear(slots);
        count = 0;
    }

    private bool Insert(ulong pair)
    {
        ulong hash = pair * 0x9E3779B97F4A7C15;
        hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93;
        int slot = (int)((hash >> 32) * (ulong)slots.Length >> 32);
        for (; slots[slot] != Empty; slot = slot + 1 == slots.Length ? 0 : slot + 1)
        {
            if (slots[slot] == pair)
                return false;
        }
        slots[slot] = pair;
        return true;
    }

    private void Grow()
    {
        ulong[] old = slots;
        slots = new ulong[2L * old.Length];
        foreach (ulong pair in old)
        {
            if (pair != Empty)
                Insert(pair);
        }
    }
}
