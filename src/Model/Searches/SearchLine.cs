using System.Collections.Concurrent;

namespace PercolationActors.Model.Searches;

/// <summary>One method along the varied key, at one combination of the other keys.</summary>
/// <param name="id">Names it in the journal. Neither the bounds nor the other lines enter.</param>
/// <param name="step">Between the values that give different systems; 0 if any do.</param>
/// <param name="pointAt">Its point at a value of the key.</param>
public sealed class SearchLine(SearchSettings settings, MdSettings? md, string id, double step, Func<double, StatePoint> pointAt)
{
    private readonly ConcurrentDictionary<double, StatePoint> points = [];
    private readonly Lock gate = new();
    private (object[] Inputs, Assessment[] Found) latest = ([], []);

    public string Id => id;

    /// <summary>The point at the upper bound, for what all of the line's points have in common.</summary>
    public StatePoint Anchor => At(Scale.To);

    internal SearchSettings Settings => settings;

    internal MdSettings? Md => md;

    internal SearchScale Scale { get; } = new(settings.From, settings.To, step);

    internal Criterion Criterion => Anchor.Method.SearchCriterion;

    /// <summary>Whether the key can move this method's threshold at all.</summary>
    public bool FeelsKey => (CampaignKeys.Find(settings.Key)!.Dependents
        & (Anchor.Method.Results | (Anchor.P is null ? Dependents.Md : 0) | (Anchor.NeedsSimulation ? Dependents.CutoffRun
            : 0))) != 0;

    internal StatePoint At(double value) => points.GetOrAdd(value, pointAt);

    /// <summary>The next round and the tables both ask, and the fit is dear, so the latest is kept.</summary>
    internal Assessment[] Assess(SweepLine finished)
    {
        object[] inputs = [.. finished.Points.Select(r => (finished.X(r), r.Point.Multiplier, r.Summary, finished.Simulated(r)))];
        lock (gate)
        {
            if (!inputs.SequenceEqual(latest.Inputs))
                latest = (inputs, Assessment.Of(this, finished));
            return latest.Found;
        }
    }
}
