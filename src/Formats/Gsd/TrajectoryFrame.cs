namespace PercolationActors.Formats.Gsd;

/// <summary>A frame on its way from a simulation to its trajectory file.</summary>
/// <param name="Heads">As <see cref="ChainHeads.Follow"/> gives them for these positions.</param>
public sealed record TrajectoryFrame(long Step, Snapshot Positions, long[] Heads)
{
    /// <summary>The bonds between stickers, with the catalyst.</summary>
    public StickerBond[] Partners { get; init; } = [];
}
