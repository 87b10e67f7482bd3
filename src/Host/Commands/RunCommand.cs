using System.CommandLine;
using PercolationActors.Actors;
using PercolationActors.Host.Display;
using PercolationActors.Storage;
using PercolationActors.Storage.Campaigns;
using PercolationActors.Storage.State;

namespace PercolationActors.Host.Commands;

internal static class RunCommand
{
    private const string JournalVariable = "PERCOLATE_JOURNAL";
    private static readonly TimeSpan DefaultCheckpointEvery = TimeSpan.FromSeconds(60);

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "The campaign file (TOML)." };
        var output = new Option<string?>("--out")
        {
            HelpName = "DIR",
            Description = "The results folder. Default: FILE's name with .results, here.",
        };
        var checkpointEvery = new DurationOption(
            "--checkpoint-every", "The most work that a kill can cost a simulation. Default: 60s.");
        var maxTime = new DurationOption("--max-time", "Checkpoint and exit 75 after this long.");
        var retryFailed = new Option<bool>("--retry-failed") { Description = "Try the points that failed again." };
        var dryRun = new Option<bool>("--dry-run")
        {
            Description = "List the points and estimate time, memory and disk; write nothing.",
        };
        var journal = new Option<string?>("--journal")
        {
            HelpName = "CONNECTION",
            Description = $"A PostgreSQL connection or a SQLite path. Default: ${JournalVariable}, else a file in DIR.",
        };
        var standby = new Option<bool>("--standby")
        {
            Description = "Take over when the campaign's coordinator fails. Needs --listen and PostgreSQL.",
        };
        var strict = new StrictOption();
        var command = new ExampleCommand(
            "run", "Run a campaign, or resume it.",
            "run gel.toml", "run gel.toml --dry-run", "run gel.toml --out results --cores 8 --max-time 23h",
            "run gel.toml --listen node17:4053 --tls certs --cores 0")
        {
            file, output, checkpointEvery, maxTime, retryFailed, dryRun, strict, journal, standby,
        };
        var machine = new MachineOptions(command);
        var network = new NetworkArguments(command, "Coordinate workers, which join at this address.");

        command.SetAction(
            async (parsed, _) =>
            {
                var cluster = network.Read(parsed, peers: []);
                if (cluster.Listen?.Port == 0)
                    throw new InputException("--listen: workers could not find port 0. Give a port, such as 4053.");
                var node = machine.Read(parsed, fewestCores: cluster.Listen is null ? 1 : 0);
                string path = parsed.GetRequiredValue(file);
                var campaign = CampaignFile.Load(path);
                foreach (string heading in campaign.Table?.LeftOut ?? [])
                    terminal.Warn(
                        $"The column \"{heading}\" of the table of points is no key, and is left out as remarks.");
                if (parsed.GetValue(dryRun))
                {
                    DryRunView.Print(campaign, node, terminal);
                    return ExitCode.Done;
                }
                var folder = new ResultsFolder(parsed.GetValue(output) ?? Path.GetFileNameWithoutExtension(path) + ".results");
                var options = new RunOptions(
                    node, parsed.GetValue(checkpointEvery) ?? DefaultCheckpointEvery, parsed.GetValue(retryFailed))
                {
                    Network = cluster,
                    Journal = parsed.GetValue(journal)
                        ?? (Environment.GetEnvironmentVariable(JournalVariable) is { Length: > 0 } text ? text : null),
                    Standby = parsed.GetValue(standby),
                };
                CampaignStatus? status;
                using var stop = new StopSignals(parsed.GetValue(maxTime));
                using (var progress = new ProgressView(terminal))
                    status = await CampaignRunner.RunAsync(campaign, folder, options, progress, stop.Token);
                if (status?.State != RunState.Finished)
                {
                    // Without a status this run does not hold the campaign, and may not write in its folder.
                    if (status is not null)
                        await ReportCommand.ConcludeAsync(folder, campaign, terminal.Error, terminal, stop.Overdue);
                    string done = status is null ? "" : $" with {status.Done} of {status.Points} points done";
                    terminal.Warn($"Stopped{done}. The same command resumes.");
                    return ExitCode.Resumable;
                }
                var tables = await Tables.ReadAsync(folder);
                await SummaryView.PrintAsync(folder, tables, campaign.SweptKeys, campaign, terminal);
                await ReportCommand.ConcludeAsync(folder, campaign, terminal.Output, terminal, stop.Overdue);
                return strict.Fails(parsed, tables, terminal) || status.Failed > 0 ? ExitCode.Failed : ExitCode.Done;
            });
        return command;
    }
}
