namespace PercolationActors.Kernels;

public enum Backend { Cpu, Cuda, DirectX }

/// <summary>Where a trajectory runs.</summary>
public sealed record EngineChoice(Backend Backend = Backend.Cpu, int Device = 0);
