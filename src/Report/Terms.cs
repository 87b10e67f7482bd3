namespace PercolationActors.Report;

/// <summary>How the report speaks of methods and criteria.</summary>
internal static class Terms
{
    public static Markup Short(Method method) => $"{method.ShortTitle}";

    public static string Subject(Method method) => char.ToUpperInvariant(method.Title[0]) + method.Title[1..];

    public static string Name(Criterion criterion) => criterion switch
    {
        Criterion.Spanning => "spanning",
        Criterion.SusceptibilityPeak => "its susceptibility",
        Criterion.Largest3Pct => "the 3% rule, which comes too early in a small system",
        _ => "its branching number",
    };

    /// <summary>Ends "The gel point is where".</summary>
    public static string Meaning(Criterion criterion) => criterion switch
    {
        Criterion.Spanning => "a cluster winds round the box in half of the samples",
        Criterion.SusceptibilityPeak => "the susceptibility peaks",
        Criterion.Largest3Pct => "the largest cluster holds 3% of the chains, which comes too early in a small system",
        Criterion.FloryStockmayer => "the branching number is 1",
        _ => "the branching number without primary loops is 1",
    };
}
