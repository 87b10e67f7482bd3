using System.Collections.Immutable;
using PercolationActors.Model.Methods.Rg;
using PercolationActors.Model.Methods.Rgg;
using PercolationActors.Model.Methods.Theory;

namespace PercolationActors.Model.Methods;

/// <summary>A way to study a state point. Planning, searches, tables and the report ask it, and never which one it is.</summary>
/// <param name="results">Its own, among those that keys can change.</param>
public abstract class Method(string name, string title, string shortTitle, Dependents results)
{
    public static Method Md { get; } = new MdMethod();

    public static Method Rgg { get; } = new RggMethod();

    public static Method Rg { get; } = new RgMethod();

    public static Method Theory { get; } = new TheoryMethod();

    /// <summary>The most trustworthy first.</summary>
    public static ImmutableArray<Method> All { get; } = [Md, Rgg, Rg, Theory];

    /// <summary>In campaign files and tables.</summary>
    public string Name => name;

    /// <summary>Within a sentence.</summary>
    public string Title => title;

    /// <summary>In legends.</summary>
    public string ShortTitle => shortTitle;

    public Dependents Results => results;

    public int Rank => All.IndexOf(this);

    /// <summary>Beside those of the system.</summary>
    public abstract IReadOnlyList<Key> Keys { get; }

    /// <summary>Those by which a line of its points has thresholds.</summary>
    public virtual IReadOnlyList<Criterion> Criteria { get; } =
        [.. Enum.GetValues<Criterion>().Except([Criterion.SpanningInfinite])];

    /// <summary>The one that a search pins.</summary>
    public Criterion SearchCriterion => Criteria[0];

    /// <summary>A report goes by the first of these that crosses, or else by the last.</summary>
    public virtual IReadOnlyList<Criterion> ReportCriteria => [Criteria[0]];

    /// <summary>Whether its samples follow each other in time, and it measures p for the other methods.</summary>
    public virtual bool Simulates => false;

    /// <summary>Whether its samples are independent realizations, which cost little.</summary>
    public virtual bool DrawsGraphs => false;

    /// <summary>Whether it has no samples, and so no error of its own.</summary>
    public bool IsExact => !Simulates && !DrawsGraphs;

    public bool HasSpace => Criteria.Contains(Criterion.Spanning);

    public static Method? Named(string? name) => All.FirstOrDefault(method => method.Name == name);

    public bool Uses(Key key) => Keys.Contains(key);

    /// <summary>The numbers of a point for which nothing is left to run, and which has not failed.</summary>
    public abstract PointResult Summarize(SettledPoint settled, Func<Part, PartResult> read);

    /// <summary>Adds to each result what md's, at the same system, says of it.</summary>
    public static PointResult[] Compare(IReadOnlyList<PointResult> results)
    {
        var md = SweepLine.MdOf(results);
        return [.. results.Select(result => md[result.Point.SystemId].FirstOrDefault() is { } simulated
            ? result with { Summary = result.Summary.With(result.Point.Method.Compare(result, simulated)) } : result)];
    }

    public abstract IEnumerable<SampleRow> Samples(SettledPoint settled, Func<Part, PartResult> read);

    public abstract IReadOnlyList<SizeShare> ClusterSizes(SettledPoint settled, Func<Part, PartResult> read);

    /// <summary>Its spelling in ids.</summary>
    public override string ToString() => char.ToUpperInvariant(name[0]) + name[1..];

    private protected virtual Remark Compare(PointResult own, PointSummary simulated) => default;

    /// <param name="simulations">By system id, those that the methods before it have planned. It adds its own.</param>
    internal abstract IEnumerable<IPointPlan> Plan(
        Campaign campaign, IEnumerable<StatePoint> points, Dictionary<string, SimulationPlan> simulations);
}
