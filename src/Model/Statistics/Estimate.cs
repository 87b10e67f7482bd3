namespace PercolationActors.Model.Statistics;

/// <summary>A mean and its standard error, which is null where it cannot be known, as with one sample.</summary>
public readonly record struct Estimate(double Mean, double? Error);
