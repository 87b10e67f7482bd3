namespace PercolationActors.Model.Searches;

/// <summary>The values that a varied key can take, and the scale on which they are spaced and fitted.</summary>
internal sealed class SearchScale
{
    /// <param name="step">Of a key that stands for a whole number of chains or arms; 0 for any other.</param>
    public SearchScale(double from, double to, double step = 0)
    {
        Step = step;
        (From, To) = (Snap(from), Snap(to));
    }

    public double From { get; }

    public double To { get; }

    public double Step { get; }

    public double Length => Position(To) - Position(From);

    public bool Holds(double value) => value >= From && value <= To;

    /// <summary>Logarithmic where it can be, since the tolerance is relative.</summary>
    public double Position(double value) => From > 0 ? Math.Log(value) : value;

    public double Value(double position) => From > 0 ? Math.Exp(position) : position;

    public double Snap(double value) =>
        Step > 0 ? Sweep.TwelveDigits(Math.Round(value / Step, MidpointRounding.AwayFromZero) * Step) : value;

    /// <summary>A value within the bounds that is short to write, and no further than the slack from that position.</summary>
    public double Near(double position, double slack)
    {
        double value = Value(position);
        double unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(Value(position + slack) - value, 1e-300))));
        return Snap(Math.Clamp(Sweep.TwelveDigits(Math.Round(value / unit) * unit), From, To));
    }

    /// <summary>Evenly spaced, with both bounds.</summary>
    public IEnumerable<double> Scan(int points)
    {
        double spacing = Length / (points - 1);
        return [From, .. Enumerable.Range(1, points - 2).Select(i => Near(Position(From) + i * spacing, spacing / 10)), To];
    }
}
