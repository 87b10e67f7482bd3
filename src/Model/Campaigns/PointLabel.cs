namespace PercolationActors.Model.Campaigns;

public static class PointLabel
{
    private const int LongestSequence = 40;

    /// <summary>How messages name a point: <c>md species.B.count=400</c>.</summary>
    public static string Of(Campaign campaign, StatePoint point, string? except = null) => string.Join(' ',
        campaign.SweptKeys.Zip(point.Coordinates, (key, value) =>
                value is { } given && key != except ? $"{key}={Spell(campaign, key, given)}" : null)
            .OfType<string>().Prepend(point.Method.Name));

    public static string Spell(Campaign campaign, string key, double coordinate) => CampaignKeys.Find(key)!.SweepsText
        ? $"\"{OfSequence(campaign, key, campaign.Values[key][(int)coordinate])}\""
        : FormattableString.Invariant($"{coordinate:0.######}{campaign.Units.Of(key)?.Name}");

    /// <summary>Its record's name if it has one.</summary>
    public static string OfSequence(Campaign? campaign, string key, string beads) =>
        campaign?.RecordOf(key, beads) ?? OfSequence(beads);

    /// <summary>
    /// Short enough for a table's cell. One that is cut ends with a hash, so that it still differs from others.
    /// </summary>
    public static string OfSequence(string beads) => Sequence.Abbreviate(beads) is { Length: <= LongestSequence } whole
        ? whole : $"{Sequence.Abbreviate(beads)[..(LongestSequence - 8)]}… #{ContentId.Of($"{beads}")[..4]}";
}
