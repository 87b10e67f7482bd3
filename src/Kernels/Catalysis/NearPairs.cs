using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Catalysis;

/// <summary>Two stickers that can bind and are within <see cref="Tether.Reach"/>.</summary>
internal readonly record struct NearPair(int First, int Second, int Class, float Distance);

/// <summary>Lists the near pairs, in an order that depends on the positions alone.</summary>
internal sealed class NearPairs
{
    private const int CellsPerSticker = 4;

    private readonly Stickers stickers;
    private readonly List<NearPair> pairs = [];
    private readonly int[] heads, nextInCell;

    /// <summary>Whether a sticker before it, and one after it, is of a type that it binds.</summary>
    private readonly (bool Before, bool After)[] partners;

    private readonly float unit, unitZ;
    private readonly uint reach, reachZ, across, along;

    public NearPairs(Stickers stickers, BeadTypes types, Box box)
    {
        (this.stickers, unit, unitZ) = (stickers, (float)(box.Lx / Snapshot.Period), (float)(box.Lz / Snapshot.Period));
        reach = (uint)Math.Min(Tether.Reach / unit + 1024, int.MaxValue);
        reachZ = (uint)Math.Min(Tether.Reach / unitZ + 1024, int.MaxValue);
        // Cells of twice the reach, so that a sticker looks into two at most along each axis.
        double most = Math.Cbrt(CellsPerSticker * stickers.Count + 0.5);
        across = (uint)Math.Max(1, Math.Min(Snapshot.Period / 2 / reach, most));
        along = (uint)Math.Max(1, Math.Min(Snapshot.Period / 2 / reachZ, most * (box.Lz / box.Lx)));
        (heads, nextInCell) = (new int[across * across * along], new int[stickers.Count]);
        Positions = new Int4[stickers.Count];
        var ranges = types.Stickers.ToDictionary(type => type, type => (
            First: Array.FindIndex(stickers.Types, other => types.Binds(type, other)),
            Last: Array.FindLastIndex(stickers.Types, other => types.Binds(type, other))));
        partners = [.. stickers.Types.Select(
            (type, i) => (ranges[type].First is >= 0 and var first && first < i, ranges[type].Last > i))];
    }

    /// <summary>Of the stickers. The caller fills them.</summary>
    public Int4[] Positions { get; }

    /// <summary>Null unless they are a near pair.</summary>
    [MethodImpl(Inline)]
    public NearPair? Of(int first, int second)
    {
        Int4 a = Positions[first], b = Positions[second];
        float x = (a.X - b.X) * unit, y = (a.Y - b.Y) * unit, z = (a.Z - b.Z) * unitZ, r2 = x * x + y * y + z * z;
        return r2 < Tether.Reach * Tether.Reach && stickers.ClassOf(first, second) is var pairClass and not Stickers.NoClass
            ? new NearPair(first, second, pairClass, MathF.Sqrt(r2)) : null;
    }

    /// <summary>Each sticker looks among those before it.</summary>
    [MethodImpl(Kernel)]
    public ReadOnlySpan<NearPair> Find()
    {
        pairs.Clear();
        Array.Fill(heads, -1);
        for (int i = 0; i < Positions.Length; i++)
        {
            if (partners[i].Before)
                LookAround(i);
            if (!partners[i].After)
                continue;
            var (x, y, z, _) = Positions[i];
            ref int head = ref heads[(Cell((uint)z, along) * across + Cell((uint)y)) * across + Cell((uint)x)];
            (nextInCell[i], head) = (head, i);
        }
        return CollectionsMarshal.AsSpan(pairs);
    }

    [MethodImpl(Inline)]
    private void LookAround(int sticker)
    {
        var (x, y, z, _) = Positions[sticker];
        uint x0 = Cell((uint)x - reach), y0 = Cell((uint)y - reach), z0 = Cell((uint)z - reachZ, along);
        uint x1 = Cell((uint)x + reach), y1 = Cell((uint)y + reach), z1 = Cell((uint)z + reachZ, along);
        int straddled = (x0 != x1 ? 1 : 0) | (y0 != y1 ? 2 : 0) | (z0 != z1 ? 4 : 0);
        for (int corner = straddled; corner >= 0; corner = corner == 0 ? -1 : (corner - 1) & straddled)
        {
            uint cell = (((corner & 4) == 0 ? z0 : z1) * across + ((corner & 2) == 0 ? y0 : y1)) * across
                + ((corner & 1) == 0 ? x0 : x1);
            for (int other = heads[cell]; other >= 0; other = nextInCell[other])
            {
                if (Of(other, sticker) is { } pair)
                    pairs.Add(pair);
            }
        }
    }

    private uint Cell(uint position) => Cell(position, across);

    private static uint Cell(uint position, uint cells) => (uint)((ulong)position * cells >> 32);
}
