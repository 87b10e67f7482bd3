using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using PercolationActors.Kernels.Catalysis;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>Chooses the vector width of <see cref="CpuEngine{F, I}"/>.</summary>
internal static class CpuEngine
{
    /// <summary>Their slots, with the empty ones that end domains, must fit in a <see cref="Tag"/>.</summary>
    public const int MostBeads = 67_000_000;

    /// <summary>In bits. Every narrower width runs too.</summary>
    public static int WidestVector => Avx512F.IsSupported ? 512 : Avx2.IsSupported ? 256 : 128;

    /// <param name="tuning">Null chooses it from the system.</param>
    public static EngineFactory Factory(int vectorBits, Tuning? tuning = null) => (spec, topology, state) => vectorBits switch
    {
        128 => new CpuEngine<Floats128, Ints128>(spec, topology, state, tuning),
        256 when WidestVector >= 256 => new CpuEngine<Floats256, Ints256>(spec, topology, state, tuning),
        512 when WidestVector >= 512 => new CpuEngine<Floats512, Ints512>(spec, topology, state, tuning),
        _ => throw new PlatformNotSupportedException(
            $"This processor has vectors of 128 to {WidestVector} bits, not {vectorBits}."),
    };

    /// <summary>An estimate of <see cref="ICpuEngine.Bytes"/>, with some room for the pairs that several domains list.</summary>
    public static long MemoryBytes(PolymerSystem system)
    {
        const int FixedBytes = 200_000, BytesPerBead = 140, BytesPerWidePair = 8, BytesPerNarrowPair = 12;
        var skins = Tuning.For(system).Skins;

        // A bead's own chain keeps its surroundings from being as empty as a dilute box.
        double density = 0.05 + system.LocalDensity, range = system.Range;
        double Pairs(double skin) => 2 * Math.PI / 3 * density * Math.Pow(range + skin, 3);
        return FixedBytes
            + (long)(
                system.Beads * (BytesPerBead + BytesPerWidePair * Pairs(skins.Wide) + BytesPerNarrowPair * Pairs(skins.Narrow)));
    }
}

internal interface ICpuEngine : IEngine
{
    /// <summary>What its arrays and the topology's hold now.</summary>
    long Bytes { get; }

    /// <summary>The attracting pairs that each domain evaluates in a step, which are most of its work.</summary>
    IEnumerable<long> AttractingPairs { get; }
}

/// <summary>The CPU back end, written once for every vector width.</summary>
internal sealed class CpuEngine<F, I> : ICpuEngine where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private readonly Arena arena = new();
    private readonly SimulationSpec spec;
    private readonly Tuning tuning;
    private readonly Beads beads;
    private readonly byte[] flags;
    private readonly PairRules wellsOff, wellsOn;
    private DomainDecomposition<F, I> decomposition;
    private Pairing? pairing;

    public CpuEngine(SimulationSpec spec, Topology topology, BeadState state, Tuning? tuning)
    {
        (this.spec, this.tuning, Step) = (spec, tuning ??= Tuning.For(spec.System), state.Step);
        beads = new(arena, topology, state, tuning.Domains(topology.Beads, threads: 1) + tuning.MostThreads);
        flags = Links.FlagsOf(spec.System, topology);
        wellsOff = new(spec.System, topology, wellsOn: false);
        wellsOn = new(spec.System, topology, wellsOn: true, spec.Catalyst);
        decomposition = new(spec, beads, flags, tuning, threads: 1);
    }

    public long Step { get; private set; }

    public long Bytes => arena.Bytes + decomposition.Bytes + 6L * beads.Topology.Beads + 20L * beads.Topology.Chains;

    public IEnumerable<long> AttractingPairs => decomposition.Attracting;

    public void UseThreads(int threads)
    {
        threads = Math.Min(threads, tuning.MostThreads);
        if (threads == decomposition.Threads)
            return;
        var old = decomposition;
        decomposition = new(spec, beads, flags, tuning, threads) { Pairing = pairing };
        old.Dispose();
    }

    [MethodImpl(Kernel)]
    public bool TryAdvance(Stage stage, int steps)
    {
        for (int n = 0; n < steps; n++)
        {
            var alarms = decomposition.Step(stage, RulesOf(stage), Step);
            if ((alarms & Alarms.OutOfRange) != 0)
                return false;
            beads.SwapBuffers();
            Step++;
            if ((alarms & Alarms.TooFast) != 0)
                return false;
        }
        return true;
    }

    public Thermo? Measure(Stage stage)
    {
        var totals = decomposition.Measure(stage, RulesOf(stage), Step, forces: null);
        double speeds = totals.SquareSpeeds.Value, virial = totals.Virial.Value, volume = spec.System.Volume;
        return totals.Alarms == Alarms.None
            ? new Thermo(speeds / (3.0 * beads.Topology.Beads), totals.Energy.Value, (speeds + virial) / (3 * volume))
            : null;
    }

    public Vector3[]? Forces(Stage stage)
    {
        var forces = new Vector3[beads.Topology.Beads];
        return decomposition.Measure(stage, RulesOf(stage), Step, forces).Alarms == Alarms.None ? forces : null;
    }

    public Snapshot Snapshot() => beads.Snapshot();

    public BeadState Save() => beads.Save(Step);

    [MethodImpl(Kernel)]
    public unsafe void ReadPositions(Stickers stickers, Span<Int4> positions)
    {
        for (int i = 0; i < positions.Length; i++)
            positions[i] = beads.Now.Positions[beads.SlotOf(stickers.Chains[i], stickers.Beads[i])];
    }

    public void SetPartners(Pairing pairing) => decomposition.Pairing = this.pairing = pairing;

    public void Dispose()
    {
        decomposition.Dispose();
        arena.Dispose();
    }

    private PairRules RulesOf(Stage stage) => stage.WellsOn ? wellsOn : wellsOff;
}
