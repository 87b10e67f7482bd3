using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace PercolationActors.Model.Planning;

/// <summary>Where a stored result lies.</summary>
public sealed record LogEntry(string Log, long Offset, int Length);

/// <summary>A result on disk.</summary>
/// <param name="Samples">How many it holds; an md replica with too few is taken further from its checkpoint.</param>
public sealed record Part(PartId Id, int Samples, LogEntry Result, LogEntry? Checkpoint, Measured? Measured)
{
    /// <summary>Of an automatic run.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Interim? Interim { get; init; }

    /// <summary>The first samples, which do not count.</summary>
    [JsonIgnore]
    public int Discarded => Interim?.Discarded ?? 0;
}

/// <summary>
/// A replica's means that the graphs may need, kept in the journal so that planning reads no file. 0 where there is none.
/// </summary>
public sealed record Measured(double PA, double RgA, double RgB)
{
    /// <summary>Of all chains, where they have no one side.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double Rg { get; init; }

    /// <summary>Of each pair of types; null where there is only one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ValueList<double>? Bonds { get; init; }

    public static Measured Of(BeadTypes types, IReadOnlyList<Sample> samples) =>
        new(samples.Average(s => s.PA) ?? 0, samples.Average(s => s.RgA) ?? 0, samples.Average(s => s.RgB) ?? 0)
        {
            Rg = samples.Average(Quantities.Rg.Of) ?? 0,
            Bonds = PairBonds.MeansOf(types, samples),
        };

    /// <summary>Over all the samples that count, of which replicas of an automatic run may have different numbers.</summary>
    public static Measured MeanOf(ImmutableArray<Part> replicas)
    {
        double kept = replicas.Average(part => part.Samples - part.Discarded);
        double Mean(Func<Measured, double> of) =>
            replicas.Average(part => (part.Samples - part.Discarded) / kept * of(part.Measured!));
        return new(Mean(each => each.PA), Mean(each => each.RgA), Mean(each => each.RgB))
        {
            Rg = Mean(each => each.Rg),
            Bonds = replicas[0].Measured!.Bonds is { } pairs
                ? [.. pairs.Select((_, pair) => Mean(each => each.Bonds![pair]))]
                : null,
        };
    }
}

/// <summary>A part that was set aside.</summary>
public sealed record FailedPart(PartId Id, string Reason);

/// <summary>Whatever is stored or sent. Nothing else is ever serialized.</summary>
public interface IMessage;

/// <summary>What the journal holds. A released event may gain optional fields; any other change needs a new manifest.</summary>
public interface ICampaignEvent : IMessage;

public sealed record CampaignAccepted(ImmutableSortedDictionary<string, ImmutableArray<string>> Values) : ICampaignEvent;

/// <summary>Takes the next sequence number, so that a coordinator that was replaced cannot add to the journal.</summary>
public sealed record TermBegan : ICampaignEvent;

public sealed record PartsStored(ImmutableArray<Part> Parts) : ICampaignEvent;

/// <summary>A task failed in a way that another try may not.</summary>
public sealed record TaskCrashed(string TaskId) : ICampaignEvent;

public sealed record PartsFailed(ImmutableArray<FailedPart> Parts) : ICampaignEvent;

public sealed record FailuresCleared : ICampaignEvent;

/// <summary>Stored results turned out to be damaged, and are to be run again.</summary>
public sealed record PartsLost(ImmutableArray<PartId> Parts) : ICampaignEvent;

/// <summary>Rounds of a search. They are never chosen again, so a new version may choose otherwise.</summary>
public sealed record PointsChosen(ImmutableArray<Choice> Choices) : ICampaignEvent;
