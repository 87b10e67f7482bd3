using System.ComponentModel;
using ComputeSharp;
using ComputeSharp.Descriptors;
using PercolationActors.Kernels.DirectX;

namespace PercolationActors.Kernels.Shaders;

/// <summary>Records a block's dispatches into one compute context, which runs when the host next reads.</summary>
internal sealed partial class ShaderDevice(Card card, GraphicsDevice device)
{
    // A mutable struct: a copy would record into a command list of its own.
    private ComputeContext context;
    private bool recording, closed;

    private DeviceBuffer<T> Create<T>(int length) where T : unmanaged => new(card, device.AllocateReadWriteBuffer<T>(length));

    private void Queue<T>(T shader, int items) where T : struct, IComputeShader, IComputeShaderDescriptor<T>
    {
        if (!recording)
        {
            context = device.CreateComputeContext();
            recording = true;
        }
        lock (card.Pipelines)
            context.For(items, shader);

        // Dispatches overlap unless a barrier parts them, and ComputeSharp's barriers each name one buffer.
        foreach (var buffer in buffers)
            ((DeviceBuffer?)buffer)?.Barrier(in context);
    }

    partial void Finish()
    {
        if (!recording)
            return;
        recording = false;
        lock (card.Queues)
            context.Dispose();
    }

    partial void Abandon()
    {
        try
        {
            // A context holds on to its device until it has been run.
            Finish();
        }
        catch (Win32Exception)
        {
            // The device is lost, and nobody will read what this work would have written.
        }
    }

    partial void Close()
    {
        if (!closed)
            card.Release();
        closed = true;
    }
}
