using System.Numerics;

namespace PercolationActors.Model.Searches;

/// <summary>A point that would tell more.</summary>
/// <param name="Multiplier">For a graph. A simulation at an old value gains as many replicas as it began with.</param>
/// <param name="Repeats">It asks only for more realizations of a point that is there, and for no simulation.</param>
internal readonly record struct Wish(double Value, int Multiplier = 1, bool Repeats = false)
{
    /// <summary>Multipliers double, so that points which share realizations also share the batches of them.</summary>
    public static int MultiplierFor(double wanted) =>
        (int)BitOperations.RoundUpToPowerOf2((uint)Math.Ceiling(Math.Clamp(wanted, 1, NextRound.MostMultiplier)));
}

/// <summary>What a line's points say of one threshold, or of there being none, and which points would say more.</summary>
/// <param name="State">If no more points come.</param>
internal sealed record Assessment(Threshold Row, SearchState State, Wish[] Wishes)
{
    /// <summary>The values at which more realizations could stand in for a wish.</summary>
    public double[] Usable { get; init; } = [];

    /// <summary>Why it ends unresolved.</summary>
    public string? Shortfall { get; init; }

    /// <param name="points">Those between the bounds.</param>
    public static Assessment[] Of(SearchLine line, SweepLine points)
    {
        if (points.Method.IsExact && ExactThresholds.Find(points) is { } exact)
            return [.. exact.Select(row =>
                new Assessment(row, row.Value is null ? SearchState.None : SearchState.Converged, []))];
        if (points.AlongP && OnsetSearch.Find(line, points) is { } median)
            return [median];
        var curve = new NoisyCurve(line, points);
        if (curve.Points.Length == 0)
            return [new(points.NoPoints(line.Criterion), SearchState.Unresolved, [])];
        Bracket[] brackets = [.. Brackets.Find(curve.Points)];
        var absence = new AbsenceSearch(curve);
        if (brackets.Length == 0)
            return [absence.Find()];
        return
        [
            .. brackets[0].First > 0 ? absence.AtBound(0) : [],
            .. brackets.Select(bracket => new CrossingSearch(curve, bracket).Find()),
            .. brackets[^1].Last < curve.Points.Length - 1 ? absence.AtBound(curve.Points.Length - 1) : [],
        ];
    }

    /// <summary>For a threshold whose interval is still too wide.</summary>
    public static string TooWide(SearchSettings settings, double value, double error, string remedy) =>
        "The search ended " + (value > 0 ? $"at ±{Wording.Number(100 * SearchSettings.Reach95 * error / value)}%, " : "") +
        $"short of the tolerance of {Wording.Number(100 * settings.Tolerance)}%; {remedy}.";

    public Threshold Conclude(bool goesOn) => goesOn
        ? Row with { Search = SearchState.Searching }
        : Row with { Search = State, Message = Wording.Join(State == SearchState.Unresolved ? Shortfall : null, Row.Message) };
}
