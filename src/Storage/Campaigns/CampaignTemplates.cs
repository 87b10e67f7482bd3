namespace PercolationActors.Storage.Campaigns;

/// <summary>The commented campaign files that <c>percolate new</c> prints.</summary>
public static class CampaignTemplates
{
    public static string For(Binding binding)
    {
        using var reader =
            new StreamReader(typeof(CampaignTemplates).Assembly.GetManifestResourceStream($"{Names.Of(binding)}.toml")!);
        return reader.ReadToEnd();
    }
}
