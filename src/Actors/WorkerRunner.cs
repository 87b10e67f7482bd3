using Akka.Actor;
using Akka.Configuration;
using PercolationActors.Actors.Cluster;
using PercolationActors.Actors.Nodes;
using PercolationActors.Scheduling;

namespace PercolationActors.Actors;

public static class WorkerRunner
{
    /// <summary>Works for whichever of the coordinators holds the campaign.</summary>
    /// <param name="patience">How long to go on without one.</param>
    /// <returns>Whether the campaign has ended, as opposed to this worker having left it.</returns>
    public static async Task<bool> RunAsync(
        IReadOnlyList<Endpoint> coordinators, NodeOptions node, NetworkOptions network, TimeSpan patience, IRunObserver observer,
        CancellationToken stop)
    {
        var systems = new ActorSystems(network);
        var link = new RemoteLink(coordinators, systems, network.Credentials, Product.Version, observer);
        var ended = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        // Apart from the connection's actor system, so that the simulations run on while that one is replaced.
        var system = systems.StartLocal(Config.Empty, observer);
        using var disconnect = new CancellationTokenSource();
        var connection = link.MaintainAsync(patience, disconnect.Token);
        try
        {
            var supervisor = system.ActorOf(NodeSupervisor.Props(link, node, ended), "node");
            using var registration = stop.Register(() => supervisor.Tell(new NodeSupervisor.Leave()));
            return await Task.WhenAny(ended.Task, connection) == ended.Task && await ended.Task;
        }
        finally
        {
            await disconnect.CancelAsync();
            await system.Terminate();
            await connection;
        }
    }
}
