using PercolationActors.Report.Page;
using PercolationActors.Report.Reading;
using PercolationActors.Storage;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Report;

/// <summary>What the report opens with, as plain text, so that a terminal says the same.</summary>
/// <param name="Answer">Of the best method.</param>
/// <param name="Others">The other methods' answers, and what is said of demixing.</param>
/// <param name="Doubts">Each kind once, with its count and remedy; the gravest first.</param>
public sealed record Findings(string Answer, IReadOnlyList<string> Others, IReadOnlyList<string> Doubts)
{
    private IReadOnlyList<SweptKey> Keys { get; init; } = [];

    /// <summary>
    /// A swept key's value in a row as the report writes it: as it was asked for, and not as whole chains make it.
    /// </summary>
    public string? ValueOf(StoredRow row, string key) =>
        Keys.FirstOrDefault(swept => swept.Name == key) is { } found && found.AskedOf(row) is { } value
            ? $"{found.Column.Given(value)} {found.Unit?.Name}".TrimEnd() : null;

    /// <param name="campaign">Spares reading the folder's copy.</param>
    public static async Task<Findings> ReadAsync(ResultsFolder folder, Campaign? campaign)
    {
        var (origin, results) = await Origin.ReadAsync(folder, campaign);
        string[] sentences = [.. Page.Answer.Of(results).Sentences.Select(sentence => sentence.ToString())];
        // A line that does not cross says where to look next. Of an unresolved search, its warning does.
        var next = results.Methods.Take(1).SelectMany(results.Lines).Where(line => line.Crossings.Count == 0)
            .SelectMany(line => line.Verdicts).Where(row => !row.IsUnresolved).Select(row => row.Message).OfType<string>();
        return new(sentences[0], sentences[1..],
            [.. Warnings.Of(origin, results, []).Select(warning => warning.Brief), .. next.Take(1)])
        { Keys = results.Keys };
    }
}
