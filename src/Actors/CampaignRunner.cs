using Akka.Actor;
using PercolationActors.Actors.Campaigns;
using PercolationActors.Actors.Nodes;
using PercolationActors.Actors.Work;
using PercolationActors.Model.Campaigns;
using PercolationActors.Storage;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors;

public static class CampaignRunner
{
    /// <summary>Runs or resumes a campaign until it is finished or, once asked to stop, has checkpointed.</summary>
    public static async Task<CampaignStatus> RunAsync(
        Campaign campaign, ResultsFolder folder, RunOptions options, IRunObserver observer, CancellationToken stop)
    {
        var plan = new Plan(campaign);
        Workload.Of(plan).RequireFit(options.Node.MemoryBytes);
        using var folderLock = folder.Lock();
        var run = new CampaignRun(plan, folder, folder.Identify(), options, observer);
        var system = ActorSystems.Start(ActorSystems.SqliteJournal(folder.Journal), observer);
        try
        {
            var supervisor = system.ActorOf(CampaignSupervisor.Props(run), "campaign");
            system.ActorOf(NodeSupervisor.Props(new LocalLink(supervisor), options.Node), "node");
            using var registration = stop.Register(() => supervisor.Tell(new CampaignSupervisor.StopEarly()));
            return await run.Outcome.Task;
        }
        finally
        {
            await system.Terminate();
        }
    }
}
