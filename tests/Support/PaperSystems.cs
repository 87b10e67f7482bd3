namespace PercolationActors.Testing;

/// <summary>The two systems of Chen, Hebestreit and Schmid, at any size.</summary>
internal static class PaperSystems
{
    public static readonly string ChainA = string.Concat(Enumerable.Repeat("LLLLLS", 10)) + "LLLLL";
    public static readonly string ChainB = "SLLLLLLLLLLSLLLLLLLLLLS";

    public static PolymerSystem Hetero(int countA, int countB, double box, double stiffness = 0) => new(
        Binding.Hetero, box, BindingEnergy: 6, stiffness, BondModel.Harmonic,
        [new Species("A", ChainA, countA, Side.A), new Species("B", ChainB, countB, Side.B)]);

    public static PolymerSystem Homo(int count, double box, double bindingEnergy = 11) => new(
        Binding.Homo, box, bindingEnergy, Stiffness: 0, BondModel.Fene, [new Species("A", ChainA, count, Side.A)]);
}
