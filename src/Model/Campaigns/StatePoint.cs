using System.Collections.Immutable;

namespace PercolationActors.Model.Campaigns;

/// <summary>One method at one combination of the swept values: a row of the <c>points</c> table.</summary>
/// <param name="P">The p or p_A asked for; null for md, and where it is md's measured one.</param>
/// <param name="Cutoff">The cutoff asked for; null unless the method is rgg, and where it comes from R_g.</param>
/// <param name="Coordinates">
/// The value of each of the campaign's swept keys, as the file gave it; null for a key that the method does not use.
/// </param>
public sealed record StatePoint(
    Method Method, PolymerSystem System, double? P, double? Cutoff, ImmutableArray<double?> Coordinates)
{
    /// <summary>By method, and then by coordinates.</summary>
    public static Comparer<StatePoint> Ascending { get; } = Comparer<StatePoint>.Create((a, b) => a.Method != b.Method
        ? a.Method.Rank - b.Method.Rank
        : a.Coordinates.AsSpan().SequenceCompareTo(b.Coordinates.AsSpan(), Comparer<double?>.Default));

    public string SystemId { get; } = System.Id;

    /// <summary>Null unless the point is an analysed file.</summary>
    public TrajectorySource? Source { get; init; }

    /// <summary>How many times the campaign's replicas or realizations it takes; a search may raise it.</summary>
    public int Multiplier { get; init; } = 1;

    /// <summary>Whether it is md, or takes its p or its cutoff from a simulation.</summary>
    public bool NeedsSimulation => P is null || Method.Uses(GraphKeys.Cutoff) && Cutoff is null;

    public string Id => field ??= ContentId.Of($"point {SystemId} {Method} {P:R} {Cutoff:R}{Source?.Path}");
}

/// <param name="CubeEdge">Null unless every frame has the same cubic box.</param>
public sealed record TrajectorySource(string Path, double? CubeEdge);
