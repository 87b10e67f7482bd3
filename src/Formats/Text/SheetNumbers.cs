using System.Globalization;
using System.Text.RegularExpressions;

namespace PercolationActors.Formats.Text;

/// <summary>Reads a sheet's numbers in whichever locale it was saved. Only the likes of 1.250 need the other cells.</summary>
public sealed partial class SheetNumbers
{
    private readonly char? separator;
    private readonly bool decimalPoints, decimalCommas;

    public SheetNumbers(Sheet sheet)
    {
        separator = sheet.Separator;
        foreach (string cell in sheet.Rows.SelectMany(row => row.Cells))
        {
            char? mark = EitherWay().IsMatch(cell) ? null : DecimalMark(cell);
            decimalPoints |= mark == '.';
            decimalCommas |= mark == ',';
        }
    }

    /// <param name="whole">Whether the column holds counts.</param>
    /// <param name="share">Whether it holds shares, which may be percentages and are never thousands.</param>
    public double Read(string cell, bool whole, bool share)
    {
        bool percent = share && cell.EndsWith('%');
        string text = (percent ? cell[..^1].TrimEnd() : cell).Replace('\u2212', '-');
        char? mark = !share && EitherWay().IsMatch(text) ? Settle(text, whole) : DecimalMark(text);
        int end = mark is { } point && text.LastIndexOf(point) is >= 0 and var at ? at : text.Length;
        string digits = Grouped().IsMatch(text.AsSpan(0, end))
            ? string.Concat(text[..end].Where(c => c == '-' || char.IsAsciiDigit(c)))
            : text[..end];
        string plain = digits + (end < text.Length ? "." + text[(end + 1)..] : "") + (percent ? "e-2" : "");
        return
            double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : throw new InputException("not a number; write one such as 250, 0.25 or 2.5e2, without a unit");
    }

    /// <summary>The last point or comma, unless it repeats and so groups thousands.</summary>
    private static char? DecimalMark(string text) =>
        text.AsSpan().LastIndexOfAny('.', ',') is >= 0 and var last && text.IndexOf(text[last]) == last ? text[last] : null;

    private char Settle(string text, bool whole)
    {
        char mark = text[^4];
        bool points = decimalPoints || (!decimalCommas && (separator == ',' || (separator is null && mark == '.' && !whole)));
        char usual = points ? '.' : ',';
        // Outside comma-separated files, trust the other cells only where they make this a fraction like themselves.
        if (points != decimalCommas && ((separator == ',' && points) || (mark == usual && !whole)))
            return usual;
        string thousands = text.Remove(text.Length - 4, 1), fraction = text.TrimEnd('0').TrimEnd(mark);
        throw new InputException($"ambiguous, as \"{mark}\" may group thousands or start decimals; "
            + $"write {thousands} or {(fraction == text ? text + "0" : fraction)}");
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex EitherWay();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([., '’\u00A0\u202F\u2009])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Grouped();
}
