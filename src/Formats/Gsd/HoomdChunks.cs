using System.Runtime.InteropServices;
using System.Text;

namespace PercolationActors.Formats.Gsd;

/// <param name="Bytes">Made only when the chunk is written.</param>
internal sealed record GsdChunk(string Name, GsdType Type, int Rows, int Columns, Func<byte[]> Bytes);

/// <summary>Our systems in HOOMD-blue's schema.</summary>
internal static class HoomdChunks
{
    /// <summary>What frame 0 holds for all frames.</summary>
    public static GsdChunk[] Of(Topology topology)
    {
        bool homo = topology.Binding == Binding.Homo;
        var (kinds, parents) = (topology.Kinds, topology.Parents);
        var beads = Enumerable.Range(0, topology.Beads);
        int SideOrBackbone(int bead) => kinds[bead] == BeadKind.SideBead ? 1 : 0;
        return
        [
            Names(HoomdSchema.TypeNames, homo ? ["L", "S", "C"] : ["L", "A", "B"]),
            Integers(HoomdSchema.TypeIds, topology.Beads, 1, kinds.Select(kind => kind switch
            {
                BeadKind.Linker => 0,
                BeadKind.StickerA => 1,
                _ => 2,
            })),
            .. Groups("bonds", homo ? ["backbone", "side"] : ["backbone"], 2, beads.Where(bead => parents[bead] >= 0),
                SideOrBackbone, bead => [parents[bead], bead]),
            .. Groups("angles", ["backbone"], 3, beads.Where(topology.EndsAngle),
                _ => 0, bead => [parents[parents[bead]], parents[bead], bead]),
        ];
    }

    /// <summary>
    /// What every frame holds, even where it equals the default: else it would come from frame 0. The step is first.
    /// </summary>
    public static GsdChunk[] Of(TrajectoryFrame frame, double time, Topology topology)
    {
        var at = frame.Positions;
        float edge = (float)at.Box.Lx;
        var floats = new Lazy<(float[] Positions, short[] Remainders)>(() => Round(at, edge));
        return
        [
            new(HoomdSchema.Step, GsdType.UInt64, 1, 1, () => BytesOf([frame.Step])),
            new(HoomdSchema.Box, GsdType.Float, 6, 1, () => BytesOf([edge, edge, edge, 0f, 0f, 0f])),
            Integers(HoomdSchema.Count, 1, 1, [topology.Beads]),
            new(HoomdSchema.Position, GsdType.Float, topology.Beads, 3, () => BytesOf(floats.Value.Positions)),
            new("particles/image", GsdType.Int32, topology.Beads, 3, () => BytesOf(ChainHeads.Images(frame.Heads, topology, at))),
            new(HoomdSchema.Time, GsdType.Double, 1, 1, () => BytesOf([time])),
            new(HoomdSchema.Edge, GsdType.Double, 1, 1, () => BytesOf([at.Box.Lx])),
            new(HoomdSchema.Remainder, GsdType.Int16, topology.Beads, 3, () => BytesOf(floats.Value.Remainders)),
        ];
    }

    private static (float[] Positions, short[] Remainders) Round(Snapshot at, float edge)
    {
        uint[][] axes = [at.X, at.Y, at.Z];
        var positions = new float[3 * at.X.Length];
        var remainders = new short[positions.Length];
        // The upper face is outside the box.
        float highest = MathF.BitDecrement(edge / 2);
        for (int k = 0; k < positions.Length; k++)
        {
            uint fraction = axes[k % 3][k / 3];
            positions[k] = Math.Min((float)((fraction / Snapshot.Period - 0.5) * edge), highest);
            remainders[k] = (short)(fraction - HoomdSchema.ToFraction((double)positions[k] / edge));
        }
        return (positions, remainders);
    }

    /// <param name="ends">The last bead of each group.</param>
    private static GsdChunk[] Groups(
        string name, string[] types, int size, IEnumerable<int> ends, Func<int, int> typeOf, Func<int, IEnumerable<int>> members)
    {
        int count = ends.Count();
        return count == 0 ? [] :
        [
            Integers($"{name}/N", 1, 1, [count]),
            Names($"{name}/types", types),
            Integers($"{name}/typeid", count, 1, ends.Select(typeOf)),
            Integers($"{name}/group", count, size, ends.SelectMany(members)),
        ];
    }

    private static GsdChunk Integers(string name, int rows, int columns, IEnumerable<int> values) =>
        new(name, GsdType.UInt32, rows, columns, () => BytesOf(values.ToArray()));

    private static GsdChunk Names(string name, string[] names)
    {
        int width = names.Max(text => text.Length) + 1;
        return new(name, GsdType.Int8, names.Length, width,
            () => Encoding.ASCII.GetBytes(string.Concat(names.Select(text => text.PadRight(width, '\0')))));
    }

    private static byte[] BytesOf<T>(T[] values) where T : unmanaged => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
}
