using System.Numerics;
using PercolationActors.Formats.Text;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Formats.Gsd;

/// <summary>
/// One frame in HOOMD-blue's schema. A chunk that it lacks comes from frame 0, and else from the schema's default.
/// </summary>
internal sealed class HoomdFrame(GsdFile file, long number, Dictionary<string, GsdEntry> own, HoomdFrame? first)
{
    private const int MostItems = 200_000_000, MostTypeNameBytes = 1 << 20, Block = 4096;

    /// <summary>In box edges. Further out, a float no longer tells where in the box a particle is.</summary>
    private const double Furthest = 1 << 23;

    private readonly Dictionary<string, GsdEntry> own = own;

    public long Step => Integer(HoomdSchema.Step, 0);

    /// <summary>Frame 0's time would be wrong for any other, so there is no fall-back.</summary>
    public double? Time =>
        Has(HoomdSchema.Time) && Values<double>(HoomdSchema.Time, 1, 1) is [var time] && double.IsFinite(time) ? time : null;

    public int Count => Size(HoomdSchema.Count, "particles");

    public bool Has(string name) => own.ContainsKey(name);

    public InputException Error(string problem) => file.Error($"frame {number}: {problem}");

    public ParticleTypes ReadTypes()
    {
        var (names, ids) = ReadTypes(HoomdSchema.TypeNames, HoomdSchema.TypeIds, Count, "particle");
        return new(names, ids);
    }

    /// <summary>With the constraints. There are partners only in the files that a run with the catalyst wrote.</summary>
    public (Bonds Bonds, int[]? Partners) ReadBonds()
    {
        int[] ends = ReadPairs(HoomdSchema.BondCount, HoomdSchema.Bonds), held =
            ReadPairs(HoomdSchema.ConstraintCount, HoomdSchema.Constraints);
        var (names, ids) = ReadTypes(HoomdSchema.BondTypeNames, HoomdSchema.BondTypeIds, ends.Length / 2, "bond");
        long partners = Has(HoomdSchema.Partners) ? Integer(HoomdSchema.Partners, 0) : 0;
        int permanent = partners <= ids.Length ? ids.Length - (int)partners
            : throw file.Damaged($"{HoomdSchema.Partners} of frame {number} is more than {HoomdSchema.BondCount}");
        var bonds = new Bonds(ends[..(2 * permanent)], ids[..permanent],
            ids.Length > 0 || Find(HoomdSchema.BondTypeNames) is not null ? names : []);
        return (bonds.Concat(new(held, new int[held.Length / 2], [["constraint"]])),
            Has(HoomdSchema.Partners) ? ends[(2 * permanent)..] : null);
    }

    /// <summary>Rigid bodies by their central particle, and floppy ones as molecules; null where there are none.</summary>
    public (int[]? Rigid, long[]? Floppy) ReadBodies()
    {
        // Some writers store them without a sign.
        int[] bodies = Array.ConvertAll(Values<long>(HoomdSchema.Body, Count, 1) ?? [], body => (int)body);
        if (Array.FindIndex(bodies, body => body >= bodies.Length) is >= 0 and var bad)
            throw Error($"particle {bad} is in the body {bodies[bad]}, but there are only {Count} particles. Correct "
                + $"{HoomdSchema.Body}.");
        return (bodies.Any(body => body >= 0) ? bodies : null,
            bodies.Any(body => body < -1) ? Array.ConvertAll(bodies, body => Math.Max(0, -1L - body)) : null);
    }

    public Frame ReadPositions(Axes walls, bool withImages)
    {
        int count = Count;
        var cell = ReadCell().WithWalls(walls);
        var box = cell.Box;
        // HOOMD-blue writes images only into frame 0 unless told otherwise, and those are wrong for later frames.
        int[]? flags = withImages && Has(HoomdSchema.Images) ? Values<int>(HoomdSchema.Images, count, 3) : null;
        var images = flags is null ? null : new Image[count];
        var chunk = Find(HoomdSchema.Position, count, 3, whole: false);
        var remainders = Has(HoomdSchema.Remainder) ? Find(HoomdSchema.Remainder, count, 3, whole: true) : null;
        uint[] x = new uint[count], y = new uint[count], z = new uint[count];
        var r = new double[3 * Math.Min(count, Block)];
        var rest = new short[r.Length];
        for (int start = 0; start < count; start += Block)
        {
            int items = 3 * Math.Min(Block, count - start);
            if (chunk is not null)
                file.Read(chunk.Value, 3L * start, r.AsSpan(0, items));
            if (remainders is not null)
                file.Read(remainders.Value, 3L * start, rest.AsSpan(0, items));
            for (int k = 0, i = start; k < items; k += 3, i++)
            {
                double c = cell.IsPlane ? 0 : r[k + 2] / box.Lz;
                double b = (r[k + 1] - c * box.Yz) / box.Ly, a = (r[k] - b * box.Xy - c * box.Xz) / box.Lx;
                if (!(Math.Abs(a) + Math.Abs(b) + Math.Abs(c) < Furthest))
                {
                    throw Error(
                        $"particle {i} is at ({r[k]:G6}, {r[k + 1]:G6}, {r[k + 2]:G6}), which is not finite or nowhere "
                            + "near the box. The simulation may have blown up; leave out the frames from here on.");
                }
                x[i] = HoomdSchema.ToFraction(a) + (uint)rest[k];
                y[i] = HoomdSchema.ToFraction(b) + (uint)rest[k + 1];
                z[i] = HoomdSchema.ToFraction(c) + (uint)rest[k + 2];
                images?[i] = new Image(Cell.ImageOf(a + 0.5, x[i]), Cell.ImageOf(b + 0.5, y[i]), Cell.ImageOf(c + 0.5, z[i]))
                    + new Image(flags![3 * i], flags[3 * i + 1], flags[3 * i + 2]);
            }
        }
        if (Values<double>(HoomdSchema.Edge, 1, 1) is [var edge] && box == Box.Cube((float)edge))
            cell = Cell.Upright(Box.Cube(edge));
        return new Frame(Step, Time, cell, new Snapshot(cell.Box, x, y, z)) { Images = images };
    }

    private (string[][] Names, int[] Ids) ReadTypes(string namesChunk, string idsChunk, int count, string thing)
    {
        string[] names = ReadTypeNames(namesChunk);
        // Writers leave out ids that are all 0, so frame 0's serve only if they are as many.
        bool given = count > 0 && (Has(idsChunk) || Find(idsChunk)?.Rows == count);
        int[] ids = given ? Values<int>(idsChunk, count, 1)! : new int[count];
        if (ids.AsSpan().IndexOfAnyExceptInRange(0, names.Length - 1) is >= 0 and var bad)
        {
            // Bonds that have no names go by their numbers.
            if (namesChunk == HoomdSchema.BondTypeNames && !ids.AsSpan().ContainsAnyExceptInRange(0, 9999))
                return ([.. Enumerable.Range(0, ids.Max() + 1).Select(id => new[] { names.ElementAtOrDefault(id) ?? $"{id}" })],
                    ids);
            throw Error(
                $"{thing} {bad} has the type id {Item(idsChunk, bad)}, but {namesChunk} names only {names.Length} type(s) "
                    + $"({ErrorText.Excerpt(string.Join(", ", names))}). Write the file with a name for every type.");
        }
        return ([.. names.Select(name => new[] { name })], ids);
    }

    private int[] ReadPairs(string countChunk, string groupChunk)
    {
        int count = Size(countChunk, "pairs");
        if (count == 0)
            return [];
        int[] ends = Values<int>(groupChunk, count, 2)
            ?? throw Error($"{countChunk} is {count}, but there is no {groupChunk}. Write the file with it.");
        if (ends.AsSpan().IndexOfAnyExceptInRange(0, Count - 1) is >= 0 and var bad)
            throw Error($"pair {bad / 2} joins particle {Item(groupChunk, bad)}, but there are only {Count}. Correct "
                + $"{groupChunk}.");
        return ends;
    }

    private Cell ReadCell()
    {
        double[] box = Values<double>(HoomdSchema.Box, 6, 1) ?? [1, 1, 1, 0, 0, 0];
        long dimensions = Integer(HoomdSchema.Dimensions, 3);
        if (dimensions is not (2 or 3))
            throw Error($"the box has {dimensions} dimensions. Only two or three can be analysed.");
        bool plane = dimensions == 2 || box[2] == 0;
        if (plane)
            (box[2], box[4], box[5]) = (1, 0, 0);
        if (!box.All(value => Math.Abs(value) <= float.MaxValue) || box[..3].Min() <= 0)
            throw Error($"the box ({string.Join(", ", box.Select(value => $"{value:G6}"))}) needs finite, positive edges. "
                + $"Correct {HoomdSchema.Box}.");
        // HOOMD-blue's tilt factors are ratios.
        var cell = Cell.Upright(new Box(box[0], box[1], box[2], Xy: box[3] * box[1], Xz: box[4] * box[2], Yz: box[5] * box[2]));
        return plane ? cell.AsPlane() : cell;
    }

    private string[] ReadTypeNames(string name)
    {
        if (Find(name) is not { Rows: > 0 } chunk)
            return ["A"];
        if (chunk.ItemBytes != 1 || chunk.Bytes > MostTypeNameBytes)
            throw file.Damaged(
                $"{name} of frame {number} is not a list of names within {MostTypeNameBytes:N0} bytes");
        var bytes = new byte[(int)chunk.Bytes];
        file.Read(chunk with { Type = GsdType.UInt8 }, 0, bytes.AsSpan());
        return [.. bytes.Chunk((int)chunk.Columns).Select(row => GsdName.Read(row))];
    }

    private int Size(string name, string things)
    {
        long count = Integer(name, 0);
        if (count > MostItems)
            throw Error($"{name} claims {count:N0} {things}, above the limit of {MostItems:N0}. "
                + "Check the file, or analyse a smaller system.");
        return count <= file.Length
            ? (int)count
            : throw file.Damaged($"{name} claims {count:N0} {things}, more than it has bytes");
    }

    private long Integer(string name, long fallback) => Values<long>(name, 1, 1) switch
    {
        null => fallback,
        [>= 0 and < long.MaxValue and var value] => value,
        _ => throw file.Damaged($"{name} of frame {number} is out of range"),
    };

    private long Item(string name, long index)
    {
        Span<long> item = [0];
        file.Read(Find(name)!.Value, index, item);
        return item[0];
    }

    private T[]? Values<T>(string name, int rows, int columns) where T : INumberBase<T>
    {
        if (Find(name, rows, columns, whole: typeof(T) != typeof(double)) is not { } chunk)
            return null;
        var values = new T[rows * columns];
        file.Read(chunk, 0, values.AsSpan());
        return values;
    }

    private GsdEntry? Find(string name) =>
        own.TryGetValue(name, out var chunk) || first?.own.TryGetValue(name, out chunk) == true ? chunk : null;

    private GsdEntry? Find(string name, int rows, int columns, bool whole)
    {
        if (Find(name) is not { } chunk)
            return null;
        if (chunk.Rows != rows || chunk.Columns != columns)
            throw file.Damaged($"{name} of frame {number} has {chunk.Rows} × {chunk.Columns} values, not {rows} × {columns}");
        return chunk.Type == GsdType.Character || whole && chunk.Type is GsdType.Float or GsdType.Double
            ? throw file.Damaged($"{name} of frame {number} does not hold {(whole ? "whole " : "")}numbers")
            : chunk;
    }
}
