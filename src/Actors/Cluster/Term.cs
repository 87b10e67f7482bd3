using Akka.Cluster.Tools.Singleton;
using PercolationActors.Actors.Campaigns;
using PercolationActors.Actors.Journals;
using PercolationActors.Actors.Nodes;
using PercolationActors.Actors.Results;
using PercolationActors.Storage;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Cluster;

/// <summary>The lease, the database or the cluster was lost. The campaign is unharmed, and another term may follow.</summary>
internal sealed class TermEndedException(string message) : Exception(message);

/// <summary>
/// One spell as a coordinator: standing by, then leading. Every kind of trouble ends the whole actor system, so that there is
/// one way to recover, the same as after a kill.
/// </summary>
internal sealed class Term(
    Plan plan, ResultsFolder folder, string id, RunOptions options, Journal journal, ActorSystems systems, LocalLink link,
    IRunObserver observer)
{
    public async Task<CampaignStatus?> RunAsync(CancellationToken stop)
    {
        var listen = options.Network.Listen;
        await using var lease = journal.NewLease(id, listen?.Public());
        var fenced = new ResultsFolder(folder.Root, fence: () =>
        {
            folder.Fence();
            lease?.Require();
        });
        var log = new RunLog(fenced, observer, journal.Redact);
        var run = new CampaignRun(plan, fenced, id, options, journal, systems.NodeSilence, log)
        {
            TransferBytes = systems.TransferBytes,
        };
        var system = listen is null
            ? systems.StartLocal(journal.Settings, log)
            : systems.StartCoordinator(listen, journal.Settings, log);
        using var over = new CancellationTokenSource();
        var coordinator = Coordinator.Props(run, lease, link, stop, over.Token);
        List<Task> watches = [system.WhenTerminated, lease?.Lost ?? run.Outcome.Task, run.Outcome.Task];
        try
        {
            if (listen is null)
            {
                system.ActorOf(coordinator, "campaign");
            }
            else
            {
                system.ActorOf(Gateway.Props(link, log), "gateway");
                system.ActorOf(
                    ClusterSingletonManager.Props(coordinator, ClusterSingletonManagerSettings.Create(system)), "campaign");
                watches.Add(new Membership(Akka.Cluster.Cluster.Get(system), systems, lease).WatchAsync(over.Token));
                log.Note($"{(options.Standby ? "Standing by" : "Listening")} at {listen.Public()}.");
            }
            using var registration = stop.Register(() =>
            {
                if (!link.IsSeated)
                    run.Outcome.TrySetResult(null);
            });
            await await Task.WhenAny(watches);
            return run.Outcome.Task.IsCompleted
                ? await run.Outcome.Task
                : throw new TermEndedException("The actor system has stopped.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A file that vanished under a coordinator that was replaced is no fault of the disk's.
            lease?.Require();
            log.Trace(error.Message);
            throw new IOException(
                $"{error.Message.TrimEnd('.')}. What was saved is whole; when that is mended, the same command resumes.", error);
        }
        finally
        {
            await over.CancelAsync();
            await system.Terminate();
            link.Vacate();
        }
    }
}
