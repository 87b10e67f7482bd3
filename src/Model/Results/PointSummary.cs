namespace PercolationActors.Model.Results;

public enum PointStatus { Done, Failed, Unreachable }

/// <summary>What was found at a point. What does not apply is null, never NaN.</summary>
public sealed record PointSummary(PointStatus Status)
{
    /// <summary>Why it failed, or what a reader of these numbers must know.</summary>
    public string? Message { get; init; }

    public Flag Flags { get; init; }

    public long? Samples { get; init; }

    public bool? Equilibrated { get; init; }

    // Shorthands for those that thresholds go by.
    public Estimate? PA => this[Quantities.PA];

    public Estimate? Spanning => this[Quantities.Spanning];

    public Estimate? LargestFraction => this[Quantities.LargestFraction];

    private ByColumn<Estimate> Values { get; init; }

    public Estimate? this[Quantity quantity] => Values[quantity.Column];

    public PointSummary With(Quantity quantity, Estimate? value) => this with { Values = Values.With(quantity.Column, value) };

    public PointSummary With(Remark remark) =>
        this with { Flags = Flags | remark.Flags, Message = Wording.Join(Message, remark.Text) };

    /// <summary>For a value that has no error.</summary>
    public PointSummary With(Quantity quantity, double? value) =>
        With(quantity, value is { } exact ? new Estimate(exact, null) : null);
}

/// <summary>A row of the <c>points</c> table.</summary>
/// <param name="Cutoff">The one used, also where the campaign left it to R_g.</param>
public sealed record PointResult(StatePoint Point, PointSummary Summary, string? Backend = null, double? Cutoff = null)
{
    /// <summary>Reads n_s, by ascending size and with the largest cluster where it was measured.</summary>
    public Func<IReadOnlyList<SizeShare>> ClusterSizes { get; init; } = () => [];

    /// <summary>Of a slab.</summary>
    public IReadOnlyList<ProfileBin> Profiles { get; init; } = [];

    /// <summary>Reads where all realizations gel, by each criterion. Empty unless the point lies in a sweep of graph.p.</summary>
    public Func<IReadOnlyList<Onsets>> Onsets { get; init; } = () => [];
}
