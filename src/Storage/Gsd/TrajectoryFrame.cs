using PercolationActors.Model.Chains;
using PercolationActors.Storage.State;

namespace PercolationActors.Storage.Gsd;

/// <summary>A frame on its way from a simulation to its trajectory file.</summary>
/// <param name="Heads">As <see cref="ChainHeads.Follow"/> gives them for these positions.</param>
public sealed record TrajectoryFrame(long Step, Snapshot Positions, long[] Heads)
{
    private static readonly Envelope Envelope = new("PFRM", version: 1, "trajectory frame");

    public static TrajectoryFrame Decode(byte[] bytes)
    {
        using var reader = Envelope.Open(bytes);
        return new TrajectoryFrame(reader.ReadInt64(), reader.ReadSnapshot(), reader.ReadArray<long>());
    }

    public byte[] Encode() => Envelope.Seal(12L * Positions.X.Length + 8L * Heads.Length, writer =>
    {
        writer.Write(Step);
        writer.WriteSnapshot(Positions);
        writer.WriteArray(Heads);
    });
}
