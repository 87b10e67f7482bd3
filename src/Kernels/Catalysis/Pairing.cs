namespace PercolationActors.Kernels.Catalysis;

/// <summary>Who is whose partner: all that an engine needs of the catalyst.</summary>
internal sealed class Pairing(Stickers stickers, int[] partners)
{
    public const int None = -1;

    public Stickers Stickers => stickers;

    /// <summary>For each sticker, another or <see cref="None"/>.</summary>
    public int[] Partners => partners;

    public PartnerPotentials Potentials { get; } = new(stickers.Classes.Count);

    /// <summary>Where a sticker's table begins in <see cref="PartnerPotentials.Knots"/>. It must have a partner.</summary>
    public int FirstKnot(int sticker) => stickers.ClassOf(sticker, partners[sticker]) * PartnerPotentials.KnotsPerClass;
}
