namespace PercolationActors.Kernels;

/// <summary>All that decides a simulation.</summary>
/// <param name="Seed">Already covers the campaign's seed, the system and the replica.</param>
public sealed record SimulationSpec(PolymerSystem System, double TimeStep, double Friction, ulong Seed);
