using PercolationActors.Kernels.Cpu;
using PercolationActors.Kernels.Cuda;
using PercolationActors.Kernels.Devices;
using PercolationActors.Kernels.Shaders;

namespace PercolationActors.Kernels;

/// <summary>Finds, checks and opens the devices that can run a simulation.</summary>
public static class Backends
{
    /// <summary>Never throws.</summary>
    public static BackendReport Survey(Backend backend)
    {
        try
        {
            IReadOnlyList<Adapter> adapters = backend switch
            {
                Backend.Cpu => [new($"this processor, with {CpuEngine.WidestVector}-bit vectors", null)],
                Backend.Arrays => [new("the shaders on plain arrays", null)],
                _ => Gpu(backend).Find(),
            };
            return new(
                backend,
                [.. adapters.Select((found, index) => new DeviceInfo(backend, index, found.Name, found.MemoryBytes))],
                null);
        }
        catch (Exception error)
        {
            // A driver can fail to load in any number of ways, and each only means that its back end is absent.
            return new(backend, [], error is NotSupportedException ? error.Message : $"Its driver failed: {Sentence(error)}");
        }
    }

    /// <exception cref="InputException">The device is absent.</exception>
    public static DeviceInfo Require(EngineChoice choice)
    {
        var (_, devices, whyAbsent) = Survey(choice.Backend);
        string name = Names.Of(choice.Backend);
        if (whyAbsent is not null)
            throw new InputException($"The {name} back end cannot run here. {whyAbsent} Use --backend cpu.");
        return devices.ElementAtOrDefault(choice.Device) ?? throw new InputException(
            $"The {name} back end has no device {choice.Device}. Use "
            + string.Join(" or ", devices.Select(device => $"--device {device.Index} ({device.Name})")) + ".");
    }

    /// <summary>Compares a device with the CPU engine, or the CPU's widest vectors with its narrowest.</summary>
    /// <exception cref="InputException">The device is absent. Any other failure is the result's problem.</exception>
    public static DeviceCheck Check(EngineChoice choice, bool measureSpeed)
    {
        Require(choice);
        var reference = CpuEngine.Factory(choice.Backend == Backend.Cpu ? 128 : CpuEngine.WidestVector);
        return EngineCheck.Run(FactoryOf(choice), reference, measureSpeed, large: choice.IsGpu);
    }

    internal static EngineFactory FactoryOf(EngineChoice choice)
    {
        if (choice.Backend == Backend.Cpu)
            return CpuEngine.Factory(CpuEngine.WidestVector);
        Require(choice);
        return ShaderEngine.Factory(() =>
            choice.Backend == Backend.Arrays ? new ShaderDevice() : Gpu(choice.Backend).Open(choice.Device));
    }

    internal static string Sentence(Exception error) =>
        error.GetBaseException().Message.ReplaceLineEndings(" ").TrimEnd('.', ' ') + ".";

    private static IShaderBackend Gpu(Backend backend) => backend switch
    {
        Backend.Cuda => IlgpuBackend.Cuda,
        Backend.Vulkan => Vulkan.VulkanBackend.Default,
        _ => DirectXOrAbsent(),
    };

    private static IShaderBackend DirectXOrAbsent()
    {
        if (!OperatingSystem.IsWindowsVersionAtLeast(10))
            throw new NotSupportedException("DirectX 12 needs Windows.");
#if DIRECTX
        return DirectX.DirectXBackend.Instance;
#else
        throw new NotSupportedException("This build leaves DirectX out. A build made on Windows has it.");
#endif
    }
}
