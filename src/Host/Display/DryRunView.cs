using PercolationActors.Scheduling;

namespace PercolationActors.Host.Display;

internal static class DryRunView
{
    private const int MostRows = 40;

    public static void Print(Campaign campaign, NodeOptions node, Terminal terminal)
    {
        var workload = Workload.Of(campaign);
        var output = terminal.Output;
        terminal.Results().Write(Printing.Table(
            [.. campaign.Points.Take(MostRows)],
            ("system_id", point => point.SystemId),
            ("point", point => PointLabel.Of(campaign, point)),
            ("chains", point => $"{point.System.Chains}"),
            ("beads", point => point.Method.Simulates ? $"{point.System.Beads}" : ""),
            ("concentration", point => Rounding.Number(point.System.Concentration))));
        if (campaign.Points.Length > MostRows)
            output.WriteLine($"… and {campaign.Points.Length - MostRows} more.");
        output.WriteLine($"points      {campaign.Points.Length}");
        output.WriteLine($"bead-steps  {workload.BeadSteps:0.##e0}");
        output.WriteLine($"memory      about {Printing.Bytes(workload.MemoryBytes(node.Cores))}");
        output.WriteLine($"disk        about {Printing.Bytes(workload.DiskBytes)}");
        workload.RequireFit(node.MemoryBytes);
        double seconds = workload.EstimateTime(node).TotalSeconds;
        output.WriteLine($"time        about {Printing.Duration(seconds)} on {Math.Max(node.Cores, 1)} core(s)");
        if (campaign.Search?.Settings is { } search)
        {
            output.WriteLine($"search      all that is its first round, of {search.Scan} values of " +
                $"{Printing.Plain(search.Key)}; each line may grow to {search.MaxPoints} points");
        }
    }
}
