using System.Runtime.InteropServices;
using System.Text;

namespace PercolationActors.Formats.Gsd;

/// <param name="Bytes">Made only when the chunk is written.</param>
internal sealed record GsdChunk(string Name, GsdType Type, int Rows, int Columns, Func<byte[]> Bytes)
{
    /// <summary>The rows for which a frame has room, where their number differs from frame to frame.</summary>
    public int Room { get; init; } = Rows;
}

/// <summary>Our systems in HOOMD-blue's schema.</summary>
internal static class HoomdChunks
{
    /// <summary>What frame 0 holds for all frames.</summary>
    /// <param name="withPartners">Whether frames have bonds of their own.</param>
    public static GsdChunk[] Of(Topology topology, bool withPartners)
    {
        var parents = topology.Parents;
        int[] angles = [.. Enumerable.Range(0, topology.Beads).Where(topology.EndsAngle)];
        return
        [
            .. withPartners ? [] : new[] { TypeNames(topology) },
            Integers(HoomdSchema.TypeIds, topology.Beads, 1, topology.TypeOf.Select(type => (int)type)),
            .. withPartners || topology.Beads == topology.Chains ? [] : Bonds(topology, partners: null),
            .. angles.Length == 0 ? [] : Groups("angles", ["backbone"], angles.Length, 3, angles.Select(_ => 0),
                angles.SelectMany(bead => new[] { parents[parents[bead]], parents[bead], bead })),
        ];
    }

    /// <summary>
    /// What every frame holds, even where it equals the default: else it would come from frame 0. The step is first.
    /// </summary>
    public static GsdChunk[] Of(TrajectoryFrame frame, MdSettings md, Topology topology)
    {
        var at = frame.Positions;
        float[] edges = [(float)at.Box.Lx, (float)at.Box.Ly, (float)at.Box.Lz];
        var floats = new Lazy<(float[] Positions, short[] Remainders)>(() => Round(at, edges));
        return
        [
            new(HoomdSchema.Step, GsdType.UInt64, 1, 1, () => BytesOf([frame.Step])),
            new(HoomdSchema.Box, GsdType.Float, 6, 1, () => BytesOf([.. edges, 0f, 0f, 0f])),
            Integers(HoomdSchema.Count, 1, 1, [topology.Beads]),
            new(HoomdSchema.Position, GsdType.Float, topology.Beads, 3, () => BytesOf(floats.Value.Positions)),
            new(HoomdSchema.Images, GsdType.Int32, topology.Beads, 3, () =>
                BytesOf(ChainHeads.Images(frame.Heads, topology, at))),
            new(HoomdSchema.Time, GsdType.Double, 1, 1, () => BytesOf([md.TimeAt(frame.Step)])),
            new(HoomdSchema.Edge, GsdType.Double, 1, 1, () => BytesOf([at.Box.Lx])),
            new(HoomdSchema.Remainder, GsdType.Int16, topology.Beads, 3, () => BytesOf(floats.Value.Remainders)),
            .. md.Catalyst ? WithPartners(frame, md, topology) : [],
        ];
    }

    /// <summary>Eight more, of which the last three are there so that a frame's entries fill a sector.</summary>
    private static GsdChunk[] WithPartners(TrajectoryFrame frame, MdSettings md, Topology topology) =>
    [
        .. Bonds(topology, frame.Partners),
        Integers(HoomdSchema.Partners, 1, 1, [frame.Partners.Length]),
        TypeNames(topology),
        new(HoomdSchema.Dimensions, GsdType.UInt8, 1, 1, () => [3]),
        new("log/percolate/time_step", GsdType.Double, 1, 1, () => BytesOf([md.TimeStep])),
    ];

    private static GsdChunk TypeNames(Topology topology) =>
        Names(HoomdSchema.TypeNames, [.. topology.Types.Names]);

    /// <summary>Those of the chains, and then those of the partners.</summary>
    private static GsdChunk[] Bonds(Topology topology, StickerBond[]? partners)
    {
        var (kinds, parents) = (topology.Kinds, topology.Parents);
        string[] types = topology.Types.HasSideBeads ? ["backbone", "side"] : ["backbone"];
        var ends = Enumerable.Range(0, topology.Beads).Where(bead => parents[bead] >= 0);
        StickerBond[] links = partners ?? [];
        int permanent = topology.Beads - topology.Chains;
        var chunks = Groups(
            "bonds", partners is null ? types : [.. types, "partner"], permanent + links.Length, 2,
            ends.Select(bead => kinds[bead] == BeadKind.SideBead ? 1 : 0).Concat(links.Select(_ => types.Length)),
            ends.SelectMany(bead => new[] { parents[bead], bead })
                .Concat(links.SelectMany(link => new[] { link.First, link.Second })));
        int room = permanent + (partners is null ? 0 : topology.StickerBeads().Length / 2);
        return [chunks[0], chunks[1], chunks[2] with { Room = room }, chunks[3] with { Room = room }];
    }

    private static (float[] Positions, short[] Remainders) Round(Snapshot at, float[] edges)
    {
        uint[][] axes = [at.X, at.Y, at.Z];
        var positions = new float[3 * at.X.Length];
        var remainders = new short[positions.Length];
        for (int k = 0; k < positions.Length; k++)
        {
            // The upper face is outside the box.
            float edge = edges[k % 3], highest = MathF.BitDecrement(edge / 2);
            uint fraction = axes[k % 3][k / 3];
            positions[k] = Math.Min((float)((fraction / Snapshot.Period - 0.5) * edge), highest);
            remainders[k] = (short)(fraction - HoomdSchema.ToFraction((double)positions[k] / edge));
        }
        return (positions, remainders);
    }

    private static GsdChunk[] Groups(
        string name, string[] types, int count, int size, IEnumerable<int> typeIds, IEnumerable<int> members) =>
    [
        Integers($"{name}/N", 1, 1, [count]),
        Names($"{name}/types", types),
        Integers($"{name}/typeid", count, 1, typeIds),
        Integers($"{name}/group", count, size, members),
    ];

    private static GsdChunk Integers(string name, int rows, int columns, IEnumerable<int> values) =>
        new(name, GsdType.UInt32, rows, columns, () => BytesOf(values.ToArray()));

    private static GsdChunk Names(string name, string[] names)
    {
        byte[][] texts = [.. names.Select(Encoding.UTF8.GetBytes)];
        int width = texts.Max(text => text.Length) + 1;
        return new(name, GsdType.Int8, names.Length, width,
            () => [.. texts.SelectMany(text => text.Concat(new byte[width - text.Length]))]);
    }

    private static byte[] BytesOf<T>(T[] values) where T : unmanaged => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
}
