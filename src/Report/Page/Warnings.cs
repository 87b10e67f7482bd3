using System.Text.RegularExpressions;
using PercolationActors.Report.Reading;
using PercolationActors.Storage.State;

namespace PercolationActors.Report.Page;

/// <param name="Examples">The first few rows that it is about.</param>
internal sealed record Warning(Markup Heading, Markup Text, IReadOnlyList<Markup> Examples)
{
    /// <summary>In one line: how many rows it is about, and one row's cause and remedy.</summary>
    public string Brief { get; init; } = $"{Heading}. {Text}";
}

/// <summary>What a reader must know before trusting the answer.</summary>
internal static partial class Warnings
{
    private const int MostExamples = 3;

    /// <param name="troubles">What the report could not read.</param>
    public static IReadOnlyList<Warning> Of(Origin origin, ResultSet results, IEnumerable<string> troubles)
    {
        string noun = results.IsAnalysis ? "file" : "point";
        Markup Count(int count, string what) => $"{count} {what}{(count == 1 ? "" : "s")}";
        Warning? About(IEnumerable<TableRow> found, string heading, Func<int, Markup> text, Flag flag = Flag.None)
        {
            List<TableRow> rows = [.. found];
            if (rows.Count == 0)
                return null;
            var examples = rows.Take(MostExamples).Select(row => Example(results, row, heading));
            Markup[] more = rows.Count > MostExamples ? [$"… and {rows.Count - MostExamples} more in the tables."] : [];
            // Of remedies that name a value, the highest mends all rows.
            string cause = rows.Select(row => Cause(row.Message ?? "", flag))
                .MaxBy(said => Remedy().Match(said) is { Success: true } value ? double.Parse(value.Groups[1].Value, null) : 0)!;
            return new Warning($"{heading}", text(rows.Count), [.. examples, .. more])
            {
                Brief = $"{heading} ({Count(rows.Count, rows[0] is Point ? noun : "threshold")}): {cause}",
            };
        }
        Warning? Flagged(Flag flag, Func<int, Markup> text, string? heading = null) => About(
            results.Points.Where(point => point.Doubts.HasFlag(flag)), heading ?? flag.Heading(), text, flag);

        Warning?[] warnings =
        [
            Unfinished(origin.Status, results.Points.Count),
            Flagged(Flag.NotEquilibrated,
                count => $"{Count(count, noun)} may still change in a longer run."),
            Flagged(Flag.NotConverged,
                count => $"{Count(count, noun)} ended short of the precision asked for."),
            About(results.Points.Where(point => point.Status == PointStatus.Failed), "Failed",
                count => $"{Count(count, noun)} gave no result."),
            About(results.Points.Where(point => point.Status == PointStatus.Unreachable), "Unreachable",
                count => $"{Count(count, noun)} cannot reach the {results.P.Symbol} that was asked for."),
            Flagged(Flag.Crowded,
                count => $"In {Count(count, noun)}, many stickers have several partners, and their bonds are left out.",
                "Crowded stickers"),
            About(results.Thresholds.Where(row => row.IsUnresolved), "Search unresolved",
                count => $"{Count(count, "threshold")} could not be pinned or ruled out. A ± in per cent is a 95% interval."),
            Flagged(Flag.FewSamples,
                count => $"{Count(count, noun)} had few independent samples."),
            Flagged(Flag.SmallBox,
                count => $"In {Count(count, noun)}, the result says more of the box than of the solution."),
            Flagged(Flag.Demixed,
                count => $"In {Count(count, noun)}, spanning tells of droplets, and not of a uniform solution."),
            Flagged(Flag.GraphUnreliable,
                count => $"In {Count(count, noun)}, the geometric graph cannot stand in for molecular dynamics."),
            Flagged(Flag.NoBonds, count => $"{Count(count, noun)} never had a bond."),
            Flagged(Flag.ReadWarning,
                count => $"{Count(count, noun)} had something amiss."),
            .. troubles.Select(trouble => new Warning($"A figure is missing", $"{trouble}", [])),
        ];
        return [.. warnings.OfType<Warning>()];
    }

    private static Warning? Unfinished(CampaignStatus? status, int rows)
    {
        if (status is null or { State: RunState.Finished })
            return null;
        var (heading, remedy) = status.State == RunState.Running
            ? ("Still running", "“percolate report” brings this page up to date.")
            : ("Stopped early", "The command that started the run resumes it.");
        string time = status.Updated.ToString("yyyy-MM-dd HH:mm 'UTC'", null);
        int all = Math.Max(rows, status.Points);
        return new($"{heading}", $"At {time} the tables held {rows} of {all} points, so the answer may change. {remedy}", []);
    }

    /// <summary>The row's message after its place, without repeating that place or the heading.</summary>
    private static Markup Example(ResultSet results, TableRow row, string heading)
    {
        string? path = (row as Point)?.Source, message = row.Message;
        foreach (string said in new[] { $"{path}: ", $"{heading}: " })
            message = message?.StartsWith(said, StringComparison.Ordinal) == true ? message[said.Length..] : message;
        return $"{path ?? row.Method.Name}{results.KeysOf(row).At}: {message}";
    }

    /// <summary>The flag's own sentence of a message, without its heading; all of the message if it has none.</summary>
    private static string Cause(string message, Flag flag)
    {
        int start = flag == Flag.None ? -1 : message.IndexOf($"{flag.Heading()}: ", StringComparison.Ordinal);
        return start < 0 ? message : SentenceEnd().Split(message[(start + flag.Heading().Length + 2)..], 2)[0];
    }

    [GeneratedRegex(@"(?<=\.) (?=[A-Z])")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"raise [\w.]+ to (\d+)")]
    private static partial Regex Remedy();
}
