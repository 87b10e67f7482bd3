using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace PercolationActors.Report;

internal enum Script { Normal, Sub, Super }

internal readonly record struct TextRun(string Text, bool Italic, Script Script);

/// <summary>
/// Text with italics and indices, written as an interpolated string. Only its literal parts are markup (<c>*p*_[A]</c>,
/// <c>σ^[−3]</c>), so whatever fills a hole stays text, on the page and in figures.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Markup
{
    private static readonly ConcurrentDictionary<string, Markup> Parsed = [];

    private readonly List<TextRun> runs;
    private bool italic;
    private Script script;

    public Markup(int literalLength, int formattedCount) => runs = new(Math.Min(literalLength, 1) + formattedCount);

    public IReadOnlyList<TextRun> Runs => runs;

    public bool IsEmpty => runs.Count == 0;

    public string Html => string.Concat(runs.Select(run =>
    {
        string text = run.Italic ? $"<i>{Escape(run.Text)}</i>" : Escape(run.Text);
        return run.Script switch { Script.Sub => $"<sub>{text}</sub>", Script.Super => $"<sup>{text}</sup>", _ => text };
    }));

    public static Markup Of(Markup text) => text;

    /// <summary>For our own markup only, never for users' text. The same markup gives the same object.</summary>
    public static Markup Parse(string markup) => Parsed.GetOrAdd(markup, text =>
    {
        var parsed = new Markup(1, 0);
        parsed.AppendLiteral(text);
        return parsed;
    });

    public static Markup? If(bool holds, Markup text) => holds ? text : null;

    public static Markup Join(string separator, params Markup?[] parts) => Join(separator, parts.AsEnumerable());

    /// <summary>Leaves out the parts that are null or empty.</summary>
    public static Markup Join(string separator, IEnumerable<Markup?> parts)
    {
        var joined = new Markup(0, 0);
        foreach (var part in parts.Where(part => part is { IsEmpty: false }))
        {
            joined.AppendFormatted(joined.IsEmpty ? "" : separator);
            joined.AppendFormatted(part);
        }
        return joined;
    }

    /// <summary>For HTML and XML alike. What XML forbids, or what would reorder the text around it, shows as U+FFFD.</summary>
    public static string Escape(string text)
    {
        var clean = new StringBuilder(text.Length);
        foreach (var rune in text.Replace("\r\n", "\n", StringComparison.Ordinal).EnumerateRunes())
        {
            bool unfit = Rune.IsControl(rune) && rune.Value is not ('\n' or '\t')
                || rune.Value is 0xFFFE or 0xFFFF or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069);
            clean.Append((unfit ? Rune.ReplacementChar : rune).ToString());
        }
        return WebUtility.HtmlEncode(clean.ToString());
    }

    public void AppendLiteral(string markup)
    {
        int start = 0;
        for (int i = 0; i < markup.Length; i++)
        {
            bool opens = markup.AsSpan(i) is ['_' or '^', '[', ..], closes = markup[i] == ']' && script != Script.Normal;
            if (!opens && !closes && markup[i] != '*')
                continue;
            AppendFormatted(markup[start..i]);
            if (opens)
                script = markup[i++] == '_' ? Script.Sub : Script.Super;
            else if (closes)
                script = Script.Normal;
            else
                italic = !italic;
            start = i + 1;
        }
        AppendFormatted(markup[start..]);
    }

    public void AppendFormatted(string? text) => Add(new TextRun(text ?? "", italic, script));

    public void AppendFormatted(long count) => AppendFormatted(count.ToString("N0", CultureInfo.InvariantCulture));

    public void AppendFormatted(double number) => AppendFormatted(Rounding.Number(number));

    public void AppendFormatted(Markup? part)
    {
        foreach (var run in part?.runs ?? [])
            Add(run);
    }

    /// <summary>Without its last letter, for cutting a label to fit.</summary>
    public Markup Shortened()
    {
        var shorter = new Markup(0, runs.Count);
        shorter.runs.AddRange(runs[..^1]);
        shorter.Add(runs[^1] with { Text = runs[^1].Text[..StringInfo.ParseCombiningCharacters(runs[^1].Text)[^1]] });
        return shorter;
    }

    public override string ToString() =>
        string.Concat(runs.Select(run => run.Script switch { Script.Sub => "_", Script.Super => "^", _ => "" } + run.Text));

    private void Add(TextRun run)
    {
        if (runs is [.., var last] && (last.Italic, last.Script) == (run.Italic, run.Script))
            runs[^1] = last with { Text = last.Text + run.Text };
        else if (run.Text.Length > 0)
            runs.Add(run);
    }
}
