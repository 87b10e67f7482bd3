using PercolationActors.Model.Chains;

namespace PercolationActors.Kernels;

/// <summary>All that decides a trajectory.</summary>
/// <param name="Seed">Already covers the campaign's seed, the system and the replica.</param>
public sealed record TrajectorySpec(PolymerSystem System, double TimeStep, double Friction, ulong Seed);
