namespace PercolationActors.Report.Page;

/// <summary>A table of the page, without the columns that are empty throughout.</summary>
/// <param name="Note">What was left out.</param>
internal sealed record Table(IReadOnlyList<Markup> Headings, IReadOnlyList<Markup?[]> Rows, Markup? Note)
{
    public string Html => $"""
        <div class="table"><table>
        <thead>{Row("th", Headings)}</thead>
        <tbody>{string.Join('\n', Rows.Select(cells => Row("td", cells)))}</tbody>
        </table></div>{(Note is null ? "" : $"<p class=\"aside\">{Note.Html}</p>")}
        """;

    public static Table Of<T>(IReadOnlyList<T> rows, Markup? note,
        params IEnumerable<(Markup Heading, Func<T, Markup?> Cell)> columns)
    {
        var shown = columns.Where(column => rows.Any(row => column.Cell(row) is { IsEmpty: false })).ToList();
        return new Table(
            [.. shown.Select(column => column.Heading)],
            [.. rows.Select(row => shown.Select(column => column.Cell(row)).ToArray())], note);
    }

    private static string Row(string tag, IEnumerable<Markup?> cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{cell?.Html}</{tag}>"))}</tr>";
}
