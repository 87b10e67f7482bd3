namespace PercolationActors.Kernels.Cpu;

/// <summary>How far beyond a force's range the two lists reach.</summary>
internal readonly record struct Skins(float Narrow, float Wide);

/// <summary>Choices that change the speed and never a result.</summary>
/// <param name="DomainBeads">About the most beads in a domain, which weighs cache misses against pairs that two domains
/// list.</param>
/// <param name="SortEvery">Steps between sortings of the chains in memory.</param>
internal sealed record Tuning(Skins Skins, int MostThreads, int DomainBeads, int SortEvery)
{
    // With fewer, a thread's share of a step is not much longer than a meeting of the threads.
    private const int BeadsPerThread = 2500;

    /// <summary>Beads that attract are dense wherever most of them are, however empty the box.</summary>
    private static readonly Skins Attracting = new(Narrow: 0.18f, Wide: 1.05f);

    public static Tuning For(PolymerSystem system)
    {
        // The denser the system, the more each bit of skin costs in pairs, so the sooner a new search pays.
        double room = Math.Pow(system.Beads / system.Volume, -0.25);
        return new(
            system.Attracts ? Attracting : new((float)Math.Clamp(0.19 * room, 0.2, 0.6), (float)Math.Clamp(1.05 * room, 1, 3)),
            MostThreads: (int)Math.Clamp(Math.Min(system.Beads / BeadsPerThread, system.Chains), 1, 256),
            DomainBeads: 110_000,
            SortEvery: 10_000);
    }

    /// <summary>The same number for each thread.</summary>
    public int Domains(int beads, int threads) => threads * ((beads - 1) / threads / DomainBeads + 1);
}
