using System.Runtime.InteropServices;
using System.Runtime.Loader;
using ILGPU;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using PercolationActors.Kernels.Devices;
using PercolationActors.Kernels.Shaders;

namespace PercolationActors.Kernels.Cuda;

/// <summary>The devices of one kind that ILGPU finds. They stay open until the process ends.</summary>
public sealed class IlgpuBackend : IShaderBackend
{
    private readonly Lazy<Context> context;
    private readonly AcceleratorType kind;
    private readonly OpenDevices<SharedAccelerator> opened;

    private IlgpuBackend(AcceleratorType kind, Action<Context.Builder> addDevices)
    {
        (this.kind, context) = (kind, new(() => CreateContext(addDevices)));
        opened = new(index => new(Devices().ElementAt(index).CreateAccelerator(context.Value)), shared => shared.Open());
    }

    public static IlgpuBackend Cuda { get; } = new(AcceleratorType.Cuda, builder =>
    {
        // ILGPU asks for libcuda.so, which comes with the toolkit. A compute node often has only the driver's libcuda.so.1.
        AssemblyLoadContext.Default.ResolvingUnmanagedDll += (_, name) =>
            name == "cuda" && NativeLibrary.TryLoad("libcuda.so.1", out nint driver) ? driver : 0;
        builder.Cuda();
    });

    /// <summary>ILGPU's emulation of a GPU on two threads, with bounds checks. It is very slow, and for tests.</summary>
    public static IlgpuBackend Emulator { get; } = new(AcceleratorType.CPU, builder => builder.CPU(new CPUDevice(2, 1, 1)));

    /// <summary>The text that the driver would be given for a shader. It needs no device.</summary>
    public static string CompileToPtx(Pass pass, int major, int minor)
    {
        using var context = CreateContext(_ => { });
        using var backend = new PTXBackend(context, new CudaArchitecture(major, minor), CudaInstructionSet.ISA_80, null!);
        Delegate entry = pass switch
        {
            Pass.Bin => ShaderEntry.Run<BinShader>,
            Pass.Search => ShaderEntry.Run<SearchShader>,
            _ => (Delegate)ShaderEntry.Run<MoveShader>,
        };
        var kernel = backend.Compile(EntryPointDescription.FromImplicitlyGroupedKernel(entry.Method), KernelSpecialization.Empty);
        return ((PTXCompiledKernel)kernel).PTXAssembly;
    }

    public IReadOnlyList<Adapter> Find()
    {
        Adapter[] found = [.. Devices().Select(device => new Adapter(device.Name, device.MemorySize))];
        return found.Length > 0 ? found : throw new NotSupportedException(CudaAPI.CurrentAPI.IsSupported
            ? "The NVIDIA driver shows no usable device. Look at nvidia-smi and CUDA_VISIBLE_DEVICES."
            : "No working NVIDIA driver was found, or it shows no device.");
    }

    public IShaderDevice Open(int index) => opened.Open(index);

    private static Context CreateContext(Action<Context.Builder> addDevices) => Context.Create(builder =>
        addDevices(builder.EnableAlgorithms().Inlining(InliningMode.Aggressive).Optimize(OptimizationLevel.O1)));

    // With no device of the kind asked for, ILGPU adds its emulator.
    private IEnumerable<Device> Devices() => context.Value.Devices.Where(device => device.AcceleratorType == kind);
}
