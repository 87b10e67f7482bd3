using System.Diagnostics;
using System.Runtime.InteropServices;
using ComputeSharp;
using ComputeSharp.Interop;
using PercolationActors.Kernels.Devices;
using PercolationActors.Kernels.Shaders;

namespace PercolationActors.Kernels.DirectX;

/// <summary>
/// An adapter, and the one device that Direct3D 12 gives a process for it. Simulations share that device, and a lost one
/// can be replaced only when all of them have let go of it.
/// </summary>
internal sealed class Card
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30), Pause = TimeSpan.FromMilliseconds(250);

    /// <summary>A card with less is integrated, and takes the host's memory.</summary>
    private const nuint LeastOwnBytes = 1 << 30;

    private readonly Luid luid;
    private readonly Lock owners = new();
    private GraphicsDevice? device;
    private int users;

    public Card(GraphicsDevice found)
    {
        luid = found.Luid;
        Adapter = found.IsHardwareAccelerated
            ? new(found.Name, found.DedicatedMemorySize >= LeastOwnBytes ? (long)found.DedicatedMemorySize : null)
            : new($"{found.Name} (WARP, in software)", null);
    }

    public Adapter Adapter { get; }

    /// <summary>Held while recording a dispatch: ComputeSharp throws if two threads make a shader's pipeline at once.</summary>
    public Lock Pipelines { get; } = new();

    /// <summary>Held while running or copying: ComputeSharp's threads could otherwise signal a fence out of order.</summary>
    public Lock Queues { get; } = new();

    /// <summary>After a loss, this waits for the other simulations to fail and for Windows to reset the card.</summary>
    public IShaderDevice Open()
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience; Thread.Sleep(Pause))
        {
            if (TryAcquire() is { } acquired)
                return new ShaderDevice(this, acquired);
        }
        throw new InvalidOperationException(
            $"{Adapter.Name} did not come back within {Patience.TotalSeconds} s. Run the command again, with --retry-failed.");
    }

    public void Release()
    {
        lock (owners)
            users--;
    }

    public void ThrowIfLost(GraphicsDevice used)
    {
        if (RemovalReason(used) is not 0 and int reason)
            throw new InvalidOperationException(
                $"Windows reset or removed {Adapter.Name} (0x{reason:X8}). If it happens again, check it with percolate doctor.");
    }

    private GraphicsDevice? TryAcquire()
    {
        lock (owners)
        {
            if (device is not null && RemovalReason(device) != 0)
            {
                if (users > 0)
                    return null;
                device.Dispose();
                device = null;
            }
            device ??= GraphicsDevice.QueryDevices(info => info.Luid == luid).FirstOrDefault();
            if (device is not null)
                users++;
            return device;
        }
    }

    /// <summary>Asks Direct3D itself, because ComputeSharp hears of a loss on another thread, some time later.</summary>
    private static unsafe int RemovalReason(GraphicsDevice used)
    {
        const int GetDeviceRemovedReason = 37;
        Guid id3D12Device = new("189819F1-1DB6-4B57-BE54-1821339B85F7");
        void* native;
        InteropServices.GetID3D12Device(used, &id3D12Device, &native);
        int reason = ((delegate* unmanaged[MemberFunction]<void*, int>)(*(void***)native)[GetDeviceRemovedReason])(native);
        Marshal.Release((nint)native);
        return reason;
    }
}
