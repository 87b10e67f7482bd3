namespace PercolationActors.Storage.Campaigns;

/// <summary>The commented campaign files that <c>percolate new</c> prints.</summary>
public static class CampaignTemplates
{
    public static IReadOnlyList<string> Kinds { get; } = ["homo", "hetero", "protein"];

    public static string For(string kind)
    {
        using var reader = new StreamReader(typeof(CampaignTemplates).Assembly.GetManifestResourceStream($"{kind}.toml")!);
        return reader.ReadToEnd();
    }
}
