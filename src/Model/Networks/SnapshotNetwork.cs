namespace PercolationActors.Model.Networks;

/// <summary>Two bound stickers, by bead index, the smaller first.</summary>
public readonly record struct StickerBond(int First, int Second)
{
    public static StickerBond Between(int one, int other) => new(Math.Min(one, other), Math.Max(one, other));

    /// <summary>Ascends with the first bead, and then with the second.</summary>
    public static long Rank(StickerBond bond) => (long)bond.First << 32 | (uint)bond.Second;
}

/// <summary>What one snapshot holds.</summary>
/// <param name="Bonds">In ascending order.</param>
/// <param name="Sizes">By ascending size.</param>
public sealed record SnapshotNetwork(Sample Sample, StickerBond[] Bonds, SizeCount[] Sizes);
