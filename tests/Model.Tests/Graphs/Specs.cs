namespace PercolationActors.Model.Tests.Graphs;

/// <summary>Graphs in the paper's box of 80. A null cutoff gives the random graph.</summary>
internal static class Specs
{
    public static GraphSpec Homo(int n, int f, double? cutoff) => Of(Binding.Homo, cutoff, A(n, f));

    public static GraphSpec Hetero(int nA, int fA, int nB, int fB, double? cutoff) =>
        Of(Binding.Hetero, cutoff, A(nA, fA), B(nB, fB));

    public static GraphSpec Of(Binding binding, double? cutoff, params ChainGroup[] groups) =>
        new(binding, [.. groups], cutoff is null ? null : 80, cutoff);

    public static ChainGroup A(int n, int f) => new(Side.A, f, n);

    public static ChainGroup B(int n, int f) => new(Side.B, f, n);

    public static PartResult At(this GraphSpec spec, double p, int realizations) =>
        GraphBatch.Run(spec, 1, 0, realizations, [p], false, TestContext.Current.CancellationToken).Single();

    public static Onsets Onsets(this GraphSpec spec, Criterion criterion, int realizations) =>
        GraphBatch.Run(spec, 1, 0, realizations, [], true, TestContext.Current.CancellationToken)
            .Single().Onsets.Single(onsets => onsets.Criterion == criterion);
}
