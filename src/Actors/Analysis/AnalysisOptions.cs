namespace PercolationActors.Actors.Analysis;

/// <param name="Stickers">One type for homo; two for hetero, the A side first.</param>
/// <param name="Topology">A LAMMPS data file for the dumps.</param>
/// <param name="Skip">Frames to leave out at the start of each file.</param>
/// <param name="TimeStep">Turns steps into times where a file has none.</param>
public sealed record AnalysisOptions(
    IReadOnlyList<string> Files, IReadOnlyList<string> Stickers, string? Topology, double BondDistance, int Skip,
    double? TimeStep);
