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
internal readonly unsafe struct ListedForces<F, I>(Beads beads, Domain domain, Site* sums)
    where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    [MethodImpl(Kernel)]
    public void AddPairs<TPotential, TMeasuring>(PairList pairs, TPotential potential, ref Tally tally)
        where TPotential : struct, IPotential<F> where TMeasuring : struct, IMeasuring
    {
        Site* scratch = stackalloc Site[2 * I.Count];
        F unit = beads.Unit;
        I inRange = -1;
        for (nint n = 0; n < pairs.Count; n += I.Count)
        {
            int lanes = (int)Math.Min(I.Count, pairs.Count - n);
            I live = I.Less(I.Indices, lanes);
            var r = Wide3<F, I>.From(Fixed3<I>.Between(beads.Now.Sites, pairs.First + n, pairs.Second + n)) * unit;
            F r2 = r.Square(), push = potential.Push(r2) & live;
            inRange &= Apply(r * push, pairs.First + n, pairs.Second + n, lanes, scratch);
            if (TMeasuring.On)
            {
                // Of two domains that list a pair, that of the first bead counts it.
                I counted = live & domain.Owns(*(I*)(pairs.First + n));
                tally.Energy.Add<F, I>(potential.Energy(r2) & counted);
                tally.Virial.Add<F, I>((push * r2) & counted);
            }
        }
        tally.Require(inRange);
    }

    /// <param name="inner">From each angle's middle bead to its first.</param>
    /// <param name="outer">From the same middle beads to the last.</param>
    [MethodImpl(Kernel)]
    public void AddAngles<TMeasuring>(PairList inner, PairList outer, float stiffness, ref Tally tally)
        where TMeasuring : struct, IMeasuring
    {
        Site* scratch = stackalloc Site[2 * I.Count];
        F unit = beads.Unit;
        I inRange = -1;
        for (nint n = 0; n < inner.Count; n += I.Count)
        {
            int lanes = (int)Math.Min(I.Count, inner.Count - n);
            int* first = inner.Second + n, middle = inner.First + n, last = outer.Second + n;
            var bend = new Bend<F, I>(
                Wide3<F, I>.From(Fixed3<I>.Between(beads.Now.Sites, first, middle)) * unit,
                Wide3<F, I>.From(Fixed3<I>.Between(beads.Now.Sites, middle, last)) * unit,
                stiffness,
                I.Less(I.Indices, lanes));
            inRange &= Apply(bend.OnFirst, middle, first, lanes, scratch);
            inRange &= Apply(bend.OnLast, middle, last, lanes, scratch);
            if (TMeasuring.On)
                tally.Energy.Add<F, I>(bend.Energy);
        }
        tally.Require(inRange);
    }

    /// <summary>Adds the force to each second bead and its opposite to the first. Gives the lanes that were in range.</summary>
    [MethodImpl(Inline)]
    private I Apply(in Wide3<F, I> force, int* first, int* second, int lanes, Site* scratch)
    {
        F size = F.Sqrt(force.Square());
        (force * ForceSums.Scale).Round().Store(scratch, F.Round(size) + 1);
        int* firstSum = (int*)(scratch + I.Count), secondSum = firstSum + I.Count;
        *(I*)firstSum = SumOf(*(I*)first);
        *(I*)secondSum = SumOf(*(I*)second);
        Site* target = sums;
        var opposite = Vector128.Create(-1, -1, -1, 1);
        for (nint lane = 0; lane < lanes; lane++)
        {
            var term = *(Vector128<int>*)(scratch + lane);
            *(Vector128<int>*)(target + secondSum[lane]) += term;
            *(Vector128<int>*)(target + firstSum[lane]) += term * opposite;
        }
        return F.Less(size, ForceSums.TermLimit);
    }

    [MethodImpl(Inline)]
    private I SumOf(I slots) => (slots - domain.Start) | (domain.Owns(slots) ^ -1);
}
