using MathNet.Numerics;

namespace PercolationActors.Model.Theory;

/// <summary>The chains of one side as theory sees them: how many there are of each functionality.</summary>
internal sealed class ChainMixture
{
    private readonly (double Count, double F)[] kinds;

    public ChainMixture(IEnumerable<(double Count, double F)> species)
    {
        kinds = [.. species.Where(kind => kind.Count > 0)];
        Chains = kinds.Sum(kind => kind.Count);
        Stickers = kinds.Sum(kind => kind.Count * kind.F);
        MeanFunctionality = Stickers > 0 ? kinds.Sum(kind => kind.Count * kind.F * kind.F) / Stickers : 0;
    }

    public double Chains { get; }

    public double Stickers { get; }

    /// <summary>f̄ = Σ n f² / Σ n f: that of the chain to which a random sticker belongs.</summary>
    public double MeanFunctionality { get; }

    /// <summary>Null for a mixture of several.</summary>
    public int? Functionality => kinds.All(kind => kind.F == kinds[0].F) ? (int)Math.Round(MeanFunctionality) : null;

    /// <summary>The stickers by which a path can leave a chain, f̄ − 1, with f̄ scaled for those lost.</summary>
    public double Exits(double lostStickers = 0) =>
        Stickers > 0 ? Math.Max(0, MeanFunctionality * (1 - lostStickers / Stickers) - 1) : 0;

    /// <summary>The chance that a chain entered by a bond leads to the gel, given that of each other sticker.</summary>
    public double LeadsOn(double chance) =>
        Stickers > 0 ? kinds.Sum(kind => kind.Count * kind.F * AnyOf(kind.F - 1, chance)) / Stickers : 0;

    /// <summary>The chains in the gel, if each sticker leads to it with that chance.</summary>
    public double InGel(double chance) => kinds.Sum(kind => kind.Count * AnyOf(kind.F, chance));

    /// <summary>1 − (1 − chance)^tries, without losing the small chances just above the gel point.</summary>
    private static double AnyOf(double tries, double chance)
    {
        if (tries <= 0 || chance >= 1)
            return tries > 0 ? 1 : 0;
        // 1 − exp(−x) by way of tanh(x/2), since SpecialFunctions.Expm1 has only seven good digits.
        double tanh = Math.Tanh(-tries * SpecialFunctions.Log1p(-chance) / 2);
        return tanh > 0 ? 2 * tanh / (1 + tanh) : 0;
    }
}
