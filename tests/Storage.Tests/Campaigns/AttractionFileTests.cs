using PercolationActors.Storage.Campaigns;

namespace PercolationActors.Storage.Tests.Campaigns;

public sealed class AttractionFileTests
{
    private const string Text = """
        methods = ["md"]
        [system]
        box = 14
        slab = 5
        binding = "hetero"
        binding_energy = 6
        [beads.L]
        attraction = 0.8
        [species.A]
        sequence = "L4 S L5"
        concentration = 0.1
        [species.B]
        sequence = "S L9"
        count = 50
        """;

    [Fact]
    public void A_pair_takes_the_mean_and_concentrations_refer_to_the_whole_box()
    {
        var system = Parse("[beads.L]", "[beads.S]\nattraction = 0.2\n[beads.L]");

        Assert.Equal([0.8, 0.5, 0.2, 0],
            new[] { (0, 0), (0, 2), (1, 1), (1, 2) }.Select(pair => system.AttractionOf(pair.Item1, pair.Item2)));
        Assert.Equal((new Box(14, 14, 70), 137), (system.Cell, system.Species[0].Count));
    }

    [Fact]
    public void Defaults_leave_a_system_s_id_alone()
    {
        string plain = Text.Replace("slab = 5", "").Replace("[beads.L]", "").Replace("attraction = 0.8", "");

        Assert.Equal(
            CampaignFile.Parse(plain, "a.toml").Points[0].Id,
            CampaignFile.Parse(Text.Replace("slab = 5", "slab = 1").Replace("0.8", "0"), "a.toml").Points[0].Id);
    }

    [Theory]
    [InlineData("beads.G.attraction = 1\nspecies.A = { sequence = 'G', count = 9 }", true)]
    [InlineData("species.A = { sequence = 'L30', count = 9 }", false)]
    public void A_system_needs_no_stickers(string lines, bool attracts)
    {
        var system = CampaignFile.Parse($"methods = 'md'\nsystem.box = 20\n{lines}", "a.toml").Points[0].System;

        Assert.Equal((0, attracts), (system.Types.Pairs.Length, system.Attracts));
    }

    [Theory]
    [InlineData("0.8", "2.5", ":8: beads.L.attraction: 2.5")]
    [InlineData("beads.L", "beads.G", ":7: beads.G: with system.binding the only letters are L and S")]
    [InlineData("count = 50", "count = 600", ":4: system.slab: a box 70 long is too short")]
    [InlineData("concentration = 0.1", "count = 5", ":4: system.slab: 550 beads make a layer only")]
    [InlineData("box = 14", "box = 'auto'", ":4: system.slab: does not go with box")]
    [InlineData("[\"md\"]", "['md', 'rgg']", ":1: methods: \"rgg\" is for a uniform solution")]
    public void A_slip_is_named_with_its_line(string old, string now, string expected) =>
        Assert.Contains("a.toml" + expected, Assert.Throws<InputException>(() => Parse(old, now)).Message,
            StringComparison.Ordinal);

    private static PolymerSystem Parse(string old, string now) =>
        CampaignFile.Parse(Text.Replace(old, now), "a.toml").Points[0].System;
}
