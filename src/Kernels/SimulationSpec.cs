namespace PercolationActors.Kernels;

/// <summary>All that decides a simulation.</summary>
/// <param name="Seed">Already covers the campaign's seed, the system and the replica.</param>
public sealed record SimulationSpec(PolymerSystem System, double TimeStep, double Friction, ulong Seed)
{
    public bool Catalyst { get; init; }

    public static SimulationSpec Of(PolymerSystem system, MdSettings md, ulong seed) =>
        new(system, md.TimeStep, md.Friction, seed) { Catalyst = md.Catalyst };
}
