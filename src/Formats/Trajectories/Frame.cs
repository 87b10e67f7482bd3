namespace PercolationActors.Formats.Trajectories;

/// <param name="Step">The simulation's step.</param>
/// <param name="Time">Null if the file does not tell.</param>
/// <param name="Positions">Fresh arrays, in the order of <see cref="Particles"/> and in the periodic box of the cell.</param>
public sealed record Frame(long Step, double? Time, Cell Cell, Snapshot Positions)
{
    /// <summary>The periodic copy of the cell in which each particle lies; null if the file does not tell.</summary>
    public Image[]? Images { get; init; }

    /// <summary>Null if they are those of <see cref="Particles"/>, as are <see cref="Bonds"/>.</summary>
    public ParticleTypes? Types { get; init; }

    public Bonds? Bonds { get; init; }

    /// <summary>The partners of our own catalyst as pairs of particles, end to end; null in other files.</summary>
    public int[]? Partners { get; init; }

    /// <summary>Whether the clock has started again since the frame before.</summary>
    public bool AfterBreak { get; init; }

    /// <summary>Whether all particles lie in one plane of z, as in two dimensions.</summary>
    public bool IsFlat => Cell.IsPlane || Positions.Z.Length > 8 && !Positions.Z.AsSpan().ContainsAnyExcept(Positions.Z[0]);
}
