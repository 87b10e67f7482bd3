using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace PercolationActors.Report.Drawing;

/// <summary>Lays a figure out with OxyPlot. At a journal's column width of 8.5 cm its text is about 7 pt.</summary>
internal sealed class Plotter
{
    private const double Width = 440, PlotHeight = 260, TitleSize = 14, TextSize = 12.5;

    /// <summary>A trace with more marks than this gets small ones.</summary>
    private const int ManyMarks = 30;

    private readonly SvgCanvas canvas;
    private readonly AxisTicks x, y;

    private readonly PlotModel model = new()
    {
        DefaultFontSize = TextSize,
        Padding = new OxyThickness(6, 6, 14, 6),
        PlotAreaBorderThickness = new OxyThickness(1),
    };

    private Plotter(string name, Chart chart)
    {
        canvas = new SvgCanvas(name);
        var marks = chart.Traces.Where(trace => !trace.Backdrop && !chart.IsMap).SelectMany(trace => trace.Marks).ToList();
        x = AxisTicks.Of(chart.X, marks.Select(mark => (mark.X, mark.XError)), tight: chart.IsMap);
        y = AxisTicks.Of(chart.Y, marks.Select(mark => (mark.Y, mark.YError)), tight: chart.IsMap);
        AddAxis(AxisPosition.Bottom, chart.X, x, Width - 140);
        AddAxis(AxisPosition.Left, chart.Y, y, PlotHeight);
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendSymbolLength = 22,
            LegendItemSpacing = 14,
            LegendLineSpacing = 2,
            LegendPadding = 0,
            LegendMargin = 6,
        });

        Trace[] guides = [.. chart.Guides.Select(guide => new Trace(guide.Label, guide.Pen, guide.Vertical
            ? [new(guide.At, y.From), new(guide.At, y.To)]
            : [new(x.From, guide.At), new(x.To, guide.At)]))];
        // The first trace matters most, so it is drawn last.
        foreach (var trace in guides.Concat(chart.Traces.Reverse().OrderBy(trace => !trace.Backdrop)))
            Draw(trace);
        foreach (var (at, text) in chart.Notes)
            Write(text, at);
        var layout = new RegionLayout(x, y, [.. chart.Traces, .. guides]);
        foreach (var region in chart.Regions)
            Shade(region, layout);

        foreach (var trace in chart.Traces.Concat(guides).Where(trace => trace.Label is not null && trace.Marks.Count > 0))
            AddToLegend(trace.Label!, trace.Pen, open: trace.Marks.All(mark => mark.Open || mark.IsGap));
        if (chart.Traces.Any(trace => IsSolid(trace.Pen.Shape) && trace.Marks.Any(mark => mark.Open)))
            AddToLegend($"open: flagged", new Pen(Pens.Grey, Shape.Circle, LineStyle.None), open: true);
    }

    public static string Svg(Figure figure)
    {
        var plotter = new Plotter(figure.Name, figure.Chart);
        IPlotModel model = plotter.model;
        model.Update(updateData: true);
        // A first pass tells how much room the legend and the labels take, so that the plot itself keeps its size.
        const double Ample = 2000;
        model.Render(plotter.canvas, new OxyRect(0, 0, Width, Ample));
        var area = plotter.model.PlotArea;
        double plotHeight = figure.Chart.IsMap ? area.Width * plotter.y.To / plotter.x.To : PlotHeight;
        double height = Math.Ceiling(Ample - area.Height + Math.Clamp(plotHeight, PlotHeight / 2, 2 * Width));
        plotter.canvas.Clear();
        model.Render(plotter.canvas, new OxyRect(0, 0, Width, height));
        return plotter.canvas.Finish(figure.Title, Width, height);
    }

    private static bool IsSolid(Shape shape) => shape is not (Shape.None or Shape.Cross or Shape.Dot);

    private static LineSeries SeriesOf(Pen pen, bool open, double size)
    {
        static ScreenPoint[] Polygon(int corners, double turn, double radius) =>
        [
            .. Enumerable.Range(0, corners).Select(i => double.SinCosPi(turn + 2.0 * i / corners))
                .Select(corner => new ScreenPoint(radius * corner.SinPi, -radius * corner.CosPi)),
        ];
        return new LineSeries
        {
            Color = pen.Line == LineStyle.None ? OxyColors.Transparent : pen.Colour,
            LineStyle = pen.Line,
            Dashes = pen.Line switch
            {
                LineStyle.Dash => [5, 3],
                LineStyle.Dot => [1.2, 2.4],
                LineStyle.DashDot => [5, 2, 1, 2],
                _ => null,
            },
            StrokeThickness = pen.Width,
            MinimumSegmentLength = 0.5,
            MarkerType = pen.Shape switch
            {
                Shape.None => MarkerType.None,
                Shape.Circle or Shape.Dot => MarkerType.Circle,
                Shape.Cross => MarkerType.Cross,
                _ => MarkerType.Custom,
            },
            MarkerOutline = pen.Shape switch
            {
                Shape.Square => Polygon(4, 0.25, 1.25),
                Shape.Diamond => Polygon(4, 0, 1.3),
                Shape.Star => [.. Polygon(10, 0, 1.8).Select((tip, i) => i % 2 == 0 ? tip : new(tip.X / 2.4, tip.Y / 2.4))],
                Shape.Pentagon => Polygon(5, 0, 1.15),
                _ => Polygon(3, pen.Shape switch { Shape.Wedge => 1, Shape.Arrow => 0.5, _ => 0 }, 1.35),
            },
            MarkerSize = IsSolid(pen.Shape) ? size : pen.Shape == Shape.Dot ? 1.5 : 0.8 * size,
            MarkerFill = open && IsSolid(pen.Shape) ? OxyColors.White : pen.Colour,
            MarkerStroke = pen.Colour,
            MarkerStrokeThickness = 1.1,
        };
    }

    private void AddAxis(AxisPosition position, Scale scale, AxisTicks ticks, double room)
    {
        Axis axis = ticks.Log ? new GraduatedLogAxis(ticks) : new GraduatedAxis(ticks);
        (axis.Position, axis.Minimum, axis.Maximum) = (position, ticks.From, ticks.To);
        (axis.Title, axis.TitleFontSize) = (canvas.Ticket(FontMetrics.Fitted(scale.Title, TitleSize, room)), TitleSize);
        (axis.TickStyle, axis.MajorTickSize, axis.MinorTickSize) = (TickStyle.Outside, 5, 2.5);
        (axis.AxisTickToLabelDistance, axis.AxisTitleDistance) = (3, 8);
        axis.LabelFormatter = tick => canvas.Ticket(ticks.Label(tick));
        model.Axes.Add(axis);
    }

    private void AddToLegend(Markup label, Pen pen, bool open)
    {
        var entry = SeriesOf(pen with { Width = Math.Max(pen.Width, pen.Shape == Shape.None ? 1.6 : 0) }, open, size: 3.4);
        entry.Title = canvas.Ticket(FontMetrics.Fitted(label, TextSize, Width - 165));
        model.Series.Add(entry);
    }

    private void Write(Markup text, Mark at) => model.Annotations.Add(new TextAnnotation
    {
        Text = canvas.Ticket(text, isNote: true),
        TextPosition = new(at.X, at.Y),
        TextVerticalAlignment = VerticalAlignment.Middle,
        StrokeThickness = 0,
    });

    private void Shade(Region region, RegionLayout layout)
    {
        var area = new PolygonAnnotation { Fill = region.Fill, StrokeThickness = 0, Layer = AnnotationLayer.BelowAxes };
        area.Points.AddRange(layout.Outline(region).Select(mark => new DataPoint(mark.X, mark.Y)));
        model.Annotations.Add(area);
        if (region.Name is not null && layout.PlaceOfName(region) is { } place)
            Write(region.Name, place);
    }

    private void Draw(Trace trace)
    {
        Mark[] marks = [.. trace.Marks.Select(mark => x.Log && mark.X <= 0 || y.Log && mark.Y <= 0 ? Mark.Gap : mark)];
        var symbols = marks.Where(mark => !mark.IsGap && trace.Pen.Shape != Shape.None).ToList().Spread(trace.MostSymbols);
        void Add(Pen pen, IEnumerable<Mark> points, bool open = false)
        {
            var series = SeriesOf(pen, open, size: trace.Size ?? (symbols.Count > ManyMarks ? 2.4 : 3.4));
            series.Points.AddRange(points.Select(mark => new DataPoint(mark.X, mark.Y)));
            if (series.Points.Count > 0)
                model.Series.Add(series);
        }

        if (trace.Pen.Line != LineStyle.None)
            Add(trace.Pen with { Shape = Shape.None }, marks);
        Add(new Pen(trace.Pen.Colour, Width: 1), marks.SelectMany(ErrorBars));
        foreach (var alike in symbols.GroupBy(mark => mark.Open))
            Add(trace.Pen with { Line = LineStyle.None }, alike, open: alike.Key);
    }

    /// <summary>They end at the plot's edge, since a log axis has no place for what reaches below 0.</summary>
    private List<Mark> ErrorBars(Mark mark)
    {
        var (across, up, sideways, upright, _) = mark;
        List<Mark> bars = [];
        if (sideways > 0)
            bars.AddRange([new(Math.Max(x.From, across - sideways), up), new(across + sideways, up), Mark.Gap]);
        if (upright > 0)
            bars.AddRange([new(across, Math.Max(y.From, up - upright)), new(across, up + upright), Mark.Gap]);
        return bars;
    }

    private sealed class GraduatedAxis(AxisTicks ticks) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = ([.. ticks.Major], [.. ticks.Major], [.. ticks.Minor]);
    }

    private sealed class GraduatedLogAxis(AxisTicks ticks) : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = ([.. ticks.Major], [.. ticks.Major], [.. ticks.Minor]);
    }
}
