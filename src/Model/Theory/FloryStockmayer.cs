namespace PercolationActors.Model.Theory;

/// <summary>The mean-field theory of gelation, for any mixture of functionalities. Every p is p_A.</summary>
public static class FloryStockmayer
{
    /// <summary>The largest fraction is the gel fraction G, and the weight-average size is in chains.</summary>
    /// <param name="shares">Needed only where there are several pairs of types.</param>
    public static PointSummary Summary(PolymerSystem system, double p, BondShares? shares = null)
    {
        shares ??= BondShares.Of(system.Types);
        var model = TreeModel.Of(system, shares);
        if (!model.Reaches(p))
            return new(PointStatus.Unreachable) { Message = ExplainUnreachable(system, model, p) };
        p = Math.Min(p, 1);
        return new PointSummary(PointStatus.Done)
            .With(Quantities.PA, model.StickersA > 0 ? p : null)
            .With(Quantities.PB, model.ReportedPB(p))
            .With(Quantities.Bonds, model.Bonds(p))
            .With(Quantities.LargestFraction, model.GelFraction(p))
            .With(Quantities.Branching, model.Branching(model.Bonds(p)))
            .With(Quantities.WeightAverageSize, model.WeightAverageSize(p))
            .WithPairs(system, shares);
    }

    /// <summary>
    /// n_s of the sol, from s = 1 up to the number of chains or a million, without the last sizes if they are below 1e-300.
    /// Empty for mixtures of functionalities or of types, and for an unreachable p.
    /// </summary>
    public static double[] ClusterSizes(PolymerSystem system, double p, CancellationToken cancel) =>
        SizeDistribution.Of(TreeModel.Of(system), p, LargestSize(system), cancel);

    public static int LargestSize(PolymerSystem system) => (int)Math.Min(system.Chains, SizeDistribution.MostSizes);

    /// <summary>Adds the branching number of the measured bonds, and the same without their primary loops.</summary>
    public static PointSummary WithBranching(PolymerSystem system, PointSummary measured)
    {
        if (measured[Quantities.Bonds] is not { Mean: var bonds } || system.Types.Pairs.IsEmpty)
            return measured;
        var model = ModelOf(system, measured);
        return measured.With(Quantities.Branching, model.Branching(bonds))
            .With(Quantities.BranchingCorrected, PrimaryLoops(model, measured) is { } loops ? model.Branching(bonds, loops.Mean)
                : null);
    }

    internal static TreeModel ModelOf(PolymerSystem system, PointSummary measured) =>
        TreeModel.Of(system, PairBonds.SharesOf(system, measured));

    internal static Estimate? PrimaryLoops(TreeModel model, PointSummary measured) =>
        model.BindsWithinChains ? measured[Quantities.SelfLoops] : measured[Quantities.RedundantBonds];

    private static string ExplainUnreachable(PolymerSystem system, TreeModel model, double p)
    {
        bool homo = system.Binding == Binding.Homo;
        string cause = model.StickersA == 0 ? homo ? "there are no stickers" : "there are no A stickers"
            : !homo && system.StickersOn(Side.B) == 0 ? "there are no B stickers"
            : p is >= 0 and <= 1 ? $"p_b would be {Wording.Exact(Math.Round(p / model.HighestP, 6))}"
            : "it is not between 0 and 1";
        return $"p = {Wording.Exact(p)} cannot be reached: {cause}. The highest possible p is {Wording.Exact(model.HighestP)}.";
    }
}
