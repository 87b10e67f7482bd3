using Akka.Actor;
using PercolationActors.Actors.Journals;
using PercolationActors.Storage;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Campaigns;

/// <summary>What the coordinator's actors are started with, and where they leave the outcome.</summary>
internal sealed record CampaignRun(
    Plan Plan, ResultsFolder Folder, string Id, RunOptions Options, Journal Journal, TimeSpan NodeSilence, IRunObserver Observer)
{
    /// <summary>The most that uploads and downloads may hold together.</summary>
    public required long TransferBytes { get; init; }

    public TaskCompletionSource<CampaignStatus?> Outcome { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>A result that cannot be written must end the run: carrying on would only lose more work.</summary>
    public SupervisorStrategy EndOnFailure() => new OneForOneStrategy(error =>
    {
        Outcome.TrySetException(error);
        return Directive.Stop;
    });
}
