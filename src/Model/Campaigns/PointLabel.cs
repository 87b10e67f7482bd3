namespace PercolationActors.Model.Campaigns;

public static class PointLabel
{
    /// <summary>How messages name a point: <c>md species.B.count=400</c>.</summary>
    public static string Of(Campaign campaign, StatePoint point, string? except = null) =>
        string.Join(
            ' ',
            campaign
                .SweptKeys.Zip(point.Coordinates, (key, value) =>
                    value is null || key == except ? null : FormattableString.Invariant($"{key}={value:0.######}"))
                .OfType<string>()
                .Prepend(point.Method.Name));
}
