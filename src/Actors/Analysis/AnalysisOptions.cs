using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Actors.Analysis;

/// <param name="Stickers">One type for homo; two for hetero, the A side first; or all that <see cref="Binds"/> has.</param>
/// <param name="Topology">A LAMMPS data file.</param>
/// <param name="Skip">Frames to leave out at the start of each trajectory.</param>
/// <param name="TimeStep">Turns steps into times where a file has none.</param>
public sealed record AnalysisOptions(
    IReadOnlyList<string> Files, IReadOnlyList<string> Stickers, string? Topology, double BondDistance, int Skip,
    double? TimeStep)
{
    /// <summary>The pairs that bind, each as two of the stickers with a colon between them. Null for homo and hetero.</summary>
    public IReadOnlyList<string>? Binds { get; init; }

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

    /// <summary>Those of <see cref="Binds"/>. Their letters stand only for themselves.</summary>
    public BeadTypes? Declared()
    {
        int TypeOf(string name) => Stickers.ToList().IndexOf(name) + 1;
        return Binds is null ? null : new(
            [.. Stickers.Select((name, index) => new BeadType(name, $"{(char)('\u0100' + index)}"))],
            [.. Binds.Select(pair => pair.Split(':')).Select(ends => TypePair.Of(TypeOf(ends[0]), TypeOf(ends[1]))).Distinct()
                .OrderBy(pair => (pair.First, pair.Second))]);
    }

    /// <param name="index">The trajectory's place among all.</param>
    public ReadOptions Reading(int index) =>
        new(Topologies?[index] ?? Topology, Links?[index], Walls ?? Axes.None) { LinkTypes = LinkTypes ?? [] };
}
