using ILGPU;
using ILGPU.Runtime;
using PercolationActors.Kernels.Cuda;

namespace PercolationActors.Kernels.Shaders;

/// <summary>The shaders through ILGPU. Each simulation has a stream, which orders its launches and copies.</summary>
internal sealed partial class ShaderDevice(SharedAccelerator shared, AcceleratorStream stream)
{
    private bool closed;

    private DeviceBuffer<T> Create<T>(int length) where T : unmanaged => new(shared.Accelerator.Allocate1D<T>(length), stream);

    private void Queue(BinShader shader, int items) => shared.Bin(stream, items, shader);

    private void Queue(SearchShader shader, int items) => shared.Search(stream, items, shader);

    private void Queue(MoveShader shader, int items) => shared.Move(stream, items, shader);

    partial void Abandon()
    {
        if (!closed)
            SharedAccelerator.Survives(stream.Synchronize);
    }

    partial void Close()
    {
        if (closed)
            return;
        closed = true;
        SharedAccelerator.Survives(stream.Dispose);
        shared.Release();
    }
}

/// <summary>Copies go through the simulation's stream, and return when they are done.</summary>
internal sealed class DeviceBuffer<T>(MemoryBuffer1D<T, Stride1D.Dense> memory, AcceleratorStream stream) : IWords
    where T : unmanaged
{
    public ArrayView<T> View { get; } = memory.View.BaseView;

    public void Write(ReadOnlySpan<int> words) => View.Cast<int>().SubView(0, words.Length).CopyFromCPU(stream, words);

    public void Read(int start, Span<int> words) => View.Cast<int>().SubView(start, words.Length).CopyToCPU(stream, words);

    public void Dispose() => SharedAccelerator.Survives(memory.Dispose);
}
