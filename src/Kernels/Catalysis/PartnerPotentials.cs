using System.Numerics;

namespace PercolationActors.Kernels.Catalysis;

/// <summary>
/// The potential −ln h(r) of two partners, as a table for each class. The push is linear between the knots and the energy is
/// its exact integral, so that the dynamics and the Monte Carlo moves sample one distribution.
/// </summary>
internal sealed class PartnerPotentials(int classes)
{
    public const int KnotsPerClass = 240;
    public const float KnotsPerLength = 100;

    /// <summary>The push at each knot, its slope up to the next, and the energy. The last knot's piece has no end.</summary>
    public Vector4[] Knots { get; } = new Vector4[classes * KnotsPerClass];

    /// <summary>How often they have changed, by which a device tells that its copy is old.</summary>
    public int Version { get; private set; }

    public double Energy(int pairClass, double r)
    {
        int index = Math.Min((int)(r * KnotsPerLength), KnotsPerClass - 1);
        var knot = Knots[pairClass * KnotsPerClass + index];
        double start = index / (double)KnotsPerLength;
        return knot.Z - Work(knot, start, r - start);
    }

    /// <summary>h(r).</summary>
    public double Weight(int pairClass, double r) => Math.Exp(-Energy(pairClass, r));

    /// <summary>Tabulates an energy, up to a constant.</summary>
    public void SetShape(int pairClass, Func<double, double> energy)
    {
        const double Spacing = 1.0 / KnotsPerLength;
        // The mean force over a knot's surroundings, so that the integral follows the energy even round a sharp bend.
        float PushAt(double r) => (float)((energy(r - Spacing / 2) - energy(r + Spacing / 2)) / Spacing / r);
        var knots = Knots.AsSpan(pairClass * KnotsPerClass, KnotsPerClass);
        double sum = 0;
        for (int k = 0; k < KnotsPerClass; k++)
        {
            float push = PushAt(Math.Max(k, 1) * Spacing), next = k + 1 < KnotsPerClass ? PushAt((k + 1) * Spacing) : push;
            knots[k] = new(push, (next - push) * KnotsPerLength, (float)sum, 0);
            sum -= Work(knots[k], k * Spacing, Spacing);
        }
        Version++;
    }

    /// <summary>Multiplies a class's weights.</summary>
    public void Scale(int pairClass, double factor)
    {
        foreach (ref var knot in Knots.AsSpan(pairClass * KnotsPerClass, KnotsPerClass))
            knot.Z = (float)(knot.Z - Math.Log(factor));
        Version++;
    }

    /// <summary>∫ r · push dr from a knot at <paramref name="start"/> over the distance d.</summary>
    private static double Work(Vector4 knot, double start, double d) =>
        d * (knot.X * start + d * ((knot.X + knot.Y * start) / 2 + d * knot.Y / 3));
}
