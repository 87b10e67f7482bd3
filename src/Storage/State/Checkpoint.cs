namespace PercolationActors.Storage.State;

/// <summary>A simulation at one step, with what it has found so far.</summary>
/// <param name="LastBonds">The latest sample's, to count those that survive to the next.</param>
public sealed record Checkpoint(BeadState Beads, PartResult SoFar, StickerBond[] LastBonds)
{
    private const int BytesPerBead = 24;

    private static readonly Envelope Envelope = new("PCKP", version: 2, "checkpoint");

    /// <summary>
    /// See <see cref="Formats.Gsd.ChainHeads"/>. Empty, and left out of the bytes, until a trajectory has its first frame.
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
        return new Checkpoint(beads, ResultFormat.Read(reader, Envelope.VersionOf(bytes)), reader.ReadArray<StickerBond>())
        {
            Heads = reader.BaseStream.Position < reader.BaseStream.Length ? reader.ReadArray<long>() : [],
        };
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
            if (Heads.Length > 0)
                writer.WriteArray(Heads);
        });
}
