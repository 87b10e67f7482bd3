using PercolationActors.Host.Report.Reading;
using PercolationActors.Model;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Results;
using PercolationActors.Storage.State;

namespace PercolationActors.Host.Report.Page;

/// <param name="Examples">The first few rows that it is about.</param>
internal sealed record Warning(Rich Heading, Rich Text, IReadOnlyList<Rich> Examples);

/// <summary>What a reader must know before trusting the answer.</summary>
internal static class Warnings
{
    private const int MostExamples = 3;

    /// <param name="troubles">What the report could not read.</param>
    public static IReadOnlyList<Warning> Of(Origin origin, Findings findings, IEnumerable<string> troubles)
    {
        Warning? About(IEnumerable<TableRow> found, string heading, Func<int, Rich> text)
        {
            List<TableRow> rows = [.. found];
            var examples = rows.Take(MostExamples).Select(row => Example(findings, row));
            Rich[] more = rows.Count > MostExamples ? [$"… and {rows.Count - MostExamples} more in the tables."] : [];
            return rows.Count > 0 ? new Warning($"{heading}", text(rows.Count), [.. examples, .. more]) : null;
        }
        string noun = findings.IsAnalysis ? "file" : "point";
        Rich Count(int count, string what) => $"{count} {what}{(count == 1 ? "" : "s")}";
        bool Says(Point point, string words) => point.Message?.Contains(words, StringComparison.Ordinal) == true;

        Warning?[] warnings =
        [
            Unfinished(origin.Status, findings.Points.Count),
            About(findings.Done(Method.Md).Where(point => point.Unsettled), "Not equilibrated",
                count => $"{Count(count, noun)}, drawn with open symbols, may still change in a longer run."),
            About(findings.Points.Where(point => point.Status == PointStatus.Failed), "Failed",
                count => $"{Count(count, noun)} gave no result."),
            About(findings.Points.Where(point => point.Status == PointStatus.Unreachable), "Unreachable",
                count => $"{Count(count, noun)} cannot reach the {findings.P.Symbol} that was asked for."),
            About(findings.Done(Method.Md).Where(point => Says(point, "not one-to-one")), "Crowded stickers",
                count => $"In {Count(count, noun)}, stickers with several partners are not rare, and their bonds are left out."),
            About(findings.Thresholds.Where(row => row.IsUnresolved), "Search unresolved",
                count => $"{Count(count, "threshold")} could not be pinned to the tolerance."),
            About(findings.Done(Method.Md).Where(point => Says(point, "Errors may be too small")), "Errors may be too small",
                count => $"{Count(count, noun)} had few independent samples."),
            .. troubles.Select(trouble => new Warning($"A figure is missing", $"{trouble}", [])),
        ];
        return [.. warnings.OfType<Warning>()];
    }

    private static Warning? Unfinished(CampaignStatus? status, int rows) => status is null or { State: RunState.Finished } ? null : new(
        $"{(status.State == RunState.Running ? "Still running" : "Stopped early")}",
        Rich.Join(" ",
            $"The tables hold {rows} of {Math.Max(rows, status.Points)} points, as of {status.Updated.ToString("u", null)[..16]} UTC,",
            $"so the answer may change.",
            $"{(status.State == RunState.Running ? "percolate report brings this page up to date." : "The command that started the run resumes it.")}"),
        []);

    private static Rich Example(Findings findings, TableRow row)
    {
        if (row is Point { Source: { } path })
            return row.Message?.StartsWith(path, StringComparison.Ordinal) == true ? Rich.Of($"{row.Message}") : Rich.Of($"{path}: {row.Message}");
        return $"{Names.Of(row.Method)}{findings.PlaceOf(row).At}: {row.Message}";
    }
}
