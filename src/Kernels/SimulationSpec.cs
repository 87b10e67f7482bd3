namespace PercolationActors.Kernels;

/// <summary>All that decides a simulation.</summary>
/// <param name="Seed">Already covers the campaign's seed, the system and the replica.</param>
public sealed record SimulationSpec(PolymerSystem System, double TimeStep, double Friction, ulong Seed)
{
    public bool Catalyst { get; init; }

    /// <summary>Of a bond's weight. What bias the catalyst has is in proportion to it, and so is its speed.</summary>
    internal double TetherShare { get; init; } = 0.2;

    public static SimulationSpec Of(PolymerSystem system, MdSettings md, ulong seed) =>
        new(system, md.TimeStep, md.Friction, seed) { Catalyst = md.Catalyst };
}
