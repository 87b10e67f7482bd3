using PercolationActors.Kernels.Catalysis;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels;

/// <summary>What stays fixed over a run of steps.</summary>
/// <param name="SoftCore">Inside this distance the repulsion of unbonded beads falls linearly to zero; 0 is plain WCA.</param>
/// <param name="WellsOn">While off, stickers that could bind repel each other instead, and nothing attracts.</param>
/// <param name="ByPartners">Whether only partners attract, and other stickers that could bind feel nothing.</param>
internal readonly record struct Stage(double TimeStep, double Friction, double SoftCore, bool WellsOn, bool ByPartners = false)
{
    /// <summary>Of the velocity, in one application of the thermostat. It is what plain dynamics loses by default.</summary>
    private const double MostLoss = 0.005;

    private const int MostStepsPerThermostat = 16;

    /// <summary>
    /// With the friction of one step. The catalyst's kinetics mean nothing, so its weak friction is gathered into one step of
    /// several, and the others need no noise.
    /// </summary>
    public Stage At(long step)
    {
        int every = ByPartners ? (int)Math.Clamp(MostLoss / (Friction * TimeStep) + 1e-6, 1, MostStepsPerThermostat) : 1;
        return this with { Friction = step % every == 0 ? every * Friction : 0 };
    }
}

/// <summary>Makes an engine that holds a copy of the state.</summary>
internal delegate IEngine EngineFactory(SimulationSpec spec, Topology topology, BeadState state);

/// <summary>
/// A back end. The state stays with it, on its device if it has one, and every result is a function of that state alone.
/// Positions are those of <see cref="Step"/>; velocities are half a step older.
/// </summary>
internal interface IEngine : IDisposable
{
    long Step { get; }

    /// <summary>False if a force or a speed went out of range. The engine then stands at the step where it did.</summary>
    bool TryAdvance(Stage stage, int steps);

    /// <summary>Null if a force is out of range.</summary>
    Thermo? Measure(Stage stage);

    /// <summary>The force on each bead; null if one is out of range.</summary>
    System.Numerics.Vector3[]? Forces(Stage stage);

    Snapshot Snapshot();

    BeadState Save();

    void ReadPositions(Stickers stickers, Span<Int4> positions);

    /// <summary>The pairing holds until the next call, and must not change before it.</summary>
    void SetPartners(Pairing pairing);

    /// <summary>Offers that many cores from now on. An engine that runs on a device has no use for them.</summary>
    void UseThreads(int threads)
    {
    }
}
