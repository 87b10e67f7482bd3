using System.Collections.Immutable;
using System.Globalization;

namespace PercolationActors.Model.Campaigns;

/// <summary>
/// The values of a swept key: ascending, distinct, and the very doubles that typing them would give, since ids hash them.
/// The message of an <see cref="InputException"/> does not say where the range came from; the caller adds that.
/// </summary>
public static class Sweep
{
    public const int MaxPoints = 1_000_000;

    // Between these, a decimal holds all the digits of a double.
    private const double Smallest = 1e-11, Largest = 1e15;

    // A last value this many steps from `to` is `to`, as with a step of 0.3333333333333333.
    private const decimal Slack = 1e-9m;

    public static ImmutableArray<double> List(IEnumerable<double> values)
    {
        // Adding 0 turns −0 into 0.
        double[] sorted = [.. values.Select(value => value + 0.0)];
        Array.Sort(sorted);
        return [.. sorted.Where((value, i) => i == 0 || value != sorted[i - 1])];
    }

    /// <summary>Even steps as far as <paramref name="to"/>, which is included if a step lands on it.</summary>
    public static ImmutableArray<double> Steps(double from, double to, double step)
    {
        decimal first = Exact(from, "from"), last = Exact(to, "to"), stride = Exact(step, "step");
        if (stride == 0 || (stride < 0 && last > first))
            throw Error($"step = {step} never leads from {from} to {to}; give a step above 0");
        stride = last < first ? -Math.Abs(stride) : stride;
        decimal steps = decimal.Floor((last - first) / stride + Slack);
        if (steps >= MaxPoints)
            throw Error($"step = {step} gives {steps + 1:N0} values, above the limit of {MaxPoints:N0}; take a larger step");
        return List(Enumerable.Range(0, (int)steps + 1).Select(i => first + i * stride)
            .Select((value, i) => i > 0 && i == steps && Math.Abs((last - value) / stride) <= Slack ? to : Nearest(value)));
    }

    /// <summary>That many values, both ends included, evenly spaced or in equal ratios.</summary>
    public static ImmutableArray<double> Points(double from, double to, int points, bool log = false)
    {
        decimal first = Exact(from, "from"), last = Exact(to, "to");
        int fewest = from == to ? 1 : 2;
        if (points < fewest || points > MaxPoints)
            throw Error($"points = {points} is out of range; it must be from {fewest} to {MaxPoints:N0}");
        if (log && (from <= 0 || to <= 0))
            throw Error($"a log range cannot run from {from} to {to}; both ends must be above 0");
        int gaps = points - 1;
        return List(Enumerable.Range(0, points).Select(i =>
            i == 0 || from == to ? from
            : i == gaps ? to
            : log ? TwelveDigits(from * Math.Pow(to / from, (double)i / gaps))
            : Nearest(first + (last - first) * i / gaps)));
    }

    /// <summary>Rounds each value to the nearest whole number, as for counts.</summary>
    public static ImmutableArray<double> Rounded(IEnumerable<double> values) =>
        List(values.Select(value => Math.Round(value, MidpointRounding.AwayFromZero)));

    private static decimal Exact(double value, string name) => value == 0 || Math.Abs(value) is >= Smallest and <= Largest
        ? decimal.Parse(value.ToString("R", CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture)
        : throw Error($"{name} = {value} is out of range; a range takes 0 and numbers from {Smallest:0e0} to {Largest:0e0}");

    // A cast from decimal is not always the nearest double; parsing is.
    private static double Nearest(decimal value) => Reparse(value, "G");

    // Pow's last bits differ between platforms, and would make 10 into 9.999999999999998.
    internal static double TwelveDigits(double value) => Reparse(value, "G12");

    private static double Reparse<T>(T value, string format) where T : ISpanFormattable
    {
        Span<char> text = stackalloc char[40];
        value.TryFormat(text, out int length, format, CultureInfo.InvariantCulture);
        return double.Parse(text[..length], CultureInfo.InvariantCulture);
    }

    private static InputException Error(FormattableString message) => new(FormattableString.Invariant(message));
}
