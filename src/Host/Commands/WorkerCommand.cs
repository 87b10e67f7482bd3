using System.CommandLine;
using PercolationActors.Actors;
using PercolationActors.Actors.Cluster;
using PercolationActors.Host.Display;

namespace PercolationActors.Host.Commands;

internal static class WorkerCommand
{
    private static readonly TimeSpan DefaultPatience = TimeSpan.FromHours(1);

    public static Command Create(Terminal terminal)
    {
        var join = new Option<string[]>("--join")
        {
            Required = true,
            HelpName = "HOST:PORT",
            Description = "The coordinator. Repeat it to name a standby too.",
        };
        var maxTime = new DurationOption("--max-time", "Hand in checkpoints and exit 75 after this long.");
        var patience = new DurationOption("--patience", "Exit 75 after this long without a coordinator. Default: 1h.");
        var results = new Option<string?>("--results")
        {
            HelpName = "DIR",
            Description = "The campaign's folder, on a shared disk. Exit 0 if it is finished and no coordinator answers.",
        };
        var command = new ExampleCommand(
            "worker", "Lend this machine to a campaign. It needs no campaign file, database or shared disk.",
            "worker --join node17:4053 --tls certs", "worker --join 127.0.0.1:4053 --cores 4 --max-time 23h")
        {
            join, maxTime, patience, results,
        };
        var machine = new MachineOptions(command);
        var network = new NetworkArguments(
            command, "Rarely needed: answers come over the worker's own connection. Default: a free port on loopback.");

        command.SetAction(
            async (parsed, _) =>
            {
                Endpoint[] coordinators =
                [
                    .. parsed.GetRequiredValue(join).SelectMany(list => list.Split(',')).Select(Endpoint.Parse),
                ];
                if (coordinators.Any(coordinator => coordinator.Port == 0))
                    throw new InputException("--join: port 0 is no coordinator's. Give the port of its --listen.");
                var (node, options) = (machine.Read(parsed), network.Read(parsed, coordinators));
                using var stop = new StopSignals(parsed.GetValue(maxTime));
                using var view = new ProgressView(terminal);
                bool ended = await WorkerRunner.RunAsync(
                    coordinators, node, options, parsed.GetValue(patience) ?? DefaultPatience,
                    parsed.GetValue(results) is { } folder ? new(folder) : null, view, stop.Token);
                view.Note(
                    ended
                        ? "The campaign has ended."
                        : "Left the campaign; its tasks go on elsewhere from their last checkpoints.");
                return ended ? ExitCode.Done : ExitCode.Resumable;
            });
        return command;
    }
}
