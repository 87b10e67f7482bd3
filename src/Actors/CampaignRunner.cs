using PercolationActors.Actors.Cluster;
using PercolationActors.Actors.Journals;
using PercolationActors.Actors.Nodes;
using PercolationActors.Scheduling;
using PercolationActors.Storage;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors;

public static class CampaignRunner
{
    private static readonly TimeSpan BetweenTerms = TimeSpan.FromSeconds(0.5);

    /// <summary>Runs or resumes a campaign until it is finished or, once asked to stop, has checkpointed.</summary>
    /// <returns>Null if it was stopped while it did not hold the campaign.</returns>
    public static async Task<CampaignStatus?> RunAsync(
        Campaign campaign, ResultsFolder folder, RunOptions options, IRunObserver observer, CancellationToken stop)
    {
        var systems = new ActorSystems(options.Network);
        var journal = Journal.Of(options.Journal, folder, systems.LeaseDuration);
        if (options.Standby && (!journal.IsShared || options.Network.Listen is null))
            throw new InputException("--standby needs --listen, and a PostgreSQL --journal to hold the lease.");
        var plan = new Plan(campaign);
        if (options.Network.Listen is null)
            new Workload(plan).RequireFit(options.Node.MemoryBytes);

        using var folderLock = folder.Lock(shared: journal.IsShared, note: observer.Note);
        folder = new(folder.Root, fence: folderLock.Require);
        string id = folder.Identify();
        await OpenAsync(journal, id, options.Standby, observer, stop);

        // The node has an actor system of its own, so its simulations run on while a term ends and the next begins.
        var link = new LocalLink();
        var nodeSystem = options.Node.Cores > 0 ? systems.StartLocal(Akka.Configuration.Config.Empty, observer) : null;
        nodeSystem?.ActorOf(NodeSupervisor.Props(link, options.Node, new TaskCompletionSource<bool>()), "node");
        try
        {
            while (!stop.IsCancellationRequested)
            {
                try
                {
                    return await new Term(plan, folder, id, options, journal, systems, link, observer).RunAsync(stop);
                }
                catch (TermEndedException ended)
                {
                    observer.Warn($"{journal.Redact(ended.Message)} Standing by to take the campaign again.");
                    await Task.Delay(BetweenTerms, CancellationToken.None);
                }
            }
            return null;
        }
        finally
        {
            await (nodeSystem?.Terminate() ?? Task.CompletedTask);
        }
    }

    private static async Task OpenAsync(Journal journal, string id, bool standby, IRunObserver observer, CancellationToken stop)
    {
        for (bool warned = false; !stop.IsCancellationRequested; warned = true)
        {
            try
            {
                await journal.OpenAsync(id, standby, stop);
                return;
            }
            catch (TermEndedException away)
            {
                if (!warned)
                    observer.Warn($"{away.Message} Waiting for it.");
                await Task.Delay(BetweenTerms, CancellationToken.None);
            }
        }
    }
}
