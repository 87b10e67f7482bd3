using PercolationActors.Model.Chains;

namespace PercolationActors.Kernels.Cpu;

/// <summary>How far beyond a force's range the two lists reach. They change the speed and never a result.</summary>
internal readonly record struct Skins(float Narrow, float Wide)
{
    /// <summary>The denser the system, the more each bit of skin costs in pairs, so the sooner a new search pays.</summary>
    public static Skins For(PolymerSystem system)
    {
        double density = system.Beads / system.Volume;
        return new(
            (float)Math.Clamp(0.4 * Math.Pow(density, -0.2), 0.4, 0.8), (float)Math.Clamp(1.4 * Math.Pow(density, -0.2), 1.3, 3));
    }
}
