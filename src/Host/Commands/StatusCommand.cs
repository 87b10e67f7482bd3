using System.CommandLine;
using System.Text.Json;
using PercolationActors.Host.Display;
using PercolationActors.Storage;
using PercolationActors.Storage.State;

namespace PercolationActors.Host.Commands;

internal static class StatusCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The results folder." };
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var command = new ExampleCommand(
            "status", "Show how far a campaign has come. Safe while it runs.", "status gel.results", "status gel.results --json")
        {
            folder, json,
        };
        command.SetAction(parsed =>
        {
            var status = CampaignStatus.Read(ResultsFolder.Existing(parsed.GetRequiredValue(folder)));
            if (parsed.GetValue(json))
                terminal.Output.WriteLine(JsonSerializer.Serialize(status, Json.Indented));
            else
                StatusView.Print(status, terminal);
        });
        return command;
    }
}
