using CsCheck;

namespace PercolationActors.Testing;

/// <summary>Property tests that check the same cases at every run. CsCheck's own seed fixes only the first.</summary>
internal static class Seeded
{
    public static void Check<T>(Gen<T> generator, int cases, Action<T> assert)
    {
        for (uint n = 1; n <= cases; n++)
            generator.Sample(assert, seed: new PCG(n, 0x9E3779B97F4A7C15 * n).ToString(), iter: 1, threads: 1);
    }

    public static void Check<T>(this Gen<T> generator, Action<T> assert, int cases = 100) => Check(generator, cases, assert);

    public static void Check<T1, T2>(this Gen<(T1, T2)> generator, Action<T1, T2> assert, int cases = 100) =>
        Check(generator, cases, values => assert(values.Item1, values.Item2));

    public static void Check<T1, T2, T3, T4>(
        this Gen<(T1, T2, T3, T4)> generator, Action<T1, T2, T3, T4> assert,
        int cases = 100) => Check(generator, cases, values => assert(values.Item1, values.Item2, values.Item3, values.Item4));
}
