using System.Numerics;
using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>One thread's means to find the forces on a domain and act on them, in one pass over its memory.</summary>
internal sealed unsafe class Stepper<F, I>(
    Arena arena, SimulationSpec spec, Beads beads, Layout layout, Neighbours<F, I> neighbours)
    where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private readonly bool fene = spec.System.Bond == BondModel.Fene;
    private readonly float[] energies = [.. spec.System.Types.Pairs.Select((_, pair) => (float)spec.System.EnergyOf(pair))];
    private readonly float stiffness = (float)spec.System.Stiffness;
    private readonly float attraction = new Attractions(spec.System).Uniform ?? 0;
    private readonly PairList contacts = new(arena);
    private float* epsilons = arena.Allocate<float>(0);
    private nint epsilonsCapacity = -1;
    private Batch<I> batch = new(arena);

    // Forces from lists, by slot of the domain. W sums their sizes, to rule out overflow.
    private Int4* listed = arena.Allocate<Int4>(0);
    private int listedCapacity;

    /// <summary>Writes the domain's part of the next buffer.</summary>
    [MethodImpl(Kernel)]
    public Alarms Step(int index, Stage stage, long step)
    {
        var domain = layout.Domains[index];
        var langevin = new Langevin<F, I>(beads, stage.At(step), neighbours.MaxDisplacement);
        ThermoSums totals = default;
        SumListed<ForcesOnly>(index, stage, ref totals);
        for (int start = domain.Start; start < domain.End; start += Batch<I>.MostSlots)
        {
            SumBatch<ForcesOnly>(domain, start, stage, ref totals);
            if (langevin.HasFriction)
                Noise<I>.Fill(spec.Seed, step, beads.Labels + start, (int)batch.Count, batch.Noise);
            totals.Alarms |= langevin.Step(beads, batch);
        }
        return totals.Alarms;
    }

    /// <param name="forces">If not null, gets the force on each of the domain's beads, in the topology's order.</param>
    [MethodImpl(Kernel)]
    public ThermoSums Measure(int index, Stage stage, Vector3[]? forces)
    {
        var domain = layout.Domains[index];
        var langevin = new Langevin<F, I>(beads, stage, neighbours.MaxDisplacement);
        ThermoSums totals = default;
        SumListed<WithEnergies>(index, stage, ref totals);
        for (int start = domain.Start; start < domain.End; start += Batch<I>.MostSlots)
        {
            SumBatch<WithEnergies>(domain, start, stage, ref totals);
            langevin.AddSquareSpeeds(beads, batch, ref totals.SquareSpeeds);
            for (int i = 0; forces is not null && i < batch.Count && batch.Tags[i] != 0; i++)
                forces[beads.BeadIn(start + i)] =
                    new Vector3(batch.Forces.X[i], batch.Forces.Y[i], batch.Forces.Z[i]) / ForceSums.Scale;
        }
        return totals;
    }

    [MethodImpl(Kernel)]
    private void SumListed<TMeasuring>(int index, Stage stage, ref ThermoSums totals) where TMeasuring : struct, IMeasuring
    {
        var domain = layout.Domains[index];
        if (domain.End - domain.Start > listedCapacity)
            listed = arena.Resize(listed, 0, listedCapacity = domain.End - domain.Start);
        if (beads.OutgrowCache)
            domain.Prefetch(beads.Now.Positions);
        var forces = new ListedForces<F, I>(beads, domain, listed);
        var repulsion = new Repulsion<F, I>((float)(stage.SoftCore * stage.SoftCore));
        forces.AddPairs<Repulsion<F, I>, TMeasuring>(neighbours.Repelling(index, contacts), repulsion, ref totals);
        new AttractionForces<F, I>(beads, domain, listed).Add<TMeasuring>(neighbours.Attracting(index), attraction, ref totals);
        if (stage.ByPartners)
        {
            fixed (Vector4* knots = domain.Partners.Knots)
            fixed (int* firstKnots = domain.Partners.FirstKnots)
                forces.AddPairs<Tabulated<F, I>, TMeasuring>(domain.Partners.Pairs, new(knots, firstKnots), ref totals);
        }
        else
        {
            var bound = neighbours.InWells(index, contacts);
            forces.AddPairs<Well<F, I>, TMeasuring>(bound, new(EpsilonsOf(bound)), ref totals);
        }
        forces.AddPairs<Bond<F, I>, TMeasuring>(domain.Branches, new(fene), ref totals);
        if (stiffness != 0)
            forces.AddAngles<TMeasuring>(domain.AnglesInward, domain.AnglesOutward, stiffness, ref totals);
        // The spare sums may be a larger domain's next.
        new Span<Int4>(listed + (domain.End - domain.Start), I.Count).Clear();
    }

    [MethodImpl(Kernel)]
    private float* EpsilonsOf(PairList bound)
    {
        if (epsilonsCapacity < bound.Count)
        {
            epsilons = arena.Resize(epsilons, 0, epsilonsCapacity = 2 * bound.Count);
            new Span<float>(epsilons, (int)epsilonsCapacity).Fill(energies.Length > 0 ? energies[0] : 0);
        }
        var topology = beads.Topology;
        for (nint n = 0; energies.Length > 1 && n < bound.Count; n++)
            epsilons[n] = energies[topology.PairOf(beads.BeadIn(bound.First[n]), beads.BeadIn(bound.Second[n]))];
        return epsilons;
    }

    [MethodImpl(Inline)]
    private void SumBatch<TMeasuring>(Domain domain, int start, Stage stage, ref ThermoSums totals)
        where TMeasuring : struct, IMeasuring
    {
        batch.Load(beads, domain, start);
        ChainForces<F, I>.SetPairs<TMeasuring>(beads, batch, new(fene), stage, ref totals);
        if (stiffness != 0)
            ChainForces<F, I>.AddAngles<TMeasuring>(beads, batch, stiffness, ref totals);
        ChainForces<F, I>.Sum(batch, listed + (start - domain.Start), ref totals);
    }
}
