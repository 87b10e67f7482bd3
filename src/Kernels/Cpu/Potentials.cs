using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;
using static PercolationActors.Model.Chains.ForceField;

namespace PercolationActors.Kernels.Cpu;

/// <summary>A central force, as a function of the distance squared.</summary>
internal interface IPotential<F>
{
    /// <summary>The force over the distance; positive repels.</summary>
    F Push(F r2);

    F Energy(F r2);

    /// <summary>Whether it differs from pair to pair. <see cref="MoveTo"/> then comes before each vector of a list.</summary>
    static virtual bool Varies => false;

    void MoveTo(nint pair)
    {
    }
}

/// <summary>WCA. Inside the soft core the force falls linearly to zero.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Repulsion<F, I>(F core2) : IPotential<F> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    [MethodImpl(Inline)]
    public F Push(F r2)
    {
        F inverse2 = 1f / F.Max(r2, core2), inverse6 = inverse2 * inverse2 * inverse2;
        return ((48f * inverse6 - 24f) * (inverse6 * inverse2)) & F.Less(r2, RepulsionRange * RepulsionRange);
    }

    [MethodImpl(Kernel)]
    public F Energy(F r2)
    {
        F outside = F.Max(r2, core2), root = 2f / (outside * outside * outside) - 1f;
        return (root * root + 0.5f * Push(r2) * (outside - r2)) & F.Less(r2, RepulsionRange * RepulsionRange);
    }
}

/// <summary>WCA + λ (LJ − WCA), with LJ cut and shifted. The core's force is WCA's for every λ.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Attraction<F, I>(F lambda) : IPotential<F> where F : unmanaged, IFloats<F, I> where I : unmanaged,
    IInts<I>
{
    /// <summary>Within <see cref="AttractionRange"/>; the caller masks what is beyond.</summary>
    [MethodImpl(Inline)]
    public F Push(F r2)
    {
        F inverse2 = 1f / r2, inverse6 = inverse2 * inverse2 * inverse2;
        F lennardJones = (48f * inverse6 - 24f) * (inverse6 * inverse2), core = F.Max(lennardJones, 0f);
        return core + lambda * (lennardJones - core);
    }

    [MethodImpl(Kernel)]
    public F Energy(F r2)
    {
        F inverse6 = 1f / (r2 * r2 * r2), core = new Repulsion<F, I>(0f).Energy(r2);
        return core + lambda * (4f * inverse6 * (inverse6 - 1f) + AttractionShift - core);
    }
}

/// <summary>A bond without its WCA.</summary>
internal readonly struct Spring<F, I>(bool fene) : IPotential<F> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    [MethodImpl(Inline)]
    public F Push(F r2) => fene ? -Spring / Slack(r2) : Spring * RepulsionRange / F.Sqrt(r2) - Spring;

    [MethodImpl(Kernel)]
    public F Energy(F r2)
    {
        if (fene)
            return -0.5f * Spring * FeneLength * FeneLength * F.Log(Slack(r2));
        F stretch = F.Sqrt(r2) - RepulsionRange;
        return 0.5f * Spring * stretch * stretch;
    }

    /// <summary>The floor gives a broken bond a force that is out of range, instead of one of the wrong sign.</summary>
    [MethodImpl(Inline)]
    private static F Slack(F r2) => F.Max(1f - r2 * (1 / (FeneLength * FeneLength)), 1e-6f);
}

/// <summary>A bond with its WCA.</summary>
internal readonly struct Bond<F, I>(bool fene) : IPotential<F> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private readonly Spring<F, I> spring = new(fene);

    [MethodImpl(Inline)]
    public F Push(F r2) => spring.Push(r2) + new Repulsion<F, I>(0f).Push(r2);

    [MethodImpl(Inline)]
    public F Energy(F r2) => spring.Energy(r2) + new Repulsion<F, I>(0f).Energy(r2);
}

/// <summary>−ε (1 + cos 2πr) = −2ε cos² πr, for r up to ½. Series in r² need no root and are smooth at r = 0.</summary>
/// <param name="epsilons">For each pair of the list, and a vector more.</param>
internal unsafe struct Well<F, I>(float* epsilons) : IPotential<F>
    where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private const float Pi2 = MathF.PI * MathF.PI;

    private F epsilon;

    public static bool Varies => true;

    [MethodImpl(Inline)]
    public void MoveTo(nint pair) => epsilon = *(F*)(epsilons + pair);

    [MethodImpl(Inline)]
    public readonly F Push(F r2) => -4 * Pi2 * epsilon * Sinc(Pi2 * r2) * Cos(Pi2 * r2);

    [MethodImpl(Kernel)]
    public readonly F Energy(F r2)
    {
        F cos = Cos(Pi2 * r2);
        return -2 * epsilon * cos * cos;
    }

    [MethodImpl(Inline)]
    private static F Sinc(F x2) =>
        1f - x2 * (1f / 6 - x2 * (1f / 120 - x2 * (1f / 5040 - x2 * (1f / 362880 - x2 * (1f / 39916800)))));

    [MethodImpl(Inline)]
    private static F Cos(F x2) =>
        1f - x2 * (1f / 2 - x2 * (1f / 24 - x2 * (1f / 720 - x2 * (1f / 40320 - x2 * (1f / 3628800 - x2 * (1f / 479001600))))));
}

/// <summary>½ k_a φ², where φ = π − θ is the angle between two bonds in a row.</summary>
internal readonly struct Bend<F, I> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    /// <summary>The forces on the two ends. The middle bead takes the opposite of both.</summary>
    public readonly Wide3<F, I> OnFirst, OnLast;

    public readonly F Energy;

    /// <param name="a">From the first bead to the middle one.</param>
    /// <param name="b">From the middle bead to the last.</param>
    [MethodImpl(Inline)]
    public Bend(in Wide3<F, I> a, in Wide3<F, I> b, F stiffness, I mask)
    {
        // The floor keeps masked lanes finite.
        F a2 = F.Max(a.Square(), 1e-6f), b2 = F.Max(b.Square(), 1e-6f);
        F inverseAB = 1f / F.Sqrt(a2 * b2), cos = a.Dot(b) * inverseAB, c = F.Abs(cos);
        F sin = F.Sqrt(F.Max(1f - c * c, 1e-7f));

        // Abramowitz and Stegun 4.4.46 gives acos c as √(1 − c) times this series. That root cancels against the
        // sine's, so φ / sin φ stays finite for a straight chain.
        F series = 1.5707963050f + c * (-0.2145988016f + c * (0.0889789874f + c * (-0.0501743046f
            + c * (0.0308918810f + c * (-0.0170881256f + c * (0.0066700901f + c * -0.0012624911f))))));
        F acute = series / F.Sqrt(1f + c);
        F angleOverSin = acute + ((MathF.PI / sin - 2f * acute) & F.Less(cos, 0f));
        F torque = (stiffness * angleOverSin) & mask, across = torque * inverseAB, along = torque * cos;
        OnFirst = a * (along / a2) + b * (0f - across);
        OnLast = a * across + b * (0f - along / b2);
        Energy = 0.5f * torque * angleOverSin * sin * sin;
    }
}
