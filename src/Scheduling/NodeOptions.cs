using PercolationActors.Kernels;

namespace PercolationActors.Scheduling;

/// <summary>What this process lends to a campaign.</summary>
public sealed record NodeOptions(int Cores, long MemoryBytes, EngineChoice Engine);
