namespace PercolationActors.Kernels;

/// <summary><see cref="Arrays"/> is the shader source on plain arrays: slow, and for checking.</summary>
public enum Backend { Cpu, Cuda, DirectX, Arrays, Vulkan }

/// <summary>Where a simulation runs.</summary>
public sealed record EngineChoice(Backend Backend = Backend.Cpu, int Device = 0)
{
    public bool IsGpu => Backend is not (Backend.Cpu or Backend.Arrays);
}

/// <param name="MemoryBytes">The device's own; null if it uses the host's.</param>
public sealed record DeviceInfo(Backend Backend, int Index, string Name, long? MemoryBytes);

/// <param name="WhyAbsent">Whole sentences if there is no device, else null.</param>
public sealed record BackendReport(Backend Backend, IReadOnlyList<DeviceInfo> Devices, string? WhyAbsent);

/// <param name="ForceError">The largest difference from the CPU engine, over the largest force; NaN if none was found.</param>
/// <param name="BeadStepsPerSecond">0 if it was not measured.</param>
/// <param name="Problem">Whole sentences if the device must not be used, else null.</param>
public sealed record DeviceCheck(double ForceError, double BeadStepsPerSecond, string? Problem);
