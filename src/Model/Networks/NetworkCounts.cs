namespace PercolationActors.Model.Networks;

/// <summary>What is counted in a multigraph whose vertices are chains and whose edges are sticker bonds.</summary>
/// <param name="Largest">Chains in the largest cluster.</param>
/// <param name="SizeSquares">Σ s² over all clusters.</param>
/// <param name="WrapDimension">The largest rank of a cluster's winding vectors; null where there is no space.</param>
public readonly record struct NetworkCounts(
    int Chains, int Bonds, int Clusters, int Largest, long SizeSquares, int SelfLoops, int RedundantBonds, int? WrapDimension)
{
    public int Cycles => Bonds - Chains + Clusters;

    public double LargestFraction => (double)Largest / Chains;

    /// <summary>Σ s² / Σ s over all clusters but the largest; 0 where there is no other.</summary>
    public double Susceptibility => Largest == Chains ? 0 : (double)(SizeSquares - (long)Largest * Largest) / (Chains - Largest);

    public int? Spanning => WrapDimension is { } dimension ? Math.Sign(dimension) : null;
}

/// <summary>How many clusters have that many chains.</summary>
public readonly record struct SizeCount(int Size, long Count);
