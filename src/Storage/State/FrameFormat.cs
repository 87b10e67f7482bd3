using PercolationActors.Formats.Gsd;

namespace PercolationActors.Storage.State;

/// <summary>A trajectory's frame on its way from a simulation to its file.</summary>
public static class FrameFormat
{
    private static readonly Envelope Envelope = new("PFRM", version: 2, "trajectory frame");

    public static TrajectoryFrame Decode(byte[] bytes)
    {
        using var reader = Envelope.Open(bytes);
        return new TrajectoryFrame(reader.ReadInt64(), reader.ReadSnapshot(), reader.ReadArray<long>())
        {
            Partners = reader.ReadArray<StickerBond>(),
        };
    }

    public static byte[] Encode(TrajectoryFrame frame) => Envelope.Seal(12L * frame.Positions.X.Length, writer =>
    {
        writer.Write(frame.Step);
        writer.WriteSnapshot(frame.Positions);
        writer.WriteArray(frame.Heads);
        writer.WriteArray(frame.Partners);
    });
}
