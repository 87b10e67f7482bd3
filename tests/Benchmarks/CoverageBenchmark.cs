using PercolationActors.Kernels;
using PercolationActors.Storage.Campaigns;
using PercolationActors.Testing;

namespace PercolationActors.Benchmarks;

/// <summary>How often an automatic run's 95% intervals hold the values of one far longer run, in real md.</summary>
internal static class CoverageBenchmark
{
    public const string Usage = "threshold|strong [SEEDS [LONG_RUN]]";

    private static readonly Dictionary<string, string> Systems = new()
    {
        ["threshold"] = """
            system = { binding = "hetero", box = 15, binding_energy = 6 }
            species.A = { sequence = "(L2 S)6 L", count = 10 }
            species.B = { sequence = "(S L3)2 S", count = 12 }
            """,
        ["strong"] = """
            system = { binding = "homo", box = 9, binding_energy = 14 }
            species.A = { sequence = "L2 (S L5)3 S L2", count = 6 }
            """,
    };

    public static int Run(string[] args)
    {
        if (args.Length == 0 || !Systems.TryGetValue(args[0], out string? system))
            throw new ArgumentException($"Give {Usage}.");
        int seeds = args.Length > 1 ? int.Parse(args[1], null) : 100, time = args.Length > 2 ? int.Parse(args[2], null) : 300_000;
        var exact = Simulate($"seed = 0\n{system}\nmd = {{ precision = 0.0001, longest = {time} }}");
        PointSummary[] runs = [.. Enumerable.Range(1, seeds).Select(seed => Simulate($"seed = {seed}\n{system}"))];

        Console.WriteLine(
            "| quantity | long run | mean over seeds | scatter | mean error | covered |\n|---|--:|--:|--:|--:|--:|");
        foreach (var quantity in new[] { Quantities.PA, Quantities.Spanning, Quantities.Cycles, Quantities.RgA })
        {
            Estimate truth = exact[quantity]!.Value;
            Estimate[] found = [.. runs.Select(run => run[quantity]!.Value)];
            var mean = SeriesMean.OfIndependent([.. found.Select(each => each.Mean)]);
            int covered = found.Count(each => Math.Abs(each.Mean - truth.Mean) <= SearchSettings.Reach95 * each.Error);
            Console.WriteLine($"| {quantity.Column} | {Rounding.Estimate(truth.Mean, truth.Error)} "
                + $"| {Rounding.Estimate(mean.Mean, mean.Error)} | {mean.Error * Math.Sqrt(seeds):G2} "
                + $"| {found.Average(each => each.Error):G2} | {covered} of {seeds} |");
        }
        double[] times =
            [.. runs.Select(run => run[Quantities.EquilibrationTime]!.Value.Mean + run[Quantities.CollectionTime]!.Value.Mean)];
        Console.WriteLine($"The runs took {times.Min()} to {times.Max()} t0, {times.Average():F0} on average; "
            + $"{runs.Count(run => run.Flags != Flag.None)} are flagged.");
        return 0;
    }

    private static PointSummary Simulate(string keys)
    {
        var campaign = CampaignFile.Parse($"methods = ['md']\n{keys}", "coverage.toml");
        var system = campaign.Points[0].System;
        var spec = SimulationSpec.Of(system, campaign.Md!, SimulationWork.SeedOf(system, campaign.Seed, replica: 0));
        using var simulation = Simulation.Start(spec, new EngineChoice());
        var (analyzer, series) = (new SnapshotAnalyzer(simulation.Topology), new SampleSeries());
        return new MemoryFolder(work =>
        {
            while (series.Samples.Count < work.Samples)
            {
                simulation.Advance((int)(work.Md.StepOfSample(series.Samples.Count) - simulation.Step));
                series.Add(analyzer.Analyze(simulation.Snapshot(), simulation.Bonds()), work.Md.TimeAt(simulation.Step), null);
            }
            return series.ToResult();
        }).Finish(campaign)[0].Summary;
    }
}
