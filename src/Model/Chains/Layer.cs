namespace PercolationActors.Model.Chains;

/// <summary>The layer as which a slab's chains start.</summary>
public static class Layer
{
    /// <summary>Beads in a unit volume: near that of most dense phases, so that the layer neither bursts nor tears.</summary>
    public const double Density = 0.6;

    /// <summary>In radii of gyration: room for the chains that stand out of the layer's two faces.</summary>
    private const double Radii = 4;

    public static double ThicknessOf(PolymerSystem system) =>
        Math.Max(Limits.MdBox.Min, system.Beads / (Density * system.Box * system.Box));

    /// <summary>The least length of the box along z.</summary>
    public static double ShortestBox(PolymerSystem system) => ThicknessOf(system) + 2 * ForceField.AttractionRange
        + Radii * system.Species.Where(s => s.Count > 0).Max(s => ChainSize.Estimate(s, system.Bond, system.Stiffness));
}
