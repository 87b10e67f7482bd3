using PercolationActors.Kernels;
using PercolationActors.Testing;

namespace PercolationActors.Benchmarks.Speed;

/// <summary>
/// Independent samples a second, with the catalyst against LAMMPS on the plain model. The plain model's correlation time comes
/// from our engine, since LAMMPS would take days to show it.
/// </summary>
internal static class SamplingRows
{
    private const double SampleEvery = 5;

    public static IEnumerable<Row> All(Engines engines)
    {
        var start = Start.Bound(PaperSystems.Hetero(32, 77, box: 40.317), time: 1500);
        double TimePerSample(Start model, double time) =>
            SampleEvery * SeriesMean.OfCorrelated(Series(model, Quantities.Spanning, time)).Inefficiency;
        var plain = Task.Run(() => TimePerSample(start, time: 70_000));
        var homo = Homo();
        var hetero = new Correlation(start, TimePerSample(start.Catalysed, time: 30_000), plain.Result);
        yield return Compare(engines, "`spanning`, hetero, 32 A + 77 B", hetero, [0.5, 0.8, 1.2, 1.6], "200");
        yield return Compare(engines, "p, homo, 54 chains at ε = 11", homo, [0.4, 0.7, 1.0, 1.3], "4,000");
    }

    /// <summary>
    /// A plain bond outlives any run that we can afford. But p relaxes like one exponential, so a short lag t changes it by
    /// 2 var(p) t / τ in the mean square, and a sample is independent after 2τ. The variance is the catalysed run's.
    /// </summary>
    private static Correlation Homo()
    {
        const int Lag = 20;
        var start = Start.Bound(PaperSystems.Homo(54, box: 24), time: 1500);
        double[] catalysed = Series(start.Catalysed, Quantities.PA, time: 10_000),
            plain = Series(start, Quantities.PA, time: 20_000);
        var mean = SeriesMean.OfCorrelated(catalysed);
        double variance = catalysed.Average(p => Math.Pow(p - mean.Mean, 2));
        double change = Enumerable.Range(0, plain.Length - Lag).Average(i => Math.Pow(plain[i + Lag] - plain[i], 2));
        return new(start, SampleEvery * mean.Inefficiency, 4 * variance * Lag * SampleEvery / change);
    }

    private static double[] Series(Start start, Quantity quantity, double time)
    {
        using var simulation = Simulation.Resume(start.Spec, new(), start.State with { Step = 0 });
        var analyzer = new SnapshotAnalyzer(simulation.Topology);
        simulation.Advance((int)(MdSettings.TuningTime / Start.TimeStep));
        double[] series = new double[(int)(time / SampleEvery)];
        foreach (ref double value in series.AsSpan())
        {
            simulation.Advance((int)(SampleEvery / Start.TimeStep));
            value = quantity.Of(analyzer.Analyze(simulation.Snapshot(), simulation.Bonds()).Sample)!.Value;
        }
        return series;
    }

    private static Row Compare(Engines engines, string title, Correlation correlation, double[] skins, string target)
    {
        var (start, catalysed, plain) = correlation;
        using var lammps = new LammpsPeer(start, skins);
        using var ours = engines.Resume(start.Catalysed);
        double[] times = Timing.InTurns(12, Engines.Turn(ours), lammps.Turn);
        double beadSteps = start.Spec.System.Beads / Start.TimeStep;
        double Seconds(double time, int rival) => time * beadSteps * times[rival];
        return new($"an independent sample of {title}", $"{catalysed:F0} t₀, {Seconds(catalysed, 0):F2} s",
            $"LAMMPS, {plain:N0} t₀, {Seconds(plain, 1):N0} s", Seconds(plain, 1) / Seconds(catalysed, 0), target);
    }

    /// <summary>The time that is worth one independent sample, in t₀.</summary>
    private sealed record Correlation(Start Start, double Catalysed, double Plain);
}
