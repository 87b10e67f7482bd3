namespace PercolationActors.Model.Tests.Chains;

public sealed class BeadTypesTests
{
    // Each type's side in alphabetical order; c is side A with side beads.
    [Theory]
    [InlineData("R:Y=6", "AB", BondModel.Harmonic)]
    [InlineData("R:FYW=6 R:D=4", "AAB", BondModel.Harmonic)]
    [InlineData("Y:Y=6", "c", BondModel.Fene)]
    [InlineData("R:Y=6 Y:Y=6", "cc", BondModel.Fene)]
    [InlineData("D:E=1 E:F=1 F:D=1", "ccc", BondModel.Fene)]
    [InlineData("D:E=1 E:F=1 F:G=1 G:D=1", "ABAB", BondModel.Harmonic)]
    [InlineData("Y:R=6 W:W=9 K:E=3", "ABAcB", BondModel.Fene)]
    public void A_group_has_two_sides_or_else_side_beads(string binds, string expected, BondModel bond)
    {
        var types = TypedSystems.Of(10, binds).Types;

        Assert.Equal(expected,
            string.Concat(types.Stickers.Select(type => types.CarriesSideBeads(type) ? "c" : $"{types.SideOf(type)}")));
        Assert.Equal(bond, types.DefaultBond);
    }

    [Fact]
    public void Stickers_have_sides_also_where_chains_have_none()
    {
        var system = TypedSystems.Of(10, "R:FY=6 W:W=9", ("SRGYFW", 2), ("RRS", 3), ("Y", 5), ("SL", 7));

        Assert.Equal([Side.A, Side.A, Side.B, Side.Both], system.Species.Select(species => species.Side));
        Assert.Equal((11, 8), (system.StickersOn(Side.A), system.StickersOn(Side.B)));
        Assert.Equal((44, 44), (system.Beads, Topology.Of(system).Beads));
    }
}
