using PercolationActors.Report.Reading;
using PercolationActors.Storage.State;

namespace PercolationActors.Report.Page;

/// <param name="Examples">The first few rows that it is about.</param>
internal sealed record Warning(Markup Heading, Markup Text, IReadOnlyList<Markup> Examples);

/// <summary>What a reader must know before trusting the answer.</summary>
internal static class Warnings
{
    private const int MostExamples = 3;

    /// <param name="troubles">What the report could not read.</param>
    public static IReadOnlyList<Warning> Of(Origin origin, ResultSet results, IEnumerable<string> troubles)
    {
        Warning? About(IEnumerable<TableRow> found, string heading, Func<int, Markup> text)
        {
            List<TableRow> rows = [.. found];
            var examples = rows.Take(MostExamples).Select(row => Example(results, row, heading));
            Markup[] more = rows.Count > MostExamples ? [$"… and {rows.Count - MostExamples} more in the tables."] : [];
            return rows.Count > 0 ? new Warning($"{heading}", text(rows.Count), [.. examples, .. more]) : null;
        }
        IEnumerable<Point> Flagged(Flag flag) => results.Points.Where(point => point.Flags.HasFlag(flag));
        string noun = results.IsAnalysis ? "file" : "point";
        Markup Count(int count, string what) => $"{count} {what}{(count == 1 ? "" : "s")}";

        Warning?[] warnings =
        [
            Unfinished(origin.Status, results.Points.Count),
            About(Flagged(Flag.NotEquilibrated), Flag.NotEquilibrated.Heading(),
                count => $"{Count(count, noun)}, drawn with open symbols, may still change in a longer run."),
            About(Flagged(Flag.NotConverged), Flag.NotConverged.Heading(),
                count => $"{Count(count, noun)} ended short of the precision asked for."),
            About(results.Points.Where(point => point.Status == PointStatus.Failed), "Failed",
                count => $"{Count(count, noun)} gave no result."),
            About(results.Points.Where(point => point.Status == PointStatus.Unreachable), "Unreachable",
                count => $"{Count(count, noun)} cannot reach the {results.P.Symbol} that was asked for."),
            About(Flagged(Flag.Crowded), "Crowded stickers",
                count => $"In {Count(count, noun)}, many stickers have several partners, and their bonds are left out."),
            About(results.Thresholds.Where(row => row.IsUnresolved), "Search unresolved",
                count => $"{Count(count, "threshold")} could not be pinned or ruled out. A ± in per cent is a 95% interval."),
            About(Flagged(Flag.FewSamples), Flag.FewSamples.Heading(),
                count => $"{Count(count, noun)} had few independent samples."),
            About(Flagged(Flag.SmallBox), Flag.SmallBox.Heading(),
                count => $"In {Count(count, noun)}, the result says more of the box than of the solution."),
            About(Flagged(Flag.Demixed).Where(point => !point.IsSlab), Flag.Demixed.Heading(),
                count => $"In {Count(count, noun)}, spanning tells of droplets, and not of a uniform solution."),
            About(Flagged(Flag.GraphUnreliable), Flag.GraphUnreliable.Heading(),
                count => $"In {Count(count, noun)}, the geometric graph cannot stand in for molecular dynamics."),
            About(Flagged(Flag.NoBonds), Flag.NoBonds.Heading(), count => $"{Count(count, noun)} never had a bond."),
            About(Flagged(Flag.ReadWarning), Flag.ReadWarning.Heading(),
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
}
