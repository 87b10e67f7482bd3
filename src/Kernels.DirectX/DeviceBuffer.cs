using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ComputeSharp;
using PercolationActors.Kernels.DirectX;

namespace PercolationActors.Kernels.Shaders;

internal abstract class DeviceBuffer
{
    public abstract void Barrier(in ComputeContext context);
}

internal sealed class DeviceBuffer<T>(Card card, ReadWriteBuffer<T> view) : DeviceBuffer, IWords where T : unmanaged
{
    public ReadWriteBuffer<T> View => view;

    public override void Barrier(in ComputeContext context) => context.Barrier(view);

    public void Write(ReadOnlySpan<int> words)
    {
        lock (card.Queues)
            view.CopyFrom(MemoryMarshal.Cast<int, T>(words));
    }

    public void Read(int start, Span<int> words)
    {
        lock (card.Queues)
            view.CopyTo(MemoryMarshal.Cast<int, T>(words), start / (Unsafe.SizeOf<T>() / sizeof(int)));

        // Losing a device ends every wait on it as if the work were done, so only now do the words count.
        card.ThrowIfLost(view.GraphicsDevice);
    }

    public void Dispose() => view.Dispose();
}
