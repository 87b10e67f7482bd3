using System.CommandLine;
using PercolationActors.Host.Display;
using PercolationActors.Report;
using PercolationActors.Storage;

namespace PercolationActors.Host.Commands;

internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var directory = new Argument<string>("DIR") { Description = "The results folder." };
        var command = new ExampleCommand(
            "report", "Write DIR/report.html, and each figure as SVG. Safe while a campaign runs.", "report gel.results")
        {
            directory,
        };
        command.SetAction(async (parsed, cancel) =>
        {
            var folder = ResultsFolder.Existing(parsed.GetRequiredValue(directory));
            await ReportWriter.WriteAsync(folder, campaign: null, cancel);
            terminal.Output.WriteLine(Printing.Plain(folder.Report));
        });
        return command;
    }

    /// <summary>Ends another command with a report. The results are safe by then, so any trouble is only a warning.</summary>
    /// <param name="announce">Where the report is named.</param>
    public static async Task ConcludeAsync(
        ResultsFolder folder, Campaign? campaign, TextWriter announce, Terminal terminal, CancellationToken giveUp)
    {
        try
        {
            await Task.Run(() => ReportWriter.WriteAsync(folder, campaign, giveUp), giveUp).WaitAsync(giveUp);
            announce.WriteLine(Printing.Plain($"The report is {folder.Report}"));
        }
        catch (Exception error)
        {
            terminal.Warn(error is OperationCanceledException
                ? $"The report is left as it was, so as to stop quickly. `percolate report {folder.Root}` writes it."
                : $"warning: The results are safe, but the report could not be written: {error.Message}");
        }
    }
}
