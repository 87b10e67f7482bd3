using PercolationActors.Kernels.Devices;

namespace PercolationActors.Kernels.Vulkan;

/// <summary>The Vulkan devices that can run the shaders, real GPUs first. They stay open until the process ends.</summary>
public sealed class VulkanBackend : IShaderBackend
{
    private readonly Lazy<Instance> instance;
    private readonly Lazy<PhysicalDevice[]> devices;
    private readonly OpenDevices<SharedDevice> opened;

    /// <param name="validates">Whether the validation layer watches every call, and its synchronization.</param>
    internal VulkanBackend(bool validates)
    {
        instance = new(() => new(validates));
        devices = new(() => [.. instance.Value.Devices().Where(device => device.IsUsable).OrderBy(device => device.Rank)]);
        opened = new(index => new(devices.Value[index]), shared => new VulkanDevice(shared));
    }

    public static VulkanBackend Default { get; } = new(validates: false);

    internal Instance Instance => instance.Value;

    public IReadOnlyList<Adapter> Find() => devices.Value.Length > 0
        ? [.. devices.Value.Select(device => device.Adapter)]
        : throw new NotSupportedException(Instance.NoDevice);

    public IShaderDevice Open(int index) => opened.Open(index);
}
