using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// Forces among beads i, i + 1 and i + 2, which are most of all forces. They need no gather and no scatter: partners and
/// reactions are shifted loads, so each bead's total is written once.
/// </summary>
internal static unsafe class ChainForces<F, I> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private const float TermLimit2 = ForceSums.TermLimit * ForceSums.TermLimit;

    /// <summary>Sets the terms of bonds and repulsions along the chains.</summary>
    [MethodImpl(Inline)]
    public static void SetPairs<TMeasuring>(Beads beads, in Batch<I> batch, Spring<F, I> spring, Stage stage,
        ref ThermoSums totals)
        where TMeasuring : struct, IMeasuring
    {
        Separate(beads, batch, batch.OnNext, gap: 1);
        PushNext<TMeasuring>(beads, batch, spring, stage, ref totals);
        Round(batch, batch.OnNext);
        Separate(beads, batch, batch.OnSecond, gap: 2);
        PushSecond<TMeasuring>(beads, batch, stage, ref totals);
        Round(batch, batch.OnSecond);
    }

    /// <summary>
    /// An angle's three forces sum to zero, so they can be written as terms between its first bead and the others.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void AddAngles<TMeasuring>(Beads beads, in Batch<I> batch, float stiffness, ref ThermoSums totals)
        where TMeasuring : struct, IMeasuring
    {
        var (positions, onNext, onSecond) = (batch.Positions, batch.OnNext, batch.OnSecond);
        int* labels = beads.Labels + batch.Start;
        F unit = beads.Unit, unitZ = beads.UnitZ;
        I inRange = -1;
        for (nint i = 0, count = batch.Count; i < count; i += I.Count)
        {
            var middle = Fixed3<I>.Load(positions, i, 1);
            var bend = new Bend<F, I>(
                Wide3<F, I>.From(middle - Fixed3<I>.Load(positions, i), unit, unitZ),
                Wide3<F, I>.From(Fixed3<I>.Load(positions, i, 2) - middle, unit, unitZ),
                stiffness,
                I.Less(0, *(I*)(labels + i) & Links.BendsNextTwo));
            inRange &= F.Less(bend.OnFirst.Square() + bend.OnLast.Square(), TermLimit2);

            Fixed3<I> onFirst = (bend.OnFirst * ForceSums.Scale).Round(), onLast = (bend.OnLast * ForceSums.Scale).Round();
            (Fixed3<I>.Load(onNext, i) - onFirst - onLast).Store(onNext, i);
            (Fixed3<I>.Load(onSecond, i) + onLast).Store(onSecond, i);
            if (TMeasuring.On)
                totals.Energy.Add<F, I>(bend.Energy);
        }
        totals.Require(inRange);
    }

    /// <summary>
    /// Sets the forces to the sums of the terms and of the forces from lists, which are cleared for the next domain.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void Sum(in Batch<I> batch, Int4* listed, ref ThermoSums totals)
    {
        var (onNext, onSecond, forces) = (batch.OnNext, batch.OnSecond, batch.Forces);
        I sizes = 0;
        for (nint i = 0, count = batch.Count; i < count; i += I.Count, listed += I.Count)
        {
            (Fixed3<I>.Load(listed, out I size) + Fixed3<I>.Load(onNext, i, -1) - Fixed3<I>.Load(onNext, i)
                + Fixed3<I>.Load(onSecond, i, -2) - Fixed3<I>.Load(onSecond, i)).Store(forces, i);
            ((I*)listed)[0] = ((I*)listed)[1] = ((I*)listed)[2] = ((I*)listed)[3] = 0;
            sizes |= size;
        }
        totals.Require(I.Less(sizes >>> int.Log2(ForceSums.ListedLimit), 1));
    }

    /// <summary>Puts the separations where their terms will be, and their squares in the scalars.</summary>
    [MethodImpl(Kernel)]
    private static void Separate(Beads beads, in Batch<I> batch, ShortAxes terms, int gap)
    {
        ShortAxes positions = batch.Positions, ahead = new(positions.X + gap);
        float* squares = batch.Scalars;
        F unit = beads.Unit, unitZ = beads.UnitZ;
        for (nint i = 0, count = batch.Count; i < count; i += I.Count)
        {
            var r = Wide3<F, I>.From(Fixed3<I>.Load(ahead, i) - Fixed3<I>.Load(positions, i), unit, unitZ);
            r.Store(terms, i);
            *(F*)(squares + i) = r.Square();
        }
    }

    /// <summary>Replaces each r² with the push.</summary>
    [MethodImpl(Kernel)]
    private static void PushNext<TMeasuring>(
        Beads beads, in Batch<I> batch, Spring<F, I> spring, Stage stage, ref ThermoSums totals)
        where TMeasuring : struct, IMeasuring
    {
        int* labels = beads.Labels + batch.Start;
        float* scalars = batch.Scalars;
        F core2 = (float)(stage.SoftCore * stage.SoftCore);
        I repelsNext = Links.RepelsNext(stage.WellsOn), inRange = -1;
        Axes<float> now = beads.Now.Velocities.From(batch.Start), next = beads.Next.Velocities.From(batch.Start);
        bool prefetch = beads.OutgrowCache;
        for (nint i = 0, count = batch.Count; i < count; i += I.Count)
        {
            if (prefetch)
                Batch<I>.Prefetch(now, next, i);
            I flags = *(I*)(labels + i), bonded = I.Less(0, flags & Links.BondsNext), repels = I.Less(0, flags & repelsNext);
            F r2 = *(F*)(scalars + i);

            // A bond's own repulsion is never softened.
            var repulsion = new Repulsion<F, I>(core2 & (bonded ^ -1));
            F push = *(F*)(scalars + i) = (spring.Push(r2) & bonded) + (repulsion.Push(r2) & repels);
            inRange &= F.Less(push * push * r2, TermLimit2);
            if (TMeasuring.On)
            {
                *(F*)(batch.Energies + i) = (spring.Energy(r2) & bonded) + (repulsion.Energy(r2) & repels);
                *(F*)(batch.Virials + i) = push * r2;
            }
        }
        totals.Require(inRange);
    }

    [MethodImpl(Kernel)]
    private static void PushSecond<TMeasuring>(Beads beads, in Batch<I> batch, Stage stage, ref ThermoSums totals)
        where TMeasuring : struct, IMeasuring
    {
        int* labels = beads.Labels + batch.Start;
        float* scalars = batch.Scalars;
        var repulsion = new Repulsion<F, I>((float)(stage.SoftCore * stage.SoftCore));
        I repelsSecond = Links.RepelsSecond(stage.WellsOn), inRange = -1;
        var anchors = beads.PrunedAt.From(batch.Start);
        Int4* next = beads.Next.Positions + batch.Start;
        bool prefetch = beads.OutgrowCache;
        for (nint i = 0, count = batch.Count; i < count; i += I.Count)
        {
            if (prefetch)
                Batch<I>.Prefetch(anchors, next, i);
            I repels = I.Less(0, *(I*)(labels + i) & repelsSecond);
            F r2 = *(F*)(scalars + i), push = *(F*)(scalars + i) = repulsion.Push(r2) & repels;
            inRange &= F.Less(push * push * r2, TermLimit2);
            if (TMeasuring.On)
            {
                totals.Energy.Add<F, I>(*(F*)(batch.Energies + i) + (repulsion.Energy(r2) & repels));
                totals.Virial.Add<F, I>(*(F*)(batch.Virials + i) + push * r2);
            }
        }
        totals.Require(inRange);
    }

    /// <summary>Replaces each separation with its term.</summary>
    [MethodImpl(Kernel)]
    private static void Round(in Batch<I> batch, ShortAxes terms)
    {
        float* pushes = batch.Scalars;
        for (nint i = 0, count = batch.Count; i < count; i += I.Count)
            (Wide3<F, I>.Load(terms, i) * (*(F*)(pushes + i) * ForceSums.Scale)).Round().Store(terms, i);
    }
}
