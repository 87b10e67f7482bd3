using CsCheck;

namespace PercolationActors.Kernels.Tests;

internal static class Seeded
{
    /// <summary>Checks the same cases at every run. CsCheck's own seed fixes only the first.</summary>
    public static void Check<T>(Gen<T> generator, int cases, Action<T> assert)
    {
        for (uint n = 1; n <= cases; n++)
            generator.Sample(assert, seed: new PCG(n, 0x9E3779B97F4A7C15 * n).ToString(), iter: 1, threads: 1);
    }
}
