using System.Collections.Immutable;

namespace PercolationActors.Model.Planning;

public interface ICampaignCommand;

/// <param name="CheckpointSteps">By task.</param>
public sealed record AcceptCampaign(Campaign Campaign, bool RetryFailed, Dictionary<string, long> CheckpointSteps)
    : ICampaignCommand
{
    /// <summary>Whether the folder shows that a campaign has been accepted before.</summary>
    public bool FolderInUse { get; init; }

    /// <summary>Whether another coordinator may still believe that it holds the campaign.</summary>
    public bool TakesOver { get; init; }
}

public sealed record RecordParts(ImmutableArray<Part> Parts) : ICampaignCommand;

/// <param name="Certain">Whether it would fail again in the same way, as a blow-up does.</param>
public sealed record RecordFailure(WorkItem Work, string Reason, bool Certain) : ICampaignCommand;

public sealed record ForgetParts(ImmutableArray<PartId> Parts) : ICampaignCommand;

public sealed record ChoosePoints(ImmutableArray<Choice> Choices) : ICampaignCommand;
