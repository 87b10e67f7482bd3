using Akka.Actor;
using Akka.Configuration;
using PercolationActors.Actors.Cluster;
using PercolationActors.Actors.Nodes;
using PercolationActors.Scheduling;
using PercolationActors.Storage;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors;

/// <summary>The coordinator has found this worker faulty.</summary>
public sealed class WorkerDismissedException(string reason) : Exception($"This worker was dismissed: {reason}");

public static class WorkerRunner
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(1);

    /// <summary>Of a coordinator that is started at the same moment, to take a finished campaign further.</summary>
    private static readonly TimeSpan StartingTime = TimeSpan.FromSeconds(10);

    /// <summary>Works for whichever of the coordinators holds the campaign.</summary>
    /// <param name="patience">How long to go on without one.</param>
    /// <param name="results">The campaign's folder, if this machine sees it.</param>
    /// <returns>Whether the campaign has ended, as opposed to this worker having left it.</returns>
    public static async Task<bool> RunAsync(
        IReadOnlyList<Endpoint> coordinators, NodeOptions node, NetworkOptions network, TimeSpan patience,
        ResultsFolder? results, IRunObserver observer, CancellationToken stop)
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
            var over = WatchAsync(results, link, disconnect.Token);
            var first = await Task.WhenAny(ended.Task, connection, over);
            return first == over || first == ended.Task && await ended.Task;
        }
        finally
        {
            await disconnect.CancelAsync();
            await system.Terminate();
            await connection;
        }
    }

    /// <summary>Ends when no coordinator answers and the folder says that the campaign is finished.</summary>
    private static async Task WatchAsync(ResultsFolder? results, RemoteLink link, CancellationToken cancel)
    {
        while (results is null || link.Unanswered < StartingTime || !IsFinished(results))
            await Task.Delay(LookEvery, cancel);
    }

    private static bool IsFinished(ResultsFolder results)
    {
        try
        {
            return CampaignStatus.Read(results).State == RunState.Finished;
        }
        catch (Exception error) when (
            error is InputException or IOException or InvalidDataException or UnauthorizedAccessException)
        {
            // No run has reported there yet, or the disk is away.
            return false;
        }
    }
}
