using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using PercolationActors.Kernels.Cpu.Simd;
using PercolationActors.Model.Chains;

namespace PercolationActors.Kernels.Cpu;

/// <summary>Chooses the vector width of <see cref="CpuEngine{F, I}"/>.</summary>
internal static class CpuEngine
{
    /// <summary>A bead's index and its kind must fit in one tag.</summary>
    public const int MostBeads = 1 << (32 - CellGrid.KindBits);

    /// <summary>In bits. Every narrower width runs too.</summary>
    public static int WidestVector => Avx512F.IsSupported ? 512 : Avx2.IsSupported ? 256 : 128;

    /// <param name="skins">Null chooses them from the system.</param>
    public static EngineFactory Factory(int vectorBits, Skins? skins = null) => (spec, topology, state) => vectorBits switch
    {
        128 => new CpuEngine<Floats128, Ints128>(spec, topology, state, skins),
        256 when WidestVector >= 256 => new CpuEngine<Floats256, Ints256>(spec, topology, state, skins),
        512 when WidestVector >= 512 => new CpuEngine<Floats512, Ints512>(spec, topology, state, skins),
        _ => throw new PlatformNotSupportedException(
            $"This processor has vectors of 128 to {WidestVector} bits, not {vectorBits}."),
    };

    public static int UsefulThreads(PolymerSystem system) => (int)Math.Clamp(Math.Min(system.Beads / 2500, system.Chains), 1, 256);

    public static long MemoryBytes(PolymerSystem system)
    {
        const int BytesPerBead = 140, BytesPerPair = 10;
        var skins = Skins.For(system);

        // A bead's own chain keeps its surroundings from being as empty as a dilute box.
        double density = 0.1 + system.Beads / system.Volume;
        double Pairs(double skin) => 2 * Math.PI / 3 * density * Math.Pow(ForceField.RepulsionRange + skin, 3);
        return (long)(system.Beads * (BytesPerBead + BytesPerPair * (Pairs(skins.Wide) + Pairs(skins.Narrow))));
    }
}

/// <summary>The CPU back end, written once for every vector width.</summary>
internal sealed class CpuEngine<F, I> : IEngine where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private readonly Arena arena = new();
    private readonly Beads beads;
    private readonly Links links;
    private readonly Neighbours<F, I> neighbours;
    private readonly ulong seed;
    private readonly bool fene;
    private readonly float bindingEnergy, stiffness;

    public CpuEngine(TrajectorySpec spec, Topology topology, BeadState state, Skins? skins)
    {
        var system = spec.System;
        (seed, fene, Step) = (spec.Seed, system.Bond == BondModel.Fene, state.Step);
        (bindingEnergy, stiffness) = ((float)system.BindingEnergy.GetValueOrDefault(), (float)system.Stiffness);
        beads = new Beads(arena, state);
        links = new Links(arena, topology);
        neighbours = new(arena, beads, topology, skins ?? Skins.For(system));
    }

    public long Step { get; private set; }

    [MethodImpl(Kernel)]
    public bool TryAdvance(Stage stage, int steps)
    {
        for (int n = 0; n < steps; n++)
        {
            if (ComputeForces<ForcesOnly>(stage).OutOfRange)
                return false;
            (bool tooFast, neighbours.Stale) =
                Langevin<F, I>.Step(beads, stage, seed, Step++, neighbours.PrunedAt, neighbours.Leash);
            if (tooFast)
                return false;
        }
        return true;
    }

    public Thermo? Measure(Stage stage)
    {
        var tally = ComputeForces<WithEnergies>(stage);
        if (tally.OutOfRange)
            return null;
        double speeds = Langevin<F, I>.SumOfSquareSpeeds(beads, stage), volume = beads.Box * beads.Box * beads.Box;
        return new Thermo(speeds / (3.0 * beads.Count), tally.Energy.Value, (speeds + tally.Virial.Value) / (3 * volume));
    }

    public unsafe Vector3[]? Forces(Stage stage)
    {
        if (ComputeForces<ForcesOnly>(stage).OutOfRange)
            return null;
        var forces = new Vector3[beads.Count];
        for (int i = 0; i < forces.Length; i++)
            forces[i] = new Vector3(beads.Forces.X[i], beads.Forces.Y[i], beads.Forces.Z[i]) / ForceSums.Scale;
        return forces;
    }

    public Snapshot Snapshot() => beads.Snapshot();

    public BeadState Save() => beads.Save(Step);

    public void Dispose() => arena.Dispose();

    [MethodImpl(Kernel)]
    private Tally ComputeForces<TMeasuring>(Stage stage) where TMeasuring : struct, IMeasuring
    {
        Tally tally = default;
        neighbours.Update(stage.WellsOn);
        var repulsion = new Repulsion<F, I>((float)(stage.SoftCore * stage.SoftCore));
        ListedForces<F, I>.AddPairs<Repulsion<F, I>, TMeasuring>(beads, neighbours.Repelling(), repulsion, ref tally);
        ListedForces<F, I>.AddPairs<Well<F, I>, TMeasuring>(beads, neighbours.InWells(), new(bindingEnergy), ref tally);
        ListedForces<F, I>.AddPairs<Bond<F, I>, TMeasuring>(beads, links.Branches, new(fene), ref tally);
        ChainForces<F, I>.SetPairs<TMeasuring>(beads, links, new(fene), stage, ref tally);
        if (stiffness != 0)
        {
            ListedForces<F, I>.AddAngles<TMeasuring>(beads, links.AnglesInward, links.AnglesOutward, stiffness, ref tally);
            ChainForces<F, I>.AddAngles<TMeasuring>(beads, links, stiffness, ref tally);
        }
        ChainForces<F, I>.AddListed(beads, ref tally);
        return tally;
    }
}
