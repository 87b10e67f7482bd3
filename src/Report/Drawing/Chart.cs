using OxyPlot;

namespace PercolationActors.Report.Drawing;

/// <param name="Open">Drawn hollow, for what is flagged.</param>
internal readonly record struct Mark(double X, double Y, double XError = 0, double YError = 0, bool Open = false)
{
    /// <summary>Interrupts a trace's line.</summary>
    public static Mark Gap { get; } = new(double.NaN, double.NaN);

    public bool IsGap => double.IsNaN(X);

    /// <summary>Empty if a coordinate is missing.</summary>
    public static IEnumerable<Mark> At(Estimate? x, Estimate? y, bool open) =>
        (x, y) is ({ } across, { } up) ? [new Mark(across.Mean, up.Mean, across.Error ?? 0, up.Error ?? 0, open)] : [];
}

internal enum Shape { None, Square, Circle, Triangle, Diamond, Wedge, Pentagon, Arrow, Star, Cross, Dot }

internal sealed record Pen(OxyColor Colour, Shape Shape = Shape.None, LineStyle Line = LineStyle.Solid, double Width = 1.3);

/// <param name="Label">Null keeps it out of the legend.</param>
internal sealed record Trace(Markup? Label, Pen Pen, IReadOnlyList<Mark> Marks)
{
    /// <summary>Drawn beneath the others, and only as far as their range reaches.</summary>
    public bool Backdrop { get; init; }

    /// <summary>The radius of its symbols, where that shows a value.</summary>
    public double? Size { get; init; }

    /// <summary>Only so many of the marks get a symbol.</summary>
    public int MostSymbols { get; init; } = int.MaxValue;
}

/// <summary>A straight line across the whole plot.</summary>
internal sealed record Guide(double At, bool Vertical, Pen Pen, Markup? Label = null);

/// <summary>A shaded area, named where it has room. Its outline may reach beyond the axes.</summary>
internal sealed record Region(Markup? Name, OxyColor Fill, IReadOnlyList<Mark> Outline)
{
    /// <summary>Of the plot's whole height.</summary>
    public static Region Band(Markup? name, OxyColor fill, double from, double to) => new(name, fill,
    [
        new(from, double.NegativeInfinity), new(to, double.NegativeInfinity),
        new(to, double.PositiveInfinity), new(from, double.PositiveInfinity),
    ]);
}

internal enum Spacing { Linear, Log, AsTheData }

internal sealed record Scale(Markup Title, Spacing Spacing = Spacing.Linear)
{
    /// <summary>Values that the axis reaches whatever the data.</summary>
    public IReadOnlyList<double> Including { get; init; } = [];

    /// <summary>Names for the places 0, 1, 2 and so on, in place of numbers.</summary>
    public IReadOnlyList<string> Categories { get; init; } = [];

    /// <summary>Beyond this, error bars do not stretch the axis.</summary>
    public double Limit { get; init; } = double.PositiveInfinity;
}

internal sealed record Chart(Scale X, Scale Y, IReadOnlyList<Trace> Traces)
{
    public IReadOnlyList<Guide> Guides { get; init; } = [];

    public IReadOnlyList<Region> Regions { get; init; } = [];

    /// <summary>Texts, each centred on its place.</summary>
    public IReadOnlyList<(Mark At, Markup Text)> Notes { get; init; } = [];

    /// <summary>A picture of space: the axes span just what they include, at the same scale.</summary>
    public bool IsMap { get; init; }

    public bool HasData => Traces.Any(trace => !trace.Backdrop && trace.Marks.Any(mark => !mark.IsGap));
}

/// <param name="Name">Of its file, without the ending.</param>
internal sealed record Figure(string Name, Markup Title, Markup Caption, Chart Chart)
{
    /// <summary>Its numbers under their headings, where the places of the marks are not those.</summary>
    public IReadOnlyList<object?[]>? Data { get; init; }
}
