using PercolationActors.Storage.Campaigns;

namespace PercolationActors.Storage.Tests.Campaigns;

/// <summary>A campaign with every method, and edits of it. Tests name its lines by number.</summary>
internal static class CampaignText
{
    public const string Full = """
        seed = 1
        methods = ["md", "rgg", "rg", "theory"]
        [system]
        binding = "hetero"
        box = 80
        binding_energy = 6
        [species.A]
        sequence = "(L5 S)10 L5"
        count = 250
        [species.B]
        sequence = "(S L10)2 S"
        count = { from = 400, to = 1000, step = 200 }
        [md]
        equilibrate = 5000
        collect = 4000
        [graph]
        p = "measured"

        """;

    public const string AllMethods = "[\"md\", \"rgg\", \"rg\", \"theory\"]", CountsOfB = "{ from = 400, to = 1000, step = 200 }";

    /// <param name="edits">Old and new texts in turn.</param>
    public static string Edit(params string[] edits) => edits.Chunk(2).Aggregate(Full, (text, edit) =>
    {
        Assert.Contains(edit[0], text);
        return text.Replace(edit[0], edit[1]);
    });

    public static Campaign Parse(params string[] edits) => CampaignFile.Parse(Edit(edits), "gel.toml");

    public static string Refusal(params string[] edits) => Assert.Throws<InputException>(() => Parse(edits)).Message;

    /// <summary>All that a campaign means, as lines to compare.</summary>
    public static string[] Meaning(Campaign campaign) =>
    [
        .. campaign.Values.Select(pair => $"{pair.Key} = {string.Join(' ', pair.Value)}"),
        .. campaign.SweptKeys,
        .. campaign.Points.Select(point => $"{point.Id} {string.Join(',', point.Coordinates)}"),
    ];
}
