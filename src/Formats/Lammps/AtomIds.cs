using System.Runtime.CompilerServices;

namespace PercolationActors.Formats.Lammps;

/// <summary>A set of atom ids, which may have gaps, and each one's place in ascending order.</summary>
internal sealed class AtomIds
{
    public const int Limit = 200_000_000;

    private readonly long[] sorted;

    // By id, from the least; empty if the ids are too sparse for a table.
    private readonly int[] places = [];

    /// <param name="ids">At least one. The array is sorted in place, and kept.</param>
    public AtomIds(long[] ids, LineReader file)
    {
        Array.Sort(sorted = ids);
        ulong span = (ulong)(ids[^1] - ids[0]);
        if (span < 4UL * (ulong)ids.Length)
            Array.Fill(places = new int[span + 1], -1);
        for (int i = 0; i < ids.Length; i++)
        {
            if (i > 0 && ids[i] == ids[i - 1])
                throw file.Error($"two atoms have the id {ids[i]}; give each atom an id of its own");
            if (places.Length > 0)
                places[ids[i] - ids[0]] = i;
        }
    }

    public int Count => sorted.Length;

    public long this[int place] => sorted[place];

    /// <summary>Negative if there is no such atom.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceOf(long id)
    {
        ulong offset = (ulong)(id - sorted[0]);
        return offset < (ulong)places.Length ? places[offset] : Array.BinarySearch(sorted, id);
    }
}
