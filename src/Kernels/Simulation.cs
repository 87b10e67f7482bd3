using PercolationActors.Kernels.Catalysis;
using PercolationActors.Kernels.Cpu;
using PercolationActors.Kernels.Preparation;

namespace PercolationActors.Kernels;

/// <summary>
/// One Langevin simulation. It is a function of its spec alone, bit for bit, however it is cut into calls, saved and
/// resumed. One thread may use it at a time.
/// </summary>
public sealed class Simulation : IDisposable
{
    public const int StartUpSteps = PushOff.Steps;

    private readonly SimulationSpec spec;
    private readonly EngineFactory createEngine;
    private readonly Catalyst? catalyst;
    private IEngine engine;
    private bool blownUp, disposed;

    /// <param name="state">Null starts afresh.</param>
    internal Simulation(SimulationSpec spec, EngineFactory createEngine, BeadState? state = null)
    {
        Check(spec);
        (this.spec, this.createEngine) = (spec, createEngine);
        Topology = Topology.Of(spec.System);
        if (state is not null)
            Check(state);
        catalyst = spec.Catalyst ? new Catalyst(spec, Topology, state?.Catalyst) : null;
        engine = Open(state ?? RandomWalks.LayOut(LayeredStart.At(-StartUpSteps, spec), Topology, -StartUpSteps));
    }

    public Topology Topology { get; }

    /// <summary>Negative during start-up. The wells are on from step 0, where no sticker is bound.</summary>
    public long Step => engine.Step;

    /// <summary>
    /// The cores that the caller can spare, its own included. It may change between any two calls, and never changes a
    /// result. No more than <see cref="UsefulThreads"/> are used.
    /// </summary>
    public int Threads
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            Engine.UseThreads(field = value);
        }
    } = 1;

    private Stage Stage =>
        Step < 0 ? PushOff.StageAt(Step) : new(spec.TimeStep, spec.Friction, SoftCore: 0, WellsOn: true, spec.Catalyst);

    private IEngine Engine
    {
        get
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            return engine;
        }
    }

    /// <summary>Lays out random walks, <see cref="StartUpSteps"/> before step 0.</summary>
    public static Simulation Start(SimulationSpec spec, EngineChoice engine) => new(spec, Backends.FactoryOf(engine));

    public static Simulation Resume(SimulationSpec spec, EngineChoice engine, BeadState state) =>
        new(spec, Backends.FactoryOf(engine), state);

    /// <summary>The most threads that the CPU engine puts to work on this system; at least 1.</summary>
    public static int UsefulThreads(PolymerSystem system) => Tuning.For(system).MostThreads;

    /// <summary>An estimate of what a running simulation holds.</summary>
    public static long MemoryBytes(PolymerSystem system) => CpuEngine.MemoryBytes(system);

    /// <exception cref="BlowUpException">Now, and at every later call.</exception>
    public void Advance(int steps)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        for (long end = Step + steps; Step < end && !blownUp;)
        {
            long stop = Step < 0 ? Math.Min(end, PushOff.EndOfStage(Step)) : end;
            if (catalyst is { StepsPerSweep: var interval } && Step >= 0)
            {
                if (Step % interval == 0)
                    catalyst.Sweep(Engine);
                stop = Math.Min(stop, (Step / interval + 1) * interval);
            }
            blownUp = !Engine.TryAdvance(Stage, (int)(stop - Step));
            if (!blownUp && stop == 0 && spec.System.IsSlab)
                LeaveLayer();
        }
        if (blownUp)
            throw BlowUp();
    }

    public BeadState Save() => Engine.Save() with { Catalyst = catalyst?.Save() };

    /// <summary>By ascending first bead. Null without the catalyst, where distances tell.</summary>
    public StickerBond[]? Bonds() => catalyst?.Bonds(Engine);

    public Snapshot Snapshot() => Engine.Snapshot();

    /// <exception cref="BlowUpException">The one that the next step would throw.</exception>
    public Thermo Measure() => (blownUp ? null : Engine.Measure(Stage)) ?? throw BlowUp();

    public void Dispose()
    {
        disposed = true;
        engine.Dispose();
    }

    internal System.Numerics.Vector3[] Forces() => Engine.Forces(Stage) ?? throw BlowUp();

    private IEngine Open(BeadState state)
    {
        var opened = createEngine(LayeredStart.At(state.Step, spec), Topology, state);
        if (catalyst is not null)
            opened.SetPartners(catalyst.Pairing);
        return opened;
    }

    private void LeaveLayer()
    {
        var state = LayeredStart.Unfold(engine.Save(), Topology, spec.System);
        engine.Dispose();
        engine = Open(state);
        engine.UseThreads(Threads);
    }

    private static void Check(SimulationSpec spec)
    {
        if (spec.System is { BindingEnergy: null, Declared: null })
            throw new InputException("Molecular dynamics needs system.binding_energy. Set it.");
        if (spec.System.Beads is < 1 or > CpuEngine.MostBeads)
            throw new InputException(
                $"Molecular dynamics takes 1 to {CpuEngine.MostBeads:N0} beads, not {spec.System.Beads:N0}. Change the counts.");
        if (spec.System.Box is not (>= 4 and <= 10_000))
            throw new InputException(
                $"Molecular dynamics takes a system.box from 4 to 10,000, not {spec.System.Box}. Change it.");
        if (!double.IsFinite(spec.TimeStep) || spec.TimeStep <= 0)
            throw new InputException($"md.time_step is {spec.TimeStep}. Make it positive, such as 0.005.");
        if (!double.IsFinite(spec.Friction) || spec.Friction < 0)
            throw new InputException($"md.friction is {spec.Friction}. Make it 0 or more, such as 1.");
    }

    private void Check(BeadState state)
    {
        uint[][] positions = [state.Positions.X, state.Positions.Y, state.Positions.Z];
        float[][] velocities = [state.Vx, state.Vy, state.Vz];
        if (state.Step < -StartUpSteps || state.Positions.Box != LayeredStart.At(state.Step, spec).System.Cell
            || positions.Any(axis => axis.Length != Topology.Beads)
            || velocities.Any(axis => axis.Length != Topology.Beads || !Array.TrueForAll(axis, float.IsFinite)))
        {
            throw new InputException(
                $"The saved state is not one of this system ({Topology.Beads} beads in a box of {spec.System.Box}). "
                + "Start the point afresh.");
        }
    }

    private BlowUpException BlowUp() => BlowUpException.At(Step, spec, Topology, Snapshot());
}
