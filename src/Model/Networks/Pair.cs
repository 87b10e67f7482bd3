namespace PercolationActors.Model.Networks;

/// <summary>Two chains, or one chain twice.</summary>
internal readonly record struct Pair(int First, int Second);
