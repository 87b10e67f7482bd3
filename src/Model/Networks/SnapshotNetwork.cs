namespace PercolationActors.Model.Networks;

/// <summary>Two bound stickers, by bead index, the smaller first.</summary>
public readonly record struct StickerBond(int First, int Second);

/// <summary>What one snapshot holds.</summary>
/// <param name="Bonds">By ascending first bead.</param>
/// <param name="Sizes">By ascending size.</param>
public sealed record SnapshotNetwork(Sample Sample, StickerBond[] Bonds, SizeCount[] Sizes);
