using System.CommandLine;
using PercolationActors.Actors;
using PercolationActors.Host.Display;
using PercolationActors.Storage;
using PercolationActors.Storage.Campaigns;
using PercolationActors.Storage.State;

namespace PercolationActors.Host.Commands;

internal static class RunCommand
{
    private static readonly TimeSpan DefaultCheckpointEvery = TimeSpan.FromSeconds(60);

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "The campaign file (TOML)." };
        var output = new Option<string?>("--out") { HelpName = "DIR", Description = "The results folder. Default: FILE's name with .results, here." };
        var checkpointEvery = new DurationOption("--checkpoint-every", "The most work that a kill can cost a simulation. Default: 60s.");
        var maxTime = new DurationOption("--max-time", "Checkpoint and exit 75 after this long.");
        var retryFailed = new Option<bool>("--retry-failed") { Description = "Try the points that failed again." };
        var dryRun = new Option<bool>("--dry-run") { Description = "List the points and estimate time, memory and disk; write nothing." };
        var command = new ExampleCommand(
            "run", "Run a campaign, or resume it.",
            "run gel.toml", "run gel.toml --dry-run", "run gel.toml --out results --cores 8 --max-time 23h")
        {
            file, output, checkpointEvery, maxTime, retryFailed, dryRun,
        };
        var machine = new MachineOptions(command);

        command.SetAction(async (parsed, _) =>
        {
            var node = machine.Read(parsed);
            string path = parsed.GetRequiredValue(file);
            var campaign = CampaignFile.Load(path);
            if (parsed.GetValue(dryRun))
            {
                DryRunView.Print(campaign, node, terminal);
                return ExitCode.Done;
            }
            var folder = new ResultsFolder(parsed.GetValue(output) ?? Path.GetFileNameWithoutExtension(path) + ".results");
            var options = new RunOptions(node, parsed.GetValue(checkpointEvery) ?? DefaultCheckpointEvery, parsed.GetValue(retryFailed));
            CampaignStatus status;
            using (var stop = new StopSignals(parsed.GetValue(maxTime)))
            using (var progress = new ProgressView(terminal))
                status = await CampaignRunner.RunAsync(campaign, folder, options, progress, stop.Token);
            if (status.State == RunState.Stopped)
            {
                terminal.Error.WriteLine($"Stopped with {status.Done} of {status.Points} points done. The same command resumes.");
                return ExitCode.Resumable;
            }
            await SummaryView.PrintAsync(folder, campaign.SweptKeys, terminal);
            return status.Failed > 0 ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }
}
