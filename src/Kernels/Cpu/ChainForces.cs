using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// Forces among beads i, i + 1 and i + 2, which are most of all forces. They need no gather and no scatter: partners are
/// shifted loads, and reactions are shifted in registers, so each bead's total is written once.
/// </summary>
internal static unsafe class ChainForces<F, I> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private const float TermLimit2 = ForceSums.TermLimit * ForceSums.TermLimit;

    /// <summary>Sets the forces to those of bonds and repulsions along the chains, plus those from lists.</summary>
    /// <param name="sums">The forces from lists, which are cleared for the next domain.</param>
    [MethodImpl(Kernel)]
    public static void SetPairs<TMeasuring>(
        Beads beads, in Batch<I> batch, Int4* sums, Spring<F, I> spring, Stage stage, ref ThermoSums totals)
        where TMeasuring : struct, IMeasuring
    {
        var (positions, forces) = (batch.Positions, batch.Forces);
        int* labels = beads.Labels + batch.Start;
        F unit = beads.Unit, unitZ = beads.UnitZ, core2 = (float)(stage.SoftCore * stage.SoftCore);
        I repelsNext = Links.RepelsNext(stage.WellsOn), repelsSecond = Links.RepelsSecond(stage.WellsOn), inRange = -1;
        I sizes = 0;
        Fixed3<I> onSecondBefore = batch.Carried[0], passedBefore = batch.Carried[1];
        for (nint i = 0, count = batch.Count; i < count; i += I.Count)
        {
            Batch<I>.Prefetch(beads, batch.Start + i);
            I flags = *(I*)(labels + i);
            I bonded = I.Less(0, flags & Links.BondsNext), next = I.Less(0, flags & repelsNext);
            I second = I.Less(0, flags & repelsSecond);
            var here = Fixed3<I>.Load(positions, i);
            var a = Wide3<F, I>.From(Fixed3<I>.Load(positions, i + 1) - here, unit, unitZ);
            var b = Wide3<F, I>.From(Fixed3<I>.Load(positions, i + 2) - here, unit, unitZ);
            F a2 = a.Square(), b2 = b.Square();

            // A bond's own repulsion is never softened.
            Repulsion<F, I> nextRepulsion = new(core2 & (bonded ^ -1)), secondRepulsion = new(core2);
            F pushA = (spring.Push(a2) & bonded) + (nextRepulsion.Push(a2) & next), pushB = secondRepulsion.Push(b2) & second;
            inRange &= F.Less(pushA * pushA * a2, TermLimit2) & F.Less(pushB * pushB * b2, TermLimit2);

            Fixed3<I> onNext = (a * (pushA * ForceSums.Scale)).Round(), onSecond = (b * (pushB * ForceSums.Scale)).Round();
            var passed = onNext + Fixed3<I>.ShiftIn(onSecondBefore, onSecond);
            I* listed = (I*)(sums + i);
            (Fixed3<I>.Load(sums + i, out I size) + Fixed3<I>.ShiftIn(passedBefore, passed) - onNext - onSecond).Store(forces, i);
            listed[0] = listed[1] = listed[2] = listed[3] = 0;
            sizes |= size;
            onSecondBefore = onSecond;
            passedBefore = passed;
            if (TMeasuring.On)
            {
                totals.Energy.Add<F, I>(
                    (spring.Energy(a2) & bonded) + (nextRepulsion.Energy(a2) & next) + (secondRepulsion.Energy(b2) & second));
                totals.Virial.Add<F, I>(pushA * a2 + pushB * b2);
            }
        }
        batch.Carried[0] = onSecondBefore;
        batch.Carried[1] = passedBefore;
        totals.Require(inRange & I.Less(sizes >>> int.Log2(ForceSums.ListedLimit), 1));
    }

    [MethodImpl(Kernel)]
    public static void AddAngles<TMeasuring>(Beads beads, in Batch<I> batch, float stiffness, ref ThermoSums totals)
        where TMeasuring : struct, IMeasuring
    {
        var (positions, forces) = (batch.Positions, batch.Forces);
        int* labels = beads.Labels + batch.Start;
        F unit = beads.Unit, unitZ = beads.UnitZ;
        I inRange = -1;
        Fixed3<I> onLastBefore = batch.Carried[2], passedBefore = batch.Carried[3];
        for (nint i = 0, count = batch.Count; i < count; i += I.Count)
        {
            var middle = Fixed3<I>.Load(positions, i + 1);
            var bend = new Bend<F, I>(
                Wide3<F, I>.From(middle - Fixed3<I>.Load(positions, i), unit, unitZ),
                Wide3<F, I>.From(Fixed3<I>.Load(positions, i + 2) - middle, unit, unitZ),
                stiffness,
                I.Less(0, *(I*)(labels + i) & Links.BendsNextTwo));
            inRange &= F.Less(bend.OnFirst.Square() + bend.OnLast.Square(), TermLimit2);

            Fixed3<I> onFirst = (bend.OnFirst * ForceSums.Scale).Round(), onLast = (bend.OnLast * ForceSums.Scale).Round();
            var passed = Fixed3<I>.ShiftIn(onLastBefore, onLast) - onFirst - onLast;
            (Fixed3<I>.Load(forces, i) + onFirst + Fixed3<I>.ShiftIn(passedBefore, passed)).Store(forces, i);
            onLastBefore = onLast;
            passedBefore = passed;
            if (TMeasuring.On)
                totals.Energy.Add<F, I>(bend.Energy);
        }
        batch.Carried[2] = onLastBefore;
        batch.Carried[3] = passedBefore;
        totals.Require(inRange);
    }
}
