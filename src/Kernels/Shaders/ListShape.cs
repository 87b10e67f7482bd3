namespace PercolationActors.Kernels.Shaders;

/// <summary>The sizes of the cells and the neighbour lists. They change the speed and never a result.</summary>
/// <param name="Capacity">Neighbours that a bead has room for at first.</param>
internal sealed record ListShape(float Skin, int Capacity)
{
    /// <summary>The margin covers rounding in the distances.</summary>
    public float Reach(PolymerSystem system) => system.Range + Skin + 0.001f;

    public static ListShape For(PolymerSystem system)
    {
        double density = system.LocalDensity;
        var shape = new ListShape((float)Math.Clamp(0.55 * Math.Pow(density, -0.2), 0.5, 1), 0);

        // A bead's own chain keeps its surroundings from being as empty as a dilute box.
        double usual = 4 * Math.PI / 3 * Math.Pow(shape.Reach(system), 3) * (density + 0.2);
        return shape with { Capacity = (int)Math.Min(system.Beads, 2 * usual + 16) };
    }

    /// <summary>Cell walls lie on multiples of 2⁻¹⁶ edges, and a nearly empty box gets no more than 16 cells a bead.</summary>
    public int Cells(PolymerSystem system, double edge) => (int)Math.Clamp(
        Math.Min(1 / (Reach(system) / edge + 1.0 / (1 << 16)),
        Math.Cbrt(16.0 * system.Beads / system.Slab) * (edge / system.Box)),
        1, 512);
}
