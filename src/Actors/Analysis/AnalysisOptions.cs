using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Actors.Analysis;

/// <param name="Stickers">One type for homo; two for hetero, the A side first.</param>
/// <param name="Topology">A LAMMPS data file.</param>
/// <param name="Skip">Frames to leave out at the start of each trajectory.</param>
/// <param name="TimeStep">Turns steps into times where a file has none.</param>
public sealed record AnalysisOptions(
    IReadOnlyList<string> Files, IReadOnlyList<string> Stickers, string? Topology, double BondDistance, int Skip,
    double? TimeStep)
{
    /// <summary>Null for 1.</summary>
    public int? Valence { get; init; }

    /// <summary>Null where distances tell the bonds.</summary>
    public IReadOnlyList<string>? LinkTypes { get; init; }

    /// <summary>One data file for each trajectory, where they differ.</summary>
    public IReadOnlyList<string>? Topologies { get; init; }

    /// <summary>A dump of bonds for each trajectory.</summary>
    public IReadOnlyList<string>? Links { get; init; }

    public Axes? Walls { get; init; }

    /// <summary>One for each trajectory, to set them along.</summary>
    public IReadOnlyList<double>? Values { get; init; }

    /// <param name="index">The trajectory's place among all.</param>
    public ReadOptions Reading(int index) =>
        new(Topologies?[index] ?? Topology, Links?[index], Walls ?? Axes.None) { LinkTypes = LinkTypes ?? [] };
}
