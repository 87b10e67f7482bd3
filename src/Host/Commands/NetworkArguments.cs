using System.CommandLine;
using PercolationActors.Actors;
using PercolationActors.Actors.Cluster;

namespace PercolationActors.Host.Commands;

/// <summary>
/// The options that coordinators and workers share, and the rule that nothing leaves the machine unprotected by accident.
/// </summary>
internal sealed class NetworkArguments
{
    private readonly Option<string?> listen = new("--listen") { HelpName = "HOST:PORT" };
    private readonly Option<string?> tls = new("--tls")
    {
        HelpName = "FOLDER",
        Description = "The campaign's certificates, from `percolate certs`.",
    };
    private readonly Option<bool> insecure = new("--insecure")
    {
        Description = "Do without TLS: anyone who reaches the port can take part.",
    };
    private readonly Option<string?> hocon = new("--hocon")
    {
        HelpName = "FILE",
        Description = "Akka settings, such as time-outs.",
    };

    public NetworkArguments(Command command, string listenDescription)
    {
        listen.Description = listenDescription;
        foreach (var option in new Option[] { listen, tls, insecure, hocon })
            command.Add(option);
    }

    /// <param name="peers">The coordinators that this process will dial.</param>
    public NetworkOptions Read(ParseResult parsed, IReadOnlyList<Endpoint> peers)
    {
        var own = parsed.GetValue(listen) is { } text ? Endpoint.Parse(text) : null;
        string? certificates = parsed.GetValue(tls);
        if (certificates is not null && parsed.GetValue(insecure))
            throw new InputException("--tls and --insecure contradict each other. Give one.");
        if (
            certificates is null
            && !parsed.GetValue(insecure)
            && peers.Append(own).FirstOrDefault(end => end is { IsLoopback: false }) is { } exposed)
        {
            throw new InputException(
                $"{exposed} is beyond loopback, which needs mutual TLS. Make certificates with `percolate certs FOLDER` and give "
                    + "--tls FOLDER to the coordinator and the workers, or give --insecure on a network that you trust.");
        }
        return new NetworkOptions(own, certificates is null ? null : Credentials.Load(certificates), parsed.GetValue(hocon));
    }
}
