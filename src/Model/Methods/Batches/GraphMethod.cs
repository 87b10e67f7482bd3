using System.Collections.Immutable;

namespace PercolationActors.Model.Methods.Batches;

/// <summary>What the two random graphs share.</summary>
internal abstract class GraphMethod(string name, string title, string shortTitle, Dependents results)
    : Method(name, title, shortTitle, results)
{
    public override bool DrawsGraphs => true;

    public override PointResult Summarize(SettledPoint settled, Func<Part, PartResult> read)
    {
        var system = settled.Point.System;
        PartResult[] batches = [.. settled.Parts.Select(read)];
        var summary = batches.Min(batch => batch.ReachedP) is { } reached
            ? new PointSummary(PointStatus.Unreachable) { Message = ExplainUnreachable(system, settled.P!.Value, reached) }
            : FloryStockmayer.WithBranching(
                system, Summaries.OfRealizations([.. batches.SelectMany(batch => batch.Samples)])
                    .WithPairs(system, settled.Shares));
        return new(settled.Point, summary)
        {
            Onsets = () =>
            [
                .. settled.OnsetParts.SelectMany(part => read(part).Onsets).GroupBy(onsets => onsets.Criterion).Select(all =>
                    new Onsets(all.Key, [.. all.SelectMany(batch => batch.P)],
                        SizeHistogram.Sum(all.Select(batch => batch.Sizes)))),
            ],
        };
    }

    public override IEnumerable<SampleRow> Samples(SettledPoint settled, Func<Part, PartResult> read) =>
        Sampled(settled).SelectMany(part =>
            read(part).Samples.Select((sample, i) => new SampleRow(settled.Point, part.Id.First + i, 0, sample)));

    public override IReadOnlyList<SizeShare> ClusterSizes(SettledPoint settled, Func<Part, PartResult> read) =>
        SizeShare.OfRealizations([.. Sampled(settled).Select(read)], settled.Point.System.Chains);

    /// <summary>Null where the graph has no space.</summary>
    internal virtual double? Cutoff(StatePoint point, Measured? measured) => null;

    /// <summary>The simulation that it needs where the campaign has no md.</summary>
    internal virtual SimulationPlan? OwnSimulation(Campaign campaign, StatePoint point) => null;

    internal override IEnumerable<IPointPlan> Plan(
        Campaign campaign, IEnumerable<StatePoint> points, Dictionary<string, SimulationPlan> simulations) =>
        BatchPlan.AlongP(points).Select(line => new GraphPlan(this, campaign, line,
            line[0].NeedsSimulation ? simulations.GetValueOrDefault(line[0].SystemId) ?? OwnSimulation(campaign, line[0])
                : null));

    /// <summary>Realizations that reached p while others did not are a biased lot, and are left out.</summary>
    private static ImmutableArray<Part> Sampled(SettledPoint settled) => settled.Samples == settled.Replicas ? settled.Parts : [];

    private static string ExplainUnreachable(PolymerSystem system, double p, double reached)
    {
        double stickersA = system.StickersOn(Side.A), stickersB = system.StickersOn(Side.B);
        string cause = stickersA == 0 ? "there are no stickers to bind"
            : system is { Binding: Binding.Hetero, Types.HasSideBeads: false } && p * stickersA > stickersB
            ? "side B has too few stickers, so p_B would pass 1"
            : "no free stickers are left within the cutoff; lower p, or raise the cutoff or the concentration";
        return $"p = {p:0.#####} is out of reach: a realization stopped at p = {reached:0.#####}, as {cause}.";
    }
}
