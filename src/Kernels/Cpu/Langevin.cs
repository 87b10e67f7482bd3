using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// BAOAB with the two half kicks joined: kick, half a drift, thermostat, half a drift. The velocity kept is then the one of
/// the half step, whose temperature is exact for a harmonic bond; the whole step's is low by (ω Δt / 2)².
/// </summary>
[SkipLocalsInit]
internal static unsafe class Langevin<F, I> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    // Noise is drawn a block ahead, into the first-level cache: the hash is one long chain that would stall the rest.
    private const int Block = 256;

    /// <summary>Moves the beads. Tells whether one went too far in this step, and whether one is off its leash.</summary>
    [MethodImpl(Kernel)]
    public static (bool TooFast, bool Strayed) Step(
        Beads beads, Stage stage, ulong seed, long step, Axes<int> anchors, float leash)
    {
        int* buffer = stackalloc int[3 * Block + 16];
        buffer = (int*)(((nint)buffer + 63) & ~63);
        var draws = new Axes<int>(buffer, buffer + Block, buffer + 2 * Block);
        var (positions, velocities, forces) = (beads.Positions, beads.Velocities, beads.Forces);

        // The loss is kept apart from 1 so that a small friction survives single precision.
        double kept = Math.Exp(-stage.Friction * stage.TimeStep);
        float loss = (float)(kept - 1), spread = (float)(Math.Sqrt(3 * (1 - kept * kept)) / Noise<I>.Bound);
        float kick = (float)(stage.TimeStep / ForceSums.Scale), halfDrift = (float)(stage.TimeStep / 2 / beads.Unit);
        float longest2 = beads.SquareInUnits(ForceField.LongestStep), leash2 = beads.SquareInUnits(leash);
        bool tooFast = false, strayed = false;
        for (int start = 0; start < beads.Count; start += Block)
        {
            int count = Math.Min(Block, beads.Count - start);
            Noise<I>.Fill(seed, step, start, count, draws);
            I slow = -1, far = 0;
            for (nint n = 0, i = start; n < count; n += I.Count, i += I.Count)
            {
                // Lanes past the last bead get no force and no noise, so they never move.
                I live = I.Less(I.Indices, count - (int)n);
                var kicked = Wide3<F, I>.Load(velocities, i) + Wide3<F, I>.From(Fixed3<I>.Load(forces, i)) * kick;
                var velocity = kicked + (kicked * loss + Wide3<F, I>.From(Fixed3<I>.Load(draws, n)) * ((F)spread & live));
                var move = (kicked + velocity) * halfDrift;
                I inRange = F.Less(move.Square(), longest2);
                var position = Fixed3<I>.Load(positions, i) + (move * ((F)1f & inRange)).Round();
                velocity.Store(velocities, i);
                position.Store(positions, i);
                position.Store(beads.Sites + i, 0);
                slow &= inRange;
                far |= F.Less(leash2, Wide3<F, I>.From(position - Fixed3<I>.Load(anchors, i)).Square());
            }
            tooFast |= I.Bits(slow ^ -1) != 0;
            strayed |= I.Bits(far) != 0;
        }
        return (tooFast, strayed);
    }

    /// <summary>Σ v², as the mean of the half steps before and after, which centres it on the positions.</summary>
    [MethodImpl(Kernel)]
    public static double SumOfSquareSpeeds(Beads beads, Stage stage)
    {
        ExactSum sum = default;
        F kick = (float)(stage.TimeStep / ForceSums.Scale);
        for (nint i = 0; i < beads.Count; i += I.Count)
        {
            var before = Wide3<F, I>.Load(beads.Velocities, i);
            var after = before + Wide3<F, I>.From(Fixed3<I>.Load(beads.Forces, i)) * kick;
            sum.Add<F, I>(0.5f * (before.Square() + after.Square()));
        }
        return sum.Value;
    }
}
