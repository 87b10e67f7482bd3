using System.Collections.Immutable;

namespace PercolationActors.Model.Methods.Batches;

/// <summary>The points of a graph model or the theory that differ only in p, and so share their realizations.</summary>
/// <param name="points">By ascending p.</param>
/// <param name="source">The simulation that gives them p or R_g, if they need one.</param>
internal abstract class BatchPlan(Campaign campaign, StatePoint[] points, SimulationPlan? source) : IPointPlan
{
    private Inputs? latest;

    public SimulationPlan? Prerequisite => source;

    protected Campaign Campaign => campaign;

    protected StatePoint[] Points => points;

    protected StatePoint Line => points[0];

    private string Label => PointLabel.Of(campaign, Line, except: GraphKeys.P.Path);

    public static IEnumerable<StatePoint[]> AlongP(IEnumerable<StatePoint> points) =>
        points.GroupBy(point => (point.SystemId, point.Cutoff)).Select(line => line.OrderBy(point => point.P).ToArray());

    public IEnumerable<WorkItem> Missing(CampaignState state) =>
        Resolve(state, out _) is { } inputs ? Missing(state, inputs, Label) : [];

    public IEnumerable<WorkItem> Foreseen()
    {
        double radius = Line.System.Species.Max(species => ChainSize.Estimate(species, Line.System.Bond, Line.System.Stiffness));
        return Missing(CampaignState.Empty,
            InputsFor(source is null ? null : new Measured(0.3, radius, radius / 2) { Rg = radius }), Label);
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
                   Measured = inputs.Measured,
                   OnsetParts = onsetParts,
               };
    }

    /// <param name="reading">Its index; the onsets come after the points.</param>
    protected abstract int Realizations(int reading);

    /// <summary>What its results' keys hash beside p.</summary>
    protected abstract string Definition(GraphSpec spec);

    protected virtual double? Cutoff(Measured? measured) => null;

    protected abstract IEnumerable<WorkItem> Missing(CampaignState state, Inputs inputs, string label);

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
        var spec = GraphSpec.Of(Line.System, Cutoff(measured), measured?.Bonds);
        string definition = Definition(spec);
        Reading Read(StatePoint point, double? p) =>
            new(campaign.ResultKey(Line.Method.Results, $"{definition} {p:R}"), p, point.Id);
        var readings = points.Select(point => Read(point, point.P ?? measured!.PA));
        if (Line.Method.DrawsGraphs && points.Length > 1)
            readings = readings.Append(Read(Line, null));
        return new Inputs(measured, spec, [.. readings]);
    }

    protected sealed record Inputs(Measured? Measured, GraphSpec Spec, ImmutableArray<Reading> Readings);
}
