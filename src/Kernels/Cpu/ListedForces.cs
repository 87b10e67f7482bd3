using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// Forces between beads named by lists, summed for the beads of one domain. Swapping a pair negates its
/// separation and its rounded force exactly, so neither order nor lane shows in the sums.
/// </summary>
/// <param name="sums">By slot of the domain. See <see cref="Domain.FindSums"/>.</param>
[SkipLocalsInit]
internal readonly unsafe struct ListedForces<F, I>(Beads beads, Domain domain, Int4* sums)
    where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    // This many pairs go through several short loops, whose rounds overlap better than those of one long one.
    private const int Group = 128;

    [MethodImpl(Kernel)]
    public void AddPairs<TPotential, TMeasuring>(PairList pairs, TPotential potential, ref ThermoSums totals)
        where TPotential : struct, IPotential<F> where TMeasuring : struct, IMeasuring
    {
        byte* room = stackalloc byte[Separation<F, I>.BytesFor(Group)];
        var separations = Separation<F, I>.In(room);
        for (nint start = 0; start < pairs.Count; start += Group)
        {
            int count = (int)Math.Min(Group, pairs.Count - start);
            int* first = pairs.First + start, second = pairs.Second + start;
            Separate(first, second, count, separations);
            Push<TPotential, TMeasuring>(potential, start, first, count, separations, ref totals);
            Round(count, separations, ref totals);
            Scatter((Int4*)separations, first, second, count);
        }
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

    [MethodImpl(Kernel)]
    private void Separate(int* first, int* second, int count, Separation<F, I>* separations)
    {
        Int4* positions = beads.Now.Positions;
        F unit = beads.Unit, unitZ = beads.UnitZ;
        for (int* end = first + count; first < end; first += I.Count, second += I.Count, separations++)
            separations->Set(Wide3<F, I>.From(Fixed3<I>.Between(positions, first, second), unit, unitZ));
    }

    /// <summary>Replaces each r² with the push.</summary>
    [MethodImpl(Kernel)]
    private void Push<TPotential, TMeasuring>(
        TPotential potential, nint start, int* first, int count, Separation<F, I>* separations, ref ThermoSums totals)
        where TPotential : struct, IPotential<F> where TMeasuring : struct, IMeasuring
    {
        I left = count;
        for (int n = 0; n < count; n += I.Count, left -= I.Count, separations++)
        {
            I live = I.Less(I.Indices, left);
            if (TPotential.Varies)
                potential.MoveTo(start + n);
            F r2 = separations->Scalar, push = separations->Scalar = potential.Push(r2) & live;
            if (TMeasuring.On)
            {
                // Of two domains that list a pair, that of the first bead counts it.
                I counted = live & domain.Owns(*(I*)(first + n));
                totals.Energy.Add<F, I>(potential.Energy(r2) & counted);
                totals.Virial.Add<F, I>((push * r2) & counted);
            }
        }
    }

    /// <summary>Replaces each separation with its terms.</summary>
    [MethodImpl(Kernel)]
    private static void Round(int count, Separation<F, I>* separations, ref ThermoSums totals)
    {
        I inRange = -1;
        for (int n = 0; n < count; n += I.Count, separations++)
            inRange &= Store(separations->R * separations->Scalar, (Int4*)separations);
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
        uint* firstSum = stackalloc uint[2 * Group], secondSum = firstSum + Group;
        domain.FindSums<I>(first, count, firstSum);
        domain.FindSums<I>(second, count, secondSum);
        Int4* target = sums;
        var opposite = Vector128.Create(-1, -1, -1, 1);
        for (nint n = 0; n < count; n++, terms++)
        {
            var term = *(Vector128<int>*)terms;
            Int4.At(target, secondSum[n]) += term;
            Int4.At(target, firstSum[n]) += term * opposite;
        }
    }
}
