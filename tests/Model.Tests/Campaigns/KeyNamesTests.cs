namespace PercolationActors.Model.Tests.Campaigns;

public class KeyNamesTests
{
    [Theory]
    [InlineData("species.B.count", "species_b_count")]
    [InlineData("species.4-arm PEG (\"x\").arms", "species_4_arm_peg_x_arms")]
    [InlineData("species.Größe.count", "species_größe_count")]
    [InlineData("system.box", "box")]
    [InlineData("system.binding_energy", "binding_energy")]
    [InlineData("graph.cutoff", "cutoff")]
    [InlineData("graph.p", "graph_p")]
    public void A_key_has_a_snake_case_column(string key, string column) => Assert.Equal(column, KeyNames.Column(key));
}
