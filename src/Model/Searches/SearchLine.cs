using System.Collections.Concurrent;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Results;

namespace PercolationActors.Model.Searches;

/// <summary>One method along the varied key, at one combination of the other keys.</summary>
/// <param name="id">Names it in the journal. Neither the bounds nor the other lines enter.</param>
/// <param name="step">Between the values that give different systems; 0 if any do.</param>
/// <param name="pointAt">Its point at a value of the key.</param>
public sealed class SearchLine(SearchSettings settings, MdSettings? md, string id, double step, Func<double, StatePoint> pointAt)
{
    private readonly ConcurrentDictionary<double, StatePoint> points = [];

    public string Id => id;

    /// <summary>The point at the upper bound, for what all of the line's points have in common.</summary>
    public StatePoint Anchor => At(Scale.To);

    internal SearchSettings Settings => settings;

    internal MdSettings? Md => md;

    internal SearchScale Scale { get; } = new(settings.From, settings.To, step);

    internal Criterion Criterion => Anchor.Method switch
    {
        Method.Md or Method.Rgg => Criterion.Spanning,
        Method.Rg => Criterion.Largest3Pct,
        _ => Criterion.FloryStockmayer,
    };

    /// <summary>Whether the key can move this method's threshold at all.</summary>
    public bool FeelsKey => settings.Key switch
    {
        "system.binding_energy" => Anchor.P is null,
        "system.stiffness" => Anchor.NeedsSimulation,
        _ => true,
    };

    internal StatePoint At(double value) => points.GetOrAdd(value, pointAt);
}
