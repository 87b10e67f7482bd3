namespace PercolationActors.Formats.Trajectories;

/// <summary>What a file says of its particles, in the order in which its frames give them.</summary>
/// <param name="Types">For each particle, an index into <paramref name="TypeNames"/>.</param>
/// <param name="Molecules">For each particle; null if the file has none.</param>
/// <param name="Bonds">Pairs of particle indices, end to end; empty if the file has none.</param>
public sealed record Particles(string[] TypeNames, int[] Types, long[]? Molecules, int[] Bonds);

/// <param name="Step">The simulation's step.</param>
/// <param name="Time">Null if the file does not tell.</param>
/// <param name="Positions">Fresh arrays, in the order of <see cref="Particles"/>.</param>
public sealed record Frame(long Step, double? Time, Snapshot Positions)
{
    /// <summary>Bound stickers as pairs of particles, end to end; null where only distances can tell.</summary>
    public int[]? Partners { get; init; }
}

/// <summary>
/// Streams another program's trajectory. Whatever is wrong with the file ends in an <see cref="Model.InputException"/> that
/// names it, except for a last frame that is cut off, which is a warning.
/// </summary>
public interface ITrajectoryReader : IDisposable
{
    Particles Particles { get; }

    /// <summary>The share of the file that has been read.</summary>
    double Progress { get; }

    /// <summary>Null after the last whole frame.</summary>
    Frame? Read();

    /// <summary>Passes over a frame, faster than reading it. False after the last whole frame.</summary>
    bool Skip();
}
