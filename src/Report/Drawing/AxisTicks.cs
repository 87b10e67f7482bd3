namespace PercolationActors.Report.Drawing;

/// <summary>An axis's range and ticks.</summary>
internal sealed record AxisTicks(double From, double To, bool Log)
{
    private const double Margin = 0.05;

    /// <summary>The most labels that fit on an axis.</summary>
    private const int MostTicks = 7;

    /// <summary>The least length of a horizontal axis, in units of its labels' size.</summary>
    private const double Room = 24;

    private IReadOnlyList<string> Categories { get; init; } = [];

    public IReadOnlyList<double> Major => field ??= Categories.Count > 0 ? Multiples(1)
        : !Log ? Multiples(Step)
        : Decades < 1.8 ? Within(1, 2, 5)
        : Decades < 2.4 ? Within(1, 3)
        : [.. Within(1).Where(tick => Math.Round(Math.Log10(tick)) % Math.Ceiling(Decades / MostTicks) == 0)];

    public IReadOnlyList<double> Minor => Categories.Count > 0 ? [] :
        [.. (!Log ? Multiples(Step / (Leading(Step) == 2 ? 4 : 5)) : Decades < 7 ? Within(1, 2, 3, 4, 5, 6, 7, 8, 9) : Within(1))
            .Except(Major)];

    private double Decades => Math.Log10(To) - Math.Log10(From);

    /// <summary>The finest of 1, 2 and 5 times a power of ten whose labels have room.</summary>
    private double Step => Enumerable.Range(0, 9)
        .Select(i => (i % 3 * (i % 3) + 1) * Math.Pow(10, Math.Floor(Math.Log10((To - From) / MostTicks)) + i / 3))
        .First(step => Multiples(step) is var ticks && ticks.Length <= MostTicks
            && ticks.All(tick => FontMetrics.Width(Written(tick, ticks), size: 1) + 1 <= Room * step / (To - From)));

    /// <param name="values">With their errors.</param>
    /// <param name="tight">Leaves no margin.</param>
    public static AxisTicks Of(Scale scale, IEnumerable<(double Value, double Error)> values, bool tight = false)
    {
        if (scale.Categories.Count > 0)
            return new(-0.5, scale.Categories.Count - 0.5, Log: false) { Categories = scale.Categories };
        var all = values.Concat(scale.Including.Select(value => (Value: value, Error: 0.0)))
            .Where(entry => double.IsFinite(entry.Value) && (entry.Value > 0 || scale.Spacing != Spacing.Log))
            .DefaultIfEmpty((Value: 1, Error: 0)).ToList();
        double[] distinct = [.. all.Select(entry => entry.Value).Distinct().Order()];
        double least = distinct[0], most = distinct[^1];
        double low = all.Min(entry => entry.Value - entry.Error);
        double high = Math.Min(all.Max(entry => entry.Value + entry.Error), Math.Max(most, scale.Limit));
        if (scale.Spacing == Spacing.Log || scale.Spacing == Spacing.AsTheData && IsGeometric(distinct))
        {
            low = Math.Max(low, least / 3);
            // At least a factor of six, which holds two labels.
            double decades = Math.Log10(high) - Math.Log10(low);
            double room = Math.Pow(10, Math.Max(Margin * decades, (0.8 - decades) / 2));
            return new AxisTicks(low / room, high * room, Log: true);
        }
        // An error bar does not take an axis below 0.
        low = Math.Max(low, Math.Min(0, least));
        if (high - low <= 1e-6 * Math.Abs(most))
            (low, high) = most == 0 ? (0, 1) : (most - Math.Abs(most) / 10, most + Math.Abs(most) / 10);
        double margin = tight ? 0 : Margin * (high - low);
        return new AxisTicks(low - margin, high + margin, Log: false);
    }

    /// <summary>How far along the axis a value lies, from 0 to 1 within its range.</summary>
    public double Share(double value) => Log ? Math.Log10(Math.Max(value, double.Epsilon) / From) / Decades
        : (value - From) / (To - From);

    public double AtShare(double share) => Log ? From * Math.Pow(To / From, share) : double.Lerp(From, To, share);

    public Markup Label(double tick) => Categories.Count > 0 ? Markup.Of($"{Categories[(int)tick]}")
        : Log && (Major[0] < 1e-3 || Major[^1] > 1e4) ? Scientific(tick) : Written(tick, Major);

    /// <summary>Whether the values span over a decade and crowd at the low end, as those of a log range do.</summary>
    private static bool IsGeometric(double[] sorted) => sorted.Length > 2 && sorted[0] > 0
        && (sorted[^1] >= 12 * sorted[0] || HasEqualRatios(sorted))
        && sorted[(sorted.Length - 1) / 2] < (Math.Sqrt(sorted[0] * sorted[^1]) + (sorted[0] + sorted[^1]) / 2) / 2;

    /// <summary>Up to the rounding to whole chains, and over enough of a range to hold an axis's labels.</summary>
    private static bool HasEqualRatios(double[] sorted) => sorted.Length > 3 && sorted[^1] >= 5 * sorted[0]
        && sorted.Zip(sorted[1..], (low, high) => high / low).ToArray() is var ratios && ratios.Max() < 1.03 * ratios.Min();

    /// <summary>Evenly spaced ticks all get as many decimals as any needs.</summary>
    private Markup Written(double tick, IReadOnlyList<double> ticks)
    {
        if (tick != 0 && ticks.Max(Math.Abs) is >= 1e6 or < 1e-3)
            return Scientific(tick);
        static int Decimals(double value) => Enumerable.Range(0, 15).FirstOrDefault(n => Math.Round(value, n) == value, 15);
        return $"{tick.ToString($"F{(Log ? Decimals(tick) : ticks.Max(Decimals))}", null).Replace('-', '−')}";
    }

    private static Markup Scientific(double tick)
    {
        string[] parts = $"{tick:0.#########e0}".Replace('-', '−').Split('e');
        return parts[0] == "1" ? Markup.Of($"10^[{parts[1]}]") : Markup.Of($"{parts[0]}×10^[{parts[1]}]");
    }

    private static int Leading(double step) => $"{step:0e0}"[0] - '0';

    private static double Clean(double value) => double.Parse($"{value:G13}", null) + 0.0;

    private double[] Multiples(double step)
    {
        double first = Math.Ceiling(From / step - 1e-9), last = Math.Floor(To / step + 1e-9);
        return [.. Enumerable.Range(0, (int)(last - first) + 1).Select(i => Clean((first + i) * step))];
    }

    private double[] Within(params int[] digits) =>
    [
        .. Enumerable.Range((int)Math.Floor(Math.Log10(From)), (int)Decades + 2)
            .SelectMany(power => digits.Select(digit => Clean(digit * Math.Pow(10, power))))
            .Where(tick => tick >= From && tick <= To),
    ];
}
