using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// Forces between beads named by lists, summed for the beads of one domain. Swapping a pair negates its
/// separation and its rounded force exactly, so neither order nor lane shows in the sums.
/// </summary>
/// <param name="sums">By slot of the domain. The one before the first takes what falls on other domains.</param>
[SkipLocalsInit]
internal readonly unsafe struct ListedForces<F, I>(Beads beads, Domain domain, Int4* sums)
    where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    // Forces are found for this many pairs and then scattered, since two short loops overlap better than one long one.
    private const int Group = 128;

    [MethodImpl(Kernel)]
    public void AddPairs<TPotential, TMeasuring>(PairList pairs, TPotential potential, ref ThermoSums totals)
        where TPotential : struct, IPotential<F> where TMeasuring : struct, IMeasuring
    {
        Int4* terms = stackalloc Int4[Group], positions = beads.Now.Positions;
        F unit = beads.Unit, unitZ = beads.UnitZ;
        I inRange = -1;
        for (nint start = 0; start < pairs.Count; start += Group)
        {
            int count = (int)Math.Min(Group, pairs.Count - start);
            int* first = pairs.First + start, second = pairs.Second + start;
            for (int n = 0; n < count; n += I.Count)
            {
                I live = I.Less(I.Indices, count - n);
                if (TPotential.Varies)
                    potential.MoveTo(start + n);
                var r = Wide3<F, I>.From(Fixed3<I>.Between(positions, first + n, second + n), unit, unitZ);
                F r2 = r.Square(), push = potential.Push(r2) & live;
                inRange &= Store(r * push, terms + n);
                if (TMeasuring.On)
                {
                    // Of two domains that list a pair, that of the first bead counts it.
                    I counted = live & domain.Owns(*(I*)(first + n));
                    totals.Energy.Add<F, I>(potential.Energy(r2) & counted);
                    totals.Virial.Add<F, I>((push * r2) & counted);
                }
            }
            Scatter(terms, first, second, count);
        }
        totals.Require(inRange);
    }

    /// <param name="inner">From each angle's middle bead to its first.</param>
    /// <param name="outer">From the same middle beads to the last.</param>
    [MethodImpl(Kernel)]
    public void AddAngles<TMeasuring>(PairList inner, PairList outer, float stiffness, ref ThermoSums totals)
        where TMeasuring : struct, IMeasuring
    {
        Int4* terms = stackalloc Int4[2 * I.Count];
        F unit = beads.Unit, unitZ = beads.UnitZ;
        I inRange = -1;
        for (nint n = 0; n < inner.Count; n += I.Count)
        {
            int lanes = (int)Math.Min(I.Count, inner.Count - n);
            int* first = inner.Second + n, middle = inner.First + n, last = outer.Second + n;
            var bend = new Bend<F, I>(
                Wide3<F, I>.From(Fixed3<I>.Between(beads.Now.Positions, first, middle), unit, unitZ),
                Wide3<F, I>.From(Fixed3<I>.Between(beads.Now.Positions, middle, last), unit, unitZ),
                stiffness,
                I.Less(I.Indices, lanes));
            inRange &= Store(bend.OnFirst, terms) & Store(bend.OnLast, terms + I.Count);
            if (TMeasuring.On)
                totals.Energy.Add<F, I>(bend.Energy);
            Scatter(terms, middle, first, lanes);
            Scatter(terms + I.Count, middle, last, lanes);
        }
        totals.Require(inRange);
    }

    /// <summary>Rounds forces to terms, with their sizes in W. Gives the lanes that were in range.</summary>
    [MethodImpl(Inline)]
    private static I Store(in Wide3<F, I> force, Int4* terms)
    {
        F size = F.Sqrt(force.Square());
        (force * ForceSums.Scale).Round().Store(terms, F.Round(size) + 1);
        return F.Less(size, ForceSums.TermLimit);
    }

    /// <summary>Adds each term to its second bead, and its opposite to the first.</summary>
    [MethodImpl(Kernel)]
    private void Scatter(Int4* terms, int* first, int* second, nint count)
    {
        int* firstSum = stackalloc int[2 * Group], secondSum = firstSum + Group;
        for (nint n = 0; n < count; n += I.Count)
        {
            *(I*)(firstSum + n) = SumOf(*(I*)(first + n));
            *(I*)(secondSum + n) = SumOf(*(I*)(second + n));
        }
        var target = (Vector128<int>*)sums;
        var opposite = Vector128.Create(-1, -1, -1, 1);
        for (nint n = 0; n < count; n++)
        {
            var term = *(Vector128<int>*)(terms + n);
            target[secondSum[n]] += term;
            target[firstSum[n]] += term * opposite;
        }
    }

    [MethodImpl(Inline)]
    private I SumOf(I slots) => (slots - domain.Start) | (domain.Owns(slots) ^ -1);
}
