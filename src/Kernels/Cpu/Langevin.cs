using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// BAOAB with the two half kicks joined: kick, half a drift, thermostat, half a drift. The velocity kept is then the one of
/// the half step, whose temperature is exact for a harmonic bond; the whole step's is low by (ω Δt / 2)².
/// </summary>
internal readonly unsafe struct Langevin<F, I> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private readonly (float Loss, float Spread, float Kick, float HalfDrift, float Longest2, float MaxDisplacement2) factors;

    public Langevin(Beads beads, Stage stage, float maxDisplacement)
    {
        // The loss is kept apart from 1 so that a small friction survives single precision.
        double kept = Math.Exp(-stage.Friction * stage.TimeStep);
        factors = (
            (float)(kept - 1), (float)(Math.Sqrt(3 * (1 - kept * kept)) / Noise<I>.Bound),
            (float)(stage.TimeStep / ForceSums.Scale), (float)(stage.TimeStep / 2 / beads.Unit),
            beads.SquareInUnits(ForceField.LongestStep), beads.SquareInUnits(maxDisplacement));
    }

    /// <summary>Moves a batch into the next buffer.</summary>
    [MethodImpl(Kernel)]
    public Alarms Step(Beads beads, in Batch<I> batch)
    {
        F loss = factors.Loss, spread = factors.Spread, kick = factors.Kick, halfDrift = factors.HalfDrift;
        F longest2 = factors.Longest2, maxDisplacement2 = factors.MaxDisplacement2;
        F aspect = beads.Aspect, perAspect = 1 / beads.Aspect;
        I slow = -1, far = 0;
        for (nint n = 0, i = batch.Start, count = batch.Count; n < count; n += I.Count, i += I.Count)
        {
            // Empty slots get no force and no noise, so they never move.
            I tag = *(I*)(batch.Tags + n), live = I.Less(0, tag & Tag.Kinds);
            var kicked = Wide3<F, I>.Load(beads.Now.Velocities, i) + Wide3<F, I>.From(Fixed3<I>.Load(batch.Forces, n)) * kick;
            var velocity = kicked + (kicked * loss + Wide3<F, I>.From(Fixed3<I>.Load(batch.Noise, n)) * (spread & live));
            var move = (kicked + velocity) * halfDrift;
            I inRange = F.Less(move.Square(), longest2);
            var position = Fixed3<I>.Load(batch.Positions, n) + (move * ((F)1f & inRange)).Stretched(perAspect).Round();
            velocity.Store(beads.Next.Velocities, i);
            position.Store(beads.Next.Positions + i, tag);
            slow &= inRange;
            var strayed = Wide3<F, I>.From(position - Fixed3<I>.Load(beads.PrunedAt, i)).Stretched(aspect);
            far |= F.Less(maxDisplacement2, strayed.Square());
        }
        return (I.Bits(slow ^ -1) != 0 ? Alarms.TooFast : Alarms.None) | (I.Bits(far) != 0 ? Alarms.Strayed : Alarms.None);
    }

    /// <summary>Adds v², as the mean of the half steps before and after, which centres it on the positions.</summary>
    [MethodImpl(Kernel)]
    public void AddSquareSpeeds(Beads beads, in Batch<I> batch, ref ExactSum sum)
    {
        for (nint n = 0; n < batch.Count; n += I.Count)
        {
            var before = Wide3<F, I>.Load(beads.Now.Velocities, batch.Start + n);
            var after = before + Wide3<F, I>.From(Fixed3<I>.Load(batch.Forces, n)) * factors.Kick;
            sum.Add<F, I>(0.5f * (before.Square() + after.Square()));
        }
    }
}
