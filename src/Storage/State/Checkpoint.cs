namespace PercolationActors.Storage.State;

/// <summary>A simulation at one step, with what it has found so far.</summary>
/// <param name="LastBonds">The latest sample's, to count those that survive to the next.</param>
public sealed record Checkpoint(BeadState Beads, PartResult SoFar, StickerBond[] LastBonds)
{
    private const int BytesPerBead = 24;

    private static readonly Envelope Envelope = new("PCKP", version: 2, "checkpoint");

    /// <summary>
    /// See <see cref="Formats.Gsd.ChainHeads"/>. Empty until a trajectory has its first frame.
    /// </summary>
    public long[] Heads { get; init; } = [];

    public static long EstimateBytes(long beads, int samples) =>
        BytesPerBead * beads + (long)ResultFormat.BytesPerSample * samples;

    public static Checkpoint Decode(byte[] bytes)
    {
        using var reader = Envelope.Open(bytes);
        long step = reader.ReadInt64();
        var beads = new BeadState(
            step, reader.ReadSnapshot(), reader.ReadArray<float>(), reader.ReadArray<float>(), reader.ReadArray<float>());
        int version = Envelope.VersionOf(bytes);
        var checkpoint = new Checkpoint(beads, ResultFormat.Read(reader, version), reader.ReadArray<StickerBond>())
        {
            // Version 1 ends before them if there are none.
            Heads = reader.BaseStream.Position < reader.BaseStream.Length ? reader.ReadArray<long>() : [],
        };
        return version > 1 && reader.ReadBoolean()
            ? checkpoint with { Beads = beads with { Catalyst = ReadCatalyst(reader) } } : checkpoint;
    }

    /// <summary>Checks the bytes, and tells their step.</summary>
    public static long VerifiedStep(byte[] bytes)
    {
        using var reader = Envelope.Open(bytes);
        return reader.ReadInt64();
    }

    public byte[] Encode() =>
        Envelope.Seal(EstimateBytes(Beads.Vx.Length, SoFar.Samples.Count) + 8L * (LastBonds.Length + Heads.Length), writer =>
        {
            writer.Write(Beads.Step);
            writer.WriteSnapshot(Beads.Positions);
            writer.WriteArray(Beads.Vx);
            writer.WriteArray(Beads.Vy);
            writer.WriteArray(Beads.Vz);
            ResultFormat.Write(writer, SoFar);
            writer.WriteArray(LastBonds);
            writer.WriteArray(Heads);
            writer.Write(Beads.Catalyst is not null);
            if (Beads.Catalyst is { } catalyst)
                WriteCatalyst(writer, catalyst);
        });

    private static CatalystState ReadCatalyst(BinaryReader reader) => new(
        reader.ReadArray<int>(),
        reader.ReadList(r => new BarrierState(r.ReadArray<double>(), r.ReadArray<double>(), r.ReadArray<long>())));

    private static void WriteCatalyst(BinaryWriter writer, CatalystState catalyst)
    {
        writer.WriteArray(catalyst.Partners);
        writer.WriteList(catalyst.Barriers, (w, state) =>
        {
            w.WriteArray(state.Barrier);
            w.WriteArray(state.Evidence);
            w.WriteArray(state.Counts);
        });
    }
}
