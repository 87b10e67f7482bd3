using System.CommandLine;
using PercolationActors.Actors.Cluster;

namespace PercolationActors.Host.Commands;

internal static class CertsCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("FOLDER") { Description = "Where they go." };
        var command = new ExampleCommand(
            "certs", "Make the certificates with which a campaign's machines know each other.", "certs certs")
        {
            folder,
        };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(folder);
            Credentials.Create(path);
            terminal.Warn(
                $"Give --tls {path} to the coordinator and every worker. Whoever can read that folder can take part.");
        });
        return command;
    }
}
