namespace PercolationActors.Kernels.Devices;

/// <summary>What all simulations on one card share.</summary>
public interface ISharedDevice
{
    bool IsLost { get; }

    /// <summary>It is freed when its maker and every simulation have released it.</summary>
    void Release();
}

/// <summary>
/// Keeps each card open until the process ends, or until it is lost. A task that is retried then gets a new one.
/// </summary>
public sealed class OpenDevices<T>(Func<int, T> create, Func<T, IShaderDevice> share) where T : class, ISharedDevice
{
    private readonly Dictionary<int, T> opened = [];

    public IShaderDevice Open(int index)
    {
        lock (opened)
        {
            if (opened.TryGetValue(index, out var shared) && shared.IsLost)
            {
                opened.Remove(index);
                shared.Release();
                shared = null;
            }
            return share(shared ?? (opened[index] = create(index)));
        }
    }
}
