namespace PercolationActors.Model.Results;

public enum Criterion { Spanning, Largest3Pct, SusceptibilityPeak, FloryStockmayer, LoopCorrected, SpanningInfinite }

/// <summary>What lies above a crossing.</summary>
public enum Direction { Gel, Sol }

/// <summary>The slope of n_s ∼ s^−τ, fitted over From ≤ s ≤ To.</summary>
public sealed record FisherExponent(double Tau, double Error, int From, int To);

/// <summary>A crossing along one swept key: a row of the <c>thresholds</c> table.</summary>
/// <param name="Variable">The swept key.</param>
/// <param name="Line">Any point of the line, for the keys that are held fixed.</param>
public sealed record Threshold(Criterion Criterion, string Variable, StatePoint Line)
{
    /// <summary>The largest fraction above which <see cref="Criterion.Largest3Pct"/> sees a gel.</summary>
    public const double GelShare = 0.03;

    /// <summary>The keys that a table varies with the variable, and that are therefore not held.</summary>
    public IReadOnlyList<string> Followers { get; init; } = [];

    /// <summary>The variable and its followers.</summary>
    public IReadOnlyList<string> Varying => [Variable, .. Followers];

    public Direction? Direction { get; init; }

    /// <summary>Null where the line has no crossing; the message then says on which side it lies.</summary>
    public double? Value { get; init; }

    public double? ValueError { get; init; }

    public double? PA { get; init; }

    public double? PB { get; init; }

    public FisherExponent? Fisher { get; init; }

    public string? Message { get; init; }

    /// <summary>Its own, and those of the points that it rests on.</summary>
    public Flag Flags { get; init; }

    /// <summary>Null unless a search is after this threshold.</summary>
    public SearchState? Search { get; init; }
}
