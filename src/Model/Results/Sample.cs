using PercolationActors.Model.Chains;
using PercolationActors.Model.Networks;

namespace PercolationActors.Model.Results;

/// <summary>One snapshot or one realization: a row of the <c>samples</c> table. What does not apply is null.</summary>
public sealed record Sample(NetworkCounts Network, double? PA, double? PB)
{
    public double? Time { get; init; }

    public double? RgA { get; init; }

    public double? RgB { get; init; }

    public int? CrowdedStickers { get; init; }

    /// <summary>How many of the sample before's bonds are still there; null in a replica's first.</summary>
    public int? SurvivingBonds { get; init; }

    public Thermo? Thermo { get; init; }
}
