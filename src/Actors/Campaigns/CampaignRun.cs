using PercolationActors.Actors.Work;
using PercolationActors.Storage;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Campaigns;

/// <summary>What the coordinator's actors are started with, and where they leave the outcome.</summary>
internal sealed record CampaignRun(Plan Plan, ResultsFolder Folder, string Id, RunOptions Options, IRunObserver Observer)
{
    public TaskCompletionSource<CampaignStatus> Outcome { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
