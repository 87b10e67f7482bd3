namespace PercolationActors.Model.Results;

/// <summary>Where each of some realizations first meets a criterion, whatever values of p were swept.</summary>
/// <param name="P">For each realization the exact p (p_A), or infinity if it never does.</param>
/// <param name="Sizes">The clusters at that moment, without the largest, summed over the realizations that meet it.</param>
public sealed record Onsets(Criterion Criterion, double[] P, SizeCount[] Sizes);
