namespace PercolationActors.Model.Keys;

/// <summary>The numbers that a key allows.</summary>
/// <param name="AboveMin">Whether the least value itself is left out.</param>
public readonly record struct Allowed(double Min, double Max, bool Whole = false, bool AboveMin = false)
{
    public bool Contains(double value) => (AboveMin ? value > Min : value >= Min) && value <= Max;

    public override string ToString() => (Whole ? "a whole number " : "a number ")
        + (AboveMin ? $"above {Min:#,0.######} and at most {Max:#,0.######}" : $"from {Min:#,0.######} to {Max:#,0.######}");
}
