using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>Whether a kernel also sums energy and virial.</summary>
internal interface IMeasuring : ISwitch;

internal readonly struct ForcesOnly : IMeasuring
{
    public static bool On => false;
}

internal readonly struct WithEnergies : IMeasuring
{
    public static bool On => true;
}

/// <summary>A sum in fixed point, so that it does not depend on the order or the grouping of its terms.</summary>
internal struct ExactSum
{
    private const float Fraction = 1 << 22;
    private long wholes, fractions;

    public readonly double Value => wholes + fractions / (double)Fraction;

    public static ExactSum operator +(ExactSum a, ExactSum b) =>
        new() { wholes = a.wholes + b.wholes, fractions = a.fractions + b.fractions };

    [MethodImpl(Kernel)]
    public void Add<F, I>(F terms) where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
    {
        I whole = F.Round(terms);
        wholes += I.Sum(whole);
        fractions += I.Sum(F.Round((terms - F.From(whole)) * Fraction));
    }
}

[Flags]
internal enum Alarms
{
    None = 0,

    /// <summary>A force is beyond the limits of <see cref="ForceSums"/>.</summary>
    OutOfRange = 1,

    /// <summary>A bead would have moved by more than <see cref="Model.Chains.ForceField.LongestStep"/>.</summary>
    TooFast = 2,

    /// <summary>A bead is too far from its anchor, so the narrow lists are stale.</summary>
    Strayed = 4,
}

/// <summary>What one evaluation of the forces finds besides them.</summary>
internal struct ThermoSums
{
    public ExactSum Energy;

    /// <summary>Σ r · f over pairs. Angles add nothing, since scaling the box leaves them alone.</summary>
    public ExactSum Virial;

    /// <summary>Σ v².</summary>
    public ExactSum SquareSpeeds;

    public Alarms Alarms;

    public static ThermoSums operator +(ThermoSums a, ThermoSums b) => new()
    {
        Energy = a.Energy + b.Energy,
        Virial = a.Virial + b.Virial,
        SquareSpeeds = a.SquareSpeeds + b.SquareSpeeds,
        Alarms = a.Alarms | b.Alarms,
    };

    [MethodImpl(Inline)]
    public void Require<I>(I inRange) where I : unmanaged, IInts<I> =>
        Alarms |= I.Bits(inRange ^ -1) != 0 ? Alarms.OutOfRange : Alarms.None;
}
