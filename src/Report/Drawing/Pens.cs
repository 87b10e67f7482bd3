using OxyPlot;

namespace PercolationActors.Report.Drawing;

/// <summary>Okabe and Ito's colours for kinds, and viridis for values. Shapes repeat what the colours say.</summary>
internal static class Pens
{
    private static readonly OxyColor Blue = OxyColor.Parse("#0072B2"), Orange = OxyColor.Parse("#E69F00");
    private static readonly OxyColor Green = OxyColor.Parse("#009E73"), Purple = OxyColor.Parse("#CC79A7");
    private static readonly OxyColor Vermilion = OxyColor.Parse("#D55E00"), Sky = OxyColor.Parse("#56B4E9");
    private static readonly OxyPalette Viridis = OxyPalettes.Viridis(256);

    private static readonly Shape[] Shapes =
        [Shape.Circle, Shape.Square, Shape.Triangle, Shape.Diamond, Shape.Wedge, Shape.Pentagon, Shape.Arrow];

    public static OxyColor Grey { get; } = OxyColor.Parse("#8C8C8C");

    public static OxyColor Pale { get; } = OxyColor.Parse("#D0D0D0");

    public static OxyColor Discarded { get; } = OxyColor.Parse("#EEEEEE");

    public static OxyColor Sol { get; } = OxyColor.Parse("#FDF6E7");

    public static OxyColor Gel { get; } = OxyColor.Parse("#D3E8F6");

    public static OxyColor TwoPhases { get; } = OxyColor.Parse("#F8E3D4");

    public static IReadOnlyList<OxyColor> Kinds { get; } = [Vermilion, Blue, Green, Orange, Purple, Sky];

    /// <summary>How many values one chart can tell apart.</summary>
    public static int MostValues => Shapes.Length;

    public static Pen LoopCorrected { get; } = new(Purple, Shape.Diamond, LineStyle.DashDot);

    /// <summary>Light enough to write on.</summary>
    public static Pen Area { get; } = new(Sky, Shape.Circle, LineStyle.None);

    public static Pen Binodal { get; } = new(Vermilion, Shape.Circle);

    public static Pen Fit { get; } = new(OxyColors.Black);

    public static Pen Level { get; } = new(Grey, Line: LineStyle.Dot, Width: 1);

    public static Pen Of(Method method) => method.IsExact ? new(OxyColors.Black, Shape.Cross, LineStyle.Dash, Width: 1.1)
        : new Pen[] { new(Blue, Shape.Square), new(Orange, Shape.Circle), new(Green, Shape.Triangle) }[method.Rank];

    /// <summary>For one of several rising values, short of viridis's pale yellow; a lone one keeps its method's pen.</summary>
    public static Pen OfValue(int index, int count, Method method) => count == 1
        ? Of(method)
        : new(Viridis.Colors[210 * index / (count - 1)], Shapes[index % Shapes.Length]);
}
