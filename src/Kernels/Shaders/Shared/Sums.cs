using PercolationActors.Kernels.Devices;

namespace PercolationActors.Kernels.Shaders;

/// <summary>One bead's totals. They are integers, so the order of its neighbours never shows.</summary>
internal struct Totals
{
    public int X, Y, Z;

    /// <summary>The summed sizes of the forces, which rule out overflow.</summary>
    public int Load;

    public int Energy, EnergyFraction, Virial, VirialFraction;
}

internal static class Sums
{
    /// <summary>The CPU engine's limits on the size of one force, and on a bead's load.</summary>
    public const float TermLimit = 8192f;
    public const int LoadLimit = 65536;

    public static void AddForce(ref Totals totals, Vec force)
    {
        float size = Maths.Sqrt(Space.Dot(force, force));
        if (size < TermLimit && totals.Load < LoadLimit)
        {
            totals.X += Maths.Round(force.X * Settings.ForceScale);
            totals.Y += Maths.Round(force.Y * Settings.ForceScale);
            totals.Z += Maths.Round(force.Z * Settings.ForceScale);
            totals.Load += Maths.Round(size) + 1;
        }
        else
        {
            totals.Load = LoadLimit;
        }
    }

    public static void AddEnergyAndVirial(ref Totals totals, float energy, float virial)
    {
        totals.Energy += Maths.Round(energy);
        totals.EnergyFraction += FractionOf(energy);
        totals.Virial += Maths.Round(virial);
        totals.VirialFraction += FractionOf(virial);
    }

    public static int FractionOf(float term) => Maths.Round((term - Maths.Round(term)) * Settings.FractionScale);
}
