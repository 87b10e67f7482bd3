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

    public bool HasFriction => factors.Spread != 0;

    /// <summary>Moves a batch into the next buffer.</summary>
    [MethodImpl(Inline)]
    public Alarms Step(Beads beads, in Batch<I> batch) =>
        (HasFriction ? Move<WithFriction>(beads, batch) : Move<WithoutFriction>(beads, batch)) | Store(beads, batch);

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

    /// <summary>Writes the next velocities, and moves the batch's own positions.</summary>
    [MethodImpl(Kernel)]
    private Alarms Move<TFriction>(Beads beads, in Batch<I> batch) where TFriction : struct, ISwitch
    {
        F loss = factors.Loss, spread = factors.Spread, kick = factors.Kick, halfDrift = factors.HalfDrift;
        F longest2 = factors.Longest2, perAspect = 1 / beads.Aspect;
        Axes<float> now = beads.Now.Velocities.From(batch.Start), next = beads.Next.Velocities.From(batch.Start);
        ShortAxes positions = batch.Positions, forces = batch.Forces, noise = batch.Noise;
        int* tags = batch.Tags;
        I slow = -1;
        for (nint i = 0, count = batch.Count; i < count; i += I.Count)
        {
            Wide3<F, I> kicked = Wide3<F, I>.Load(now, i) + Wide3<F, I>.From(Fixed3<I>.Load(forces, i)) * kick, velocity = kicked;
            if (TFriction.On)
            {
                // Empty slots get no force and no noise, so they never move.
                I live = I.Less(0, *(I*)(tags + i) & Tag.Kinds);
                velocity += kicked * loss + Wide3<F, I>.From(Fixed3<I>.Load(noise, i)) * (spread & live);
            }
            velocity.Store(next, i);
            var move = (kicked + velocity) * halfDrift;
            I inRange = F.Less(move.Square(), longest2);
            (Fixed3<I>.Load(positions, i) + (move.Stretched(perAspect) & inRange).Round()).Store(positions, i);
            slow &= inRange;
        }
        return I.Bits(slow ^ -1) != 0 ? Alarms.TooFast : Alarms.None;
    }

    /// <summary>Writes the next positions.</summary>
    [MethodImpl(Kernel)]
    private Alarms Store(Beads beads, in Batch<I> batch)
    {
        var (positions, anchors) = (batch.Positions, beads.PrunedAt.From(batch.Start));
        Int4* next = beads.Next.Positions + batch.Start;
        int* tags = batch.Tags;
        F aspect = beads.Aspect, furthest2 = 0f;
        for (nint i = 0, count = batch.Count; i < count; i += I.Count, next += I.Count)
        {
            var position = Fixed3<I>.Load(positions, i);
            position.Store(next, *(I*)(tags + i));
            furthest2 = F.Max(furthest2, Wide3<F, I>.From(position - Fixed3<I>.Load(anchors, i)).Stretched(aspect).Square());
        }
        return I.Bits(F.Less(factors.MaxDisplacement2, furthest2)) != 0 ? Alarms.Strayed : Alarms.None;
    }

    private readonly struct WithFriction : ISwitch
    {
        public static bool On => true;
    }

    private readonly struct WithoutFriction : ISwitch
    {
        public static bool On => false;
    }
}
