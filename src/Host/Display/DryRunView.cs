using PercolationActors.Scheduling;

namespace PercolationActors.Host.Display;

internal static class DryRunView
{
    private const int MostRows = 40;

    public static void Print(Campaign campaign, NodeOptions node, Terminal terminal)
    {
        var workload = Workload.Of(campaign);
        var output = terminal.Output;
        terminal.Table([.. campaign.Points.Take(MostRows)], needed: 4 + campaign.SweptKeys.Length,
        [
            ("system_id", point => point.SystemId),
            ("method", point => campaign.Methods.Length > 1 ? point.Method.Name : null),
            .. campaign.SweptKeys.Select((key, i) => (SummaryView.Short(key), (Func<StatePoint, string?>)(point =>
                point.Coordinates[i] is { } value ? PointLabel.Spell(campaign, key, value) : null))),
            ("chains", point => $"{point.System.Chains}"),
            ("beads", point => point.Method.Simulates ? $"{point.System.Beads}" : ""),
            ("concentration", point => Rounding.Number(point.System.Concentration)),
        ]);
        if (campaign.Points.Length > MostRows)
            output.WriteLine($"… and {campaign.Points.Length - MostRows} more.");
        output.WriteLine($"points      {campaign.Points.Length}");
        output.WriteLine($"bead-steps  {Ranged(workload.BeadSteps, count => $"{count:0.##e0}")}");
        output.WriteLine($"memory      about {Printing.Bytes(workload.MemoryBytes(node.Cores))}");
        output.WriteLine($"disk        about {Printing.Bytes(workload.DiskBytes)}");
        workload.RequireFit(node.MemoryBytes);
        var seconds = workload.EstimateSeconds(node);
        output.WriteLine($"time        about {Ranged(seconds, Printing.Duration)} on {Math.Max(node.Cores, 1)} core(s)");
        if (seconds.Least < seconds.Most)
            terminal.Say("Automatic runs find their own length; the upper end has them all reach md.longest.");
        if (campaign.Search?.Settings is { } search)
        {
            terminal.Say($"All that is the search's first round, of {search.Scan} values of " +
                $"{Printing.Plain(search.Key)}; each line may grow to {search.MaxPoints} points.");
        }
    }

    private static string Ranged(Forecast forecast, Func<double, string> show) =>
        show(forecast.Likely) + (forecast.Least < forecast.Most ? $" ({show(forecast.Least)} to {show(forecast.Most)})" : "");
}
