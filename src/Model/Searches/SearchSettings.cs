namespace PercolationActors.Model.Searches;

/// <summary>The <c>[search]</c> table.</summary>
/// <param name="Key">The one that is varied, such as <c>species.B.count</c>.</param>
/// <param name="Tolerance">The relative half-width of the 95% interval at which a threshold is pinned.</param>
/// <param name="Scan">Points of the first round.</param>
/// <param name="Round">Points of each later round, for each crossing.</param>
/// <param name="MaxPoints">On one line. A simulation that is repeated counts again.</param>
public sealed record SearchSettings(string Key, double From, double To, double Tolerance, int Scan, int Round, int MaxPoints)
{
    /// <summary>Standard errors in half a 95% interval.</summary>
    public const double Reach95 = 1.96;

    /// <summary>The first round's values between the bounds; null spaces them evenly.</summary>
    public IReadOnlyList<double>? First { get; init; }

    internal bool Pins(double value, double error) => Reach95 * error <= Tolerance * value;
}

/// <summary>How the search for one threshold stands.</summary>
public enum SearchState { Searching, Converged, None, Unresolved }
