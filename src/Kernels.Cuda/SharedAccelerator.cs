using ILGPU;
using ILGPU.Runtime;
using PercolationActors.Kernels.Devices;
using PercolationActors.Kernels.Shaders;

namespace PercolationActors.Kernels.Cuda;

/// <summary>
/// A device's context and compiled shaders, which all its simulations share: separate contexts would take turns on the
/// GPU. It is freed when its maker and every simulation have released it.
/// </summary>
internal sealed class SharedAccelerator : ISharedDevice
{
    private int holders = 1;

    public SharedAccelerator(Accelerator accelerator)
    {
        Accelerator = accelerator;
        try
        {
            (Bin, Search, Move) = (Load<BinShader>(), Load<SearchShader>(), Load<MoveShader>());
        }
        catch
        {
            Release();
            throw;
        }
    }

    public Accelerator Accelerator { get; }

    public Action<AcceleratorStream, Index1D, BinShader> Bin { get; }

    public Action<AcceleratorStream, Index1D, SearchShader> Search { get; }

    public Action<AcceleratorStream, Index1D, MoveShader> Move { get; }

    /// <summary>After a fault, CUDA fails every call in that context, even those that free something.</summary>
    public bool IsLost => !Survives(Accelerator.DefaultStream.Synchronize);

    /// <summary>For calls whose failure must not hide the fault that came first.</summary>
    public static bool Survives(Action call)
    {
        try
        {
            call();
            return true;
        }
        catch (AcceleratorException)
        {
            return false;
        }
    }

    public IShaderDevice Open()
    {
        var device = new ShaderDevice(this, Accelerator.CreateStream());
        Interlocked.Increment(ref holders);
        return device;
    }

    public void Release()
    {
        if (Interlocked.Decrement(ref holders) == 0)
            Survives(Accelerator.Dispose);
    }

    private Action<AcceleratorStream, Index1D, T> Load<T>() where T : struct, IShader =>
        Accelerator.LoadAutoGroupedKernel<Index1D, T>(ShaderEntry.Run);
}
