using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// The forces of a <see cref="RowList"/>, summed as <see cref="ListedForces{F, I}"/> does. A group of rows goes through three
/// short
/// loops, since the processor cannot overlap the rounds of one long one.
/// </summary>
/// <param name="sums">By slot of the domain. The vector before the first takes what falls on other domains.</param>
[SkipLocalsInit]
internal readonly unsafe struct AttractionForces<F, I>(Beads beads, Domain domain, Int4* sums)
    where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private const int Group = 256;

    /// <param name="uniform">λ, where the list has no values.</param>
    [MethodImpl(Kernel)]
    public void Add<TMeasuring>(RowList rows, float uniform, ref ThermoSums totals) where TMeasuring : struct, IMeasuring
    {
        byte* room = stackalloc byte[(4 * Group + 16) * sizeof(float)];
        var separations = (Separation*)(((nuint)room + 63) & ~(nuint)63);
        for (nint start = 0; start < rows.Count; start += Group)
        {
            nint count = Math.Min(Group, rows.Count - start) / I.Count;
            int* first = rows.First + start / I.Count, second = rows.Second + start;
            Separate(first, second, count, separations);
            Push<TMeasuring>(first, (I*)second, count, rows.Values is null ? null : (F*)(rows.Values + start), uniform,
                separations, ref totals);
            Scatter(first, (I*)second, count, separations);
        }
    }

    [MethodImpl(Kernel)]
    private void Separate(int* first, int* second, nint count, Separation* separations)
    {
        Int4* positions = beads.Now.Positions;
        F unit = beads.Unit, unitZ = beads.UnitZ;
        for (nint row = 0; row < count; row++, second += I.Count, separations++)
        {
            var r = Wide3<F, I>.From(Fixed3<I>.Between(positions, I.Repeat(positions + (uint)first[row]), second), unit, unitZ);
            separations->R = r;
            separations->Scalar = r.Square();
        }
    }

    /// <summary>Replaces each r² with the push.</summary>
    [MethodImpl(Kernel)]
    private void Push<TMeasuring>(int* first, I* second, nint count, F* lambdas, F uniform, Separation* separations,
        ref ThermoSums totals)
        where TMeasuring : struct, IMeasuring
    {
        I tooClose = 0;
        for (nint row = 0; row < count; row++, separations++)
        {
            F r2 = separations->Scalar;
            I acts = F.Less(r2, ForceField.AttractionRange * ForceField.AttractionRange) & I.Less(0, second[row] ^ first[row]);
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
    private void Scatter(int* first, I* second, nint count, Separation* separations)
    {
        int* places = stackalloc int[Group];
        var (start, slots) = (domain.Start, domain.End - domain.Start);
        // Each lane has a spare sum of its own, so that no addition waits for the one before.
        I spare = I.Indices ^ -1, from = start, end = slots;
        for (nint row = 0; row < count; row++)
        {
            I place = second[row] - from, counts = I.Less(-1, place) & I.Less(place, end) & I.Less(0, second[row] ^ first[row]);
            ((I*)places)[row] = spare ^ ((place ^ spare) & counts);
        }

        Int4* target = sums;
        for (nint row = 0; row < count; row++, separations++, places += I.Count)
        {
            // Only a core can be strong, and there r < 1, so the push bounds the force's size.
            F push = separations->Scalar;
            var sum = (separations->R * (push * ForceSums.Scale)).Round().AddTo(target, places, F.Round(F.Abs(push)));
            int own = first[row] - start;
            ((Vector128<int>*)target)[(uint)own < (uint)slots ? own : -1] += sum * Vector128.Create(-1, -1, -1, 1);
        }
    }

    private struct Separation
    {
        public Wide3<F, I> R;

        /// <summary>r², and later the push.</summary>
        public F Scalar;
    }
}
