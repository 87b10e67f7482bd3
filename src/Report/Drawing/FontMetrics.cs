using System.Text;
using OxyPlot;

namespace PercolationActors.Report.Drawing;

/// <summary>Measures and sets text in Helvetica, or a font with its widths, without needing any font on this machine.</summary>
internal static class FontMetrics
{
    public const string Fonts = "Helvetica, Arial, 'Liberation Sans', sans-serif";

    /// <summary>Of a line, in units of the font's size.</summary>
    public const double Height = 1.3;

    private const double IndexSize = 0.75;

    /// <summary>OxyPlot knows its widths for ASCII, but takes Greek and most other letters to have none.</summary>
    private static readonly PortableDocumentFont Helvetica = StandardFonts.Helvetica.RegularFont;

    public static double Width(Markup text, double size) => size * text.Runs.Sum(run =>
        (run.Script == Script.Normal ? 1 : IndexSize) * run.Text.EnumerateRunes().Sum(rune => rune.Value switch
        {
            0xA0 => 0.28,
            >= ' ' and < 0x7F => Helvetica.Widths[rune.Value - Helvetica.FirstChar] / 1000.0,
            (>= 0x3B1 and <= 0x3C7) or '±' or '×' or '−' => 0.62,
            < 0x2000 => 0.95,
            _ => 1.25,
        }));

    /// <summary>Cut short, with an ellipsis, if it is wider.</summary>
    public static Markup Fitted(Markup text, double size, double width)
    {
        if (Width(text, size) <= width)
            return text;
        while (!text.IsEmpty && Width($"{text}…", size) > width)
            text = text.Shortened();
        return $"{text}…";
    }

    /// <summary>The content of a text element. Indices move by dy, since not every viewer knows baseline-shift.</summary>
    public static string Spans(Markup text, double size)
    {
        var spans = new StringBuilder();
        double level = 0;
        foreach (var (letters, italic, script) in text.Runs)
        {
            double drop = size * script switch { Script.Sub => 0.25, Script.Super => -0.4, _ => 0 };
            string attributes = (italic ? " font-style=\"italic\"" : "")
                + (script != Script.Normal ? $" font-size=\"{size * IndexSize:0.##}\"" : "")
                + (drop != level ? $" dy=\"{drop - level:0.##}\"" : "");
            spans.Append(attributes.Length > 0 ? $"<tspan{attributes}>{Markup.Escape(letters)}</tspan>" : Markup.Escape(letters));
            level = drop;
        }
        return spans.ToString();
    }
}
