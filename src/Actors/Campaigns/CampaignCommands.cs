using System.Collections.Immutable;
using PercolationActors.Actors.Work;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Searches;

namespace PercolationActors.Actors.Campaigns;

internal interface ICampaignCommand;

/// <param name="CheckpointSteps">By task.</param>
internal sealed record AcceptCampaign(Campaign Campaign, bool RetryFailed, Dictionary<string, long> CheckpointSteps)
    : ICampaignCommand
{
    /// <summary>Whether the folder shows that a campaign has been accepted before.</summary>
    public bool FolderInUse { get; init; }

    /// <summary>Whether another coordinator may still believe that it holds the campaign.</summary>
    public bool TakesOver { get; init; }
}

internal sealed record RecordParts(ImmutableArray<Part> Parts) : ICampaignCommand;

/// <param name="Certain">Whether it would fail again in the same way, as a blow-up does.</param>
internal sealed record RecordFailure(WorkItem Work, string Reason, bool Certain) : ICampaignCommand;

internal sealed record ForgetParts(ImmutableArray<PartId> Parts) : ICampaignCommand;

internal sealed record ChoosePoints(ImmutableArray<Choice> Choices) : ICampaignCommand;
