using System.Collections.Immutable;
using PercolationActors.Actors.Campaigns;
using PercolationActors.Model;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Graphs;

namespace PercolationActors.Actors.Work;

/// <summary>The points of a graph model or the theory that differ only in p, and so share their realizations.</summary>
/// <param name="points">By ascending p.</param>
/// <param name="source">The simulation that gives them p or R_g, if they need one.</param>
internal sealed class GraphPlan(Campaign campaign, StatePoint[] points, SimulationPlan? source)
{
    private Inputs? latest;

    public SimulationPlan? Source => source;

    private StatePoint Line => points[0];

    public IEnumerable<WorkItem> Missing(CampaignState state) =>
        Resolve(state, out _) is { } inputs ? Missing(state, inputs) : [];

    /// <summary>All its work, with a guess for what a simulation is yet to measure.</summary>
    public IEnumerable<WorkItem> Foreseen()
    {
        double radius = 0.55 * Math.Pow(Line.System.Species.Max(species => species.BackboneBeads), 0.588);
        return Missing(CampaignState.Empty, InputsFor(source is null ? null : new Measured(0.3, radius, radius / 2)));
    }

    public IEnumerable<SettledPoint> Settled(CampaignState state)
    {
        if (Resolve(state, out string? failure) is not { } inputs)
            return failure is null ? [] : points.Select(point => new SettledPoint(point, [], failure));
        bool IsDone(int index) => !state.Gaps(inputs.Readings[index].Key, Realizations(index)).Any();
        ImmutableArray<Part> PartsOf(int index) => state.PartsOf(inputs.Readings[index].Key, Realizations(index));
        string? FailureOf(int index) => state.FailureOf(inputs.Readings[index].Key, Realizations(index));
        int onsets = points.Length;
        bool hasOnsets = inputs.Readings.Length > onsets;
        if (hasOnsets && !IsDone(onsets))
            return [];
        var onsetParts = hasOnsets ? PartsOf(onsets) : [];
        string? onsetFailure = hasOnsets ? FailureOf(onsets) : null;
        return from index in Enumerable.Range(0, points.Length)
               where IsDone(index)
               select new SettledPoint(points[index], PartsOf(index), FailureOf(index) ?? onsetFailure)
               {
                   P = inputs.Readings[index].P,
                   Cutoff = inputs.Spec.Cutoff,
                   Radii = Line is { Method: Method.Rgg, Cutoff: null } ? inputs.Measured : null,
                   OnsetParts = onsetParts,
               };
    }

    /// <param name="reading">Its index; the onsets come after the points.</param>
    private int Realizations(int reading) => Line.Method == Method.Theory ? 1
        : (int)Math.Min(int.MaxValue, (long)campaign.Realizations * (points.ElementAtOrDefault(reading) ?? Line).Multiplier);

    /// <summary>Null while the source runs, and where it failed.</summary>
    private Inputs? Resolve(CampaignState state, out string? failure)
    {
        var simulated = source?.Settle(state);
        failure = simulated?.Failure is { } reason ? $"The simulation that gives its p or R_g failed: {reason}" : null;
        if (source is not null && simulated is not { Failure: null })
            return null;
        var measured = simulated is null ? null : Measured.MeanOf(simulated.Parts);
        // Hashing every key anew would dominate a large campaign's bookkeeping.
        return latest is { } known && known.Measured == measured ? known : latest = InputsFor(measured);
    }

    private Inputs InputsFor(Measured? measured)
    {
        double? cutoff =
            Line.Method == Method.Rgg ? Line.Cutoff ?? AutoCutoff.From(Line.System.Binding, measured!.RgA, measured.RgB) : null;
        var spec = GraphSpec.Of(Line.System, cutoff);
        string model = Line.Method == Method.Theory ? $"theory {spec.Id}" : $"graph {spec.Id} {campaign.Seed}";
        Reading Read(StatePoint point, double? p) => new(ContentId.Of($"{model} {p:R}"), p, point.Id);
        var readings = points.Select(point => Read(point, point.P ?? measured!.PA));
        if (Line.Method != Method.Theory && points.Length > 1)
            readings = readings.Append(Read(Line, null));
        return new Inputs(measured, spec, [.. readings]);
    }

    private IEnumerable<WorkItem> Missing(CampaignState state, Inputs inputs)
    {
        string label = PointLabel.Of(campaign, Line, except: KeyNames.GraphP);
        if (Line.Method == Method.Theory)
        {
            return inputs.Readings.Chunk(TheoryWork.BatchSize(Line.System))
                .Select(batch => batch.Where(reading => state.Gaps(reading.Key, 1).Any()).ToImmutableArray())
                .Where(batch => batch.Length > 0)
                .Select(batch => new TheoryWork(label, Line.System, batch));
        }
        int size = GraphWork.BatchSize(inputs.Spec, inputs.Readings.Length);
        return from reading in inputs.Readings.Index()
               from gap in state.Gaps(reading.Item.Key, Realizations(reading.Index))
               from doubling in gap.SplitAtDoublings(campaign.Realizations)
               from stretch in doubling.Split(size)
               group reading.Item by stretch into batch
               select new GraphWork(label, inputs.Spec, campaign.Seed, batch.Key.First, batch.Key.Count, [.. batch]);
    }

    private sealed record Inputs(Measured? Measured, GraphSpec Spec, ImmutableArray<Reading> Readings);
}
