using System.Text.RegularExpressions;

namespace PercolationActors.Model.Results;

/// <summary>The parts of messages that their readers look for. Tables store the messages, so these words must stay.</summary>
public static partial class Cautions
{
    public const string NotEquilibrated = "Not equilibrated";

    public const string FewSamples = "Errors may be too small";

    public const string Crowded = "Binding is not one-to-one";

    public const string UncertainCrossing = "this crossing is not certain";

    /// <summary>A point's message for an analysed trajectory, which has no campaign file whose keys could be changed.</summary>
    public static string WithoutCampaignAdvice(string? message) => CampaignAdvice().Replace(message ?? "", "");

    [GeneratedRegex(@" \(raise md\.[^)]*\)|; (raise|lower) md\.\w+( to measure it)?")]
    private static partial Regex CampaignAdvice();
}
