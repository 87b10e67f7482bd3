using System.CommandLine;
using PercolationActors.Storage.Campaigns;

namespace PercolationActors.Host.Commands;

internal static class NewCommand
{
    public static Command Create(Terminal terminal)
    {
        var binding = new Argument<string>("KIND") { Description = "homo: any two stickers bind. hetero: A binds only B." };
        binding.AcceptOnlyFromAmong("homo", "hetero");
        var command = new ExampleCommand("new", "Print a commented campaign file to start from.", "new hetero > gel.toml")
        {
            binding,
        };
        command.SetAction(parsed =>
            terminal.Output.Write(CampaignTemplates.For(Enum.Parse<Binding>(parsed.GetRequiredValue(binding), ignoreCase: true)))
        );
        return command;
    }
}
