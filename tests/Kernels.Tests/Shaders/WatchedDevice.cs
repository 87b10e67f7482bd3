using PercolationActors.Kernels.Devices;
using PercolationActors.Kernels.Shaders;

namespace PercolationActors.Kernels.Tests.Shaders;

/// <summary>The array device, with a look at each launch that may spoil it.</summary>
internal sealed class WatchedDevice(Func<Settings, Settings>? atLaunch = null) : IShaderDevice
{
    private readonly ShaderDevice device = new();

    public List<Store> Allocated { get; } = [];

    public int Reads { get; private set; }

    public bool Disposed { get; private set; }

    public void Allocate(Store store, int words)
    {
        Allocated.Add(store);
        device.Allocate(store, words);
    }

    public void Write(Store store, ReadOnlySpan<int> words) => device.Write(store, words);

    public void Read(Store store, int start, Span<int> words)
    {
        Reads++;
        device.Read(store, start, words);
    }

    public void Launch(Pass pass, int items, in Settings settings) =>
        device.Launch(pass, items, atLaunch?.Invoke(settings) ?? settings);

    public void Dispose()
    {
        Disposed = true;
        device.Dispose();
    }
}
