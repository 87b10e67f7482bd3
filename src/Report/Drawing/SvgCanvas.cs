using System.Globalization;
using System.Text;
using OxyPlot;

namespace PercolationActors.Report.Drawing;

/// <summary>
/// What OxyPlot draws on. Its own SVG writer would read users' <c>_{</c> as markup, cannot measure Greek, and gives every
/// figure the same ids. Here OxyPlot handles only tickets for texts, and never the texts.
/// </summary>
/// <param name="name">Makes ids unique on a page.</param>
internal sealed class SvgCanvas(string name) : ClippingRenderContext
{
    private readonly List<Markup> texts = [];
    private readonly HashSet<string> notes = [];
    private readonly List<OxyRect> clips = [];
    private readonly StringBuilder body = new();
    private OxyRect? clip, openClip;
    private string? openStroke;

    /// <param name="isNote">Whether it belongs inside the plot.</param>
    public string Ticket(Markup text, bool isNote = false)
    {
        texts.Add(text);
        if (isNote)
            notes.Add($"{texts.Count - 1}");
        return $"{texts.Count - 1}";
    }

    /// <summary>Forgets what was drawn, but not the tickets.</summary>
    public void Clear()
    {
        body.Clear();
        clips.Clear();
        (clip, openClip, openStroke) = (null, null, null);
    }

    public string Finish(Markup title, double width, double height)
    {
        ResetClip();
        Write("");
        string definitions = string.Concat(clips.Select((area, i) =>
            $"""<clipPath id="{name}-clip{i}"><rect x="{area.Left:0.#}" y="{area.Top:0.#}" """
            + $"""width="{area.Width:0.#}" height="{area.Height:0.#}"/></clipPath>"""));
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width:0}" height="{height:0}" viewBox="0 0 {width:0} {height:0}"
             role="img" font-family="{FontMetrics.Fonts}" stroke-linejoin="round">
            <title>{Markup.Escape(title.ToString())}</title>
            <defs>{definitions}</defs>
            <rect width="{width:0}" height="{height:0}" fill="#fff"/>
            {body}</svg>

            """;
    }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray,
        LineJoin lineJoin)
    {
        if (points.Count < 2 || !stroke.IsVisible() || thickness <= 0)
            return;
        string style = Paint(OxyColors.Undefined, stroke, thickness) + (dashArray is { Length: > 0 }
            ? $" stroke-dasharray=\"{string.Join(' ', dashArray.Select(dash => $"{dash * thickness:0.#}"))}\""
            : " stroke-linecap=\"round\"");
        // Lines of one style share an element, which keeps thousands of chains small.
        if (style != openStroke || !clip.Equals(openClip))
        {
            Write($"<path {style} d=\"");
            openStroke = style;
        }
        body.Append(Outline(points));
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[] dashArray, LineJoin lineJoin)
    {
        if (fill.IsVisible() || stroke.IsVisible() && thickness > 0)
            Write($"<path {Paint(fill, stroke, thickness)} d=\"{Outline(points)}Z\"/>\n");
    }

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Write($"<circle {Paint(fill, stroke, thickness)} cx=\"{rect.Center.X:0.#}\" cy=\"{rect.Center.Y:0.#}\" "
            + $"r=\"{rect.Width / 2:0.#}\"/>\n");

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        if (string.IsNullOrEmpty(text))
            return;
        double baseline = fontSize * (0.35 - (int)valign * FontMetrics.Height / 2);
        string anchor = halign switch { HorizontalAlignment.Left => "start", HorizontalAlignment.Right => "end", _ => "middle" };
        string turn = rotate == 0 ? "" : $" transform=\"rotate({rotate:0} {p.X:0.#} {p.Y:0.#})\"";
        // A legend's entry is clipped to its measured width, which would cut a wider fallback font short.
        var around = clip;
        clip = null;
        Write($"<text x=\"{p.X:0.#}\" y=\"{p.Y + baseline:0.#}\" font-size=\"{fontSize:0.#}\" text-anchor=\"{anchor}\"{turn}"
            + $"{(notes.Contains(text) ? " class=\"note\"" : "")}>{FontMetrics.Spans(TextOf(text), fontSize)}</text>\n");
        clip = around;
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty
            : new(FontMetrics.Width(TextOf(text), fontSize), fontSize * FontMetrics.Height);

    /// <summary>The whole figure needs no clip of its own.</summary>
    protected override void SetClip(OxyRect clippingRectangle) => clip = clippingRectangle.Left > 0 ? clippingRectangle : null;

    protected override void ResetClip() => clip = null;

    private static string Outline(IEnumerable<ScreenPoint> points) =>
        "M" + string.Join(' ', points.Select(point => $"{point.X:0.#} {point.Y:0.#}"));

    private static string Paint(OxyColor fill, OxyColor stroke, double thickness)
    {
        static string Hex(OxyColor colour) => colour.IsVisible() ? $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}" : "none";
        return $"fill=\"{Hex(fill)}\" stroke=\"{Hex(stroke)}\" stroke-width=\"{thickness:0.##}\"";
    }

    private Markup TextOf(string ticket) => texts[int.Parse(ticket, CultureInfo.InvariantCulture)];

    private void Write(string markup)
    {
        if (openStroke is not null)
            body.Append("\"/>\n");
        openStroke = null;
        if (!clip.Equals(openClip))
        {
            body.Append(openClip is null ? "" : "</g>\n");
            if (clip is { } area)
            {
                if (!clips.Contains(area))
                    clips.Add(area);
                body.Append(CultureInfo.InvariantCulture, $"<g clip-path=\"url(#{name}-clip{clips.IndexOf(area)})\">\n");
            }
            openClip = clip;
        }
        body.Append(markup);
    }
}
