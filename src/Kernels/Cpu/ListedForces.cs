using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// Forces between beads named by lists, summed into <see cref="Beads.ListedForces"/>. Swapping a pair negates its
/// separation and its rounded force exactly, so neither order nor lane shows in the sums.
/// </summary>
[SkipLocalsInit]
internal static unsafe class ListedForces<F, I> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    [MethodImpl(Kernel)]
    public static void AddPairs<TPotential, TMeasuring>(Beads beads, PairList pairs, TPotential potential, ref Tally tally)
        where TPotential : struct, IPotential<F> where TMeasuring : struct, IMeasuring
    {
        Site* scratch = stackalloc Site[I.Count];
        F unit = beads.Unit;
        I inRange = -1;
        for (nint n = 0; n < pairs.Count; n += I.Count)
        {
            int lanes = (int)Math.Min(I.Count, pairs.Count - n);
            I live = I.Less(I.Indices, lanes);
            var r = Wide3<F, I>.From(Fixed3<I>.Between(beads.Sites, pairs.First + n, pairs.Second + n)) * unit;
            F r2 = r.Square(), push = potential.Push(r2) & live;
            inRange &= Apply(r * push, beads.ListedForces, pairs.First + n, pairs.Second + n, lanes, scratch);
            if (TMeasuring.On)
            {
                tally.Energy.Add<F, I>(potential.Energy(r2) & live);
                tally.Virial.Add<F, I>(push * r2);
            }
        }
        tally.OutOfRange |= I.Bits(inRange ^ -1) != 0;
    }

    /// <param name="inner">From each angle's middle bead to its first.</param>
    /// <param name="outer">From the same middle beads to the last.</param>
    [MethodImpl(Kernel)]
    public static void AddAngles<TMeasuring>(Beads beads, PairList inner, PairList outer, float stiffness, ref Tally tally)
        where TMeasuring : struct, IMeasuring
    {
        Site* scratch = stackalloc Site[I.Count];
        F unit = beads.Unit;
        I inRange = -1;
        for (nint n = 0; n < inner.Count; n += I.Count)
        {
            int lanes = (int)Math.Min(I.Count, inner.Count - n);
            int* first = inner.Second + n, middle = inner.First + n, last = outer.Second + n;
            var bend = new Bend<F, I>(
                Wide3<F, I>.From(Fixed3<I>.Between(beads.Sites, first, middle)) * unit,
                Wide3<F, I>.From(Fixed3<I>.Between(beads.Sites, middle, last)) * unit,
                stiffness,
                I.Less(I.Indices, lanes));
            inRange &= Apply(bend.OnFirst, beads.ListedForces, middle, first, lanes, scratch);
            inRange &= Apply(bend.OnLast, beads.ListedForces, middle, last, lanes, scratch);
            if (TMeasuring.On)
                tally.Energy.Add<F, I>(bend.Energy);
        }
        tally.OutOfRange |= I.Bits(inRange ^ -1) != 0;
    }

    /// <summary>Adds the force to each second bead and its opposite to the first. Gives the lanes that were in range.</summary>
    [MethodImpl(Inline)]
    private static I Apply(in Wide3<F, I> force, Site* sums, int* first, int* second, int lanes, Site* scratch)
    {
        F size = F.Sqrt(force.Square());
        (force * ForceSums.Scale).Round().Store(scratch, F.Round(size) + 1);
        var opposite = Vector128.Create(-1, -1, -1, 1);
        for (nint lane = 0; lane < lanes; lane++)
        {
            var term = *(Vector128<int>*)(scratch + lane);
            *(Vector128<int>*)(sums + (uint)second[lane]) += term;
            *(Vector128<int>*)(sums + (uint)first[lane]) += term * opposite;
        }
        return F.Less(size, ForceSums.TermLimit);
    }
}
