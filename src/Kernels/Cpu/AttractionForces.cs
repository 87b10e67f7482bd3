using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>The forces of a <see cref="RowList"/>, summed as <see cref="ListedForces{F, I}"/> does.</summary>
/// <param name="sums">By slot of the domain. See <see cref="Domain.FindSums"/>.</param>
[SkipLocalsInit]
internal readonly unsafe struct AttractionForces<F, I>(Beads beads, Domain domain, Int4* sums)
    where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private const int Group = 256;

    /// <param name="uniform">λ, where the list has no values.</param>
    [MethodImpl(Kernel)]
    public void Add<TMeasuring>(RowList rows, float uniform, ref ThermoSums totals) where TMeasuring : struct, IMeasuring
    {
        byte* room = stackalloc byte[Separation<F, I>.BytesFor(Group)];
        var separations = Separation<F, I>.In(room);
        for (nint start = 0; start < rows.Count; start += Group)
        {
            nint count = Math.Min(Group, rows.Count - start) / I.Count;
            int* first = rows.First + start / I.Count, second = rows.Second + start;
            Separate(first, second, count, separations);
            Push<TMeasuring>(first, (I*)second, count, rows.Values is null ? null : (F*)(rows.Values + start), uniform,
                separations, ref totals);
            Scatter(first, second, count, separations);
        }
    }

    [MethodImpl(Kernel)]
    private void Separate(int* first, int* second, nint count, Separation<F, I>* separations)
    {
        Int4* positions = beads.Now.Positions;
        F unit = beads.Unit, unitZ = beads.UnitZ;
        for (int* end = first + count; first < end; first++, second += I.Count, separations++)
            separations->Set(
                Wide3<F, I>.From(Fixed3<I>.Between(positions, I.Repeat(positions + (uint)*first), second), unit, unitZ));
    }

    /// <summary>Replaces each r² with the push.</summary>
    [MethodImpl(Kernel)]
    private void Push<TMeasuring>(int* first, I* second, nint count, F* lambdas, F uniform, Separation<F, I>* separations,
        ref ThermoSums totals)
        where TMeasuring : struct, IMeasuring
    {
        I tooClose = 0, gap = beads.Slots;
        for (nint row = 0; row < count; row++, second++, separations++)
        {
            F r2 = separations->Scalar;
            I acts = F.Less(r2, ForceField.AttractionRange * ForceField.AttractionRange) & I.Less(*second, gap);
            var potential = new Attraction<F, I>(lambdas is null ? uniform : lambdas[row]);
            F push = separations->Scalar = potential.Push(r2) & acts;
            tooClose |= acts & F.Less(r2, ForceSums.Closest2);
            // Of two domains that list a pair, that of the first bead counts it.
            if (TMeasuring.On && first[row] >= domain.Start && first[row] < domain.End)
            {
                totals.Energy.Add<F, I>(potential.Energy(r2) & acts);
                totals.Virial.Add<F, I>(push * r2);
            }
        }

        totals.Require(tooClose ^ -1);
    }

    /// <summary>Adds each force to its second bead, and the opposite of their sum to the first.</summary>
    [MethodImpl(Kernel)]
    private void Scatter(int* first, int* second, nint count, Separation<F, I>* separations)
    {
        uint* firstSum = stackalloc uint[2 * Group], secondSum = firstSum + Group;
        domain.FindSums<I>(first, count, firstSum);
        domain.FindSums<I>(second, count * I.Count, secondSum);
        Int4* target = sums;
        var opposite = Vector128.Create(-1, -1, -1, 1);
        for (nint row = 0; row < count; row++, separations++, secondSum += I.Count)
        {
            // Only a core can be strong, and there r < 1, so the push bounds the force's size.
            F push = separations->Scalar;
            var sum = (separations->R * (push * ForceSums.Scale)).Round().AddTo(target, secondSum, F.Round(F.Abs(push)));
            Int4.At(target, firstSum[row]) += sum * opposite;
        }
    }
}
