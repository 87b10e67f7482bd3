using System.Runtime.InteropServices;
using PercolationActors.Kernels.Devices;
using Vortice.Vulkan;

namespace PercolationActors.Kernels.Vulkan;

/// <summary>What a GPU offers.</summary>
internal sealed unsafe class PhysicalDevice
{
    private static readonly VkPhysicalDeviceType[] Preference =
    [
        VkPhysicalDeviceType.DiscreteGpu, VkPhysicalDeviceType.IntegratedGpu, VkPhysicalDeviceType.VirtualGpu,
        VkPhysicalDeviceType.Other, VkPhysicalDeviceType.Cpu,
    ];

    private readonly VkPhysicalDeviceMemoryProperties memory;

    public PhysicalDevice(VkInstanceApi api, VkPhysicalDevice handle)
    {
        (Api, Handle) = (api, handle);
        api.vkGetPhysicalDeviceProperties(handle, out var properties);
        api.vkGetPhysicalDeviceMemoryProperties(handle, out memory);
        uint count = 0;
        api.vkGetPhysicalDeviceQueueFamilyProperties(handle, &count, null);
        var families = new VkQueueFamilyProperties[count];
        fixed (VkQueueFamilyProperties* first = families)
            api.vkGetPhysicalDeviceQueueFamilyProperties(handle, &count, first);
        (Family, Queues) = families.Index().Where(family => family.Item.queueFlags.HasFlag(VkQueueFlags.Compute))
            .Select(family => ((uint)family.Index, family.Item.queueCount)).DefaultIfEmpty().MaxBy(family => family.queueCount);

        var (type, limits) = (properties.deviceType, properties.limits);
        Rank = Array.IndexOf(Preference, type);
        IsUsable = Queues > 0 && limits.maxPerStageDescriptorStorageBuffers >= Enum.GetValues<Store>().Length
            && limits.maxPushConstantsSize >= sizeof(Settings);
        // Every device can allocate 1 GB at once, and those with a longer range 2 GB.
        MostWords = Math.Min(limits.maxStorageBufferRange, int.MaxValue) / sizeof(int);
        string name = Marshal.PtrToStringUTF8((nint)properties.deviceName)!;
        // Only a discrete card has memory of its own.
        long own = (long)memory.memoryHeaps[(int)memory.memoryTypes[(int)MemoryType(uint.MaxValue,
            VkMemoryPropertyFlags.DeviceLocal)].heapIndex].size;
        Adapter = new(type == VkPhysicalDeviceType.Cpu ? $"{name}, in software" : name,
            type == VkPhysicalDeviceType.DiscreteGpu ? own : null);
    }

    public VkInstanceApi Api { get; }

    public VkPhysicalDevice Handle { get; }

    public Adapter Adapter { get; }

    /// <summary>Lower is better.</summary>
    public int Rank { get; }

    public bool IsUsable { get; }

    /// <summary>The one with the most queues that compute.</summary>
    public uint Family { get; }

    public uint Queues { get; }

    public long MostWords { get; }

    public bool Offers(string extension)
    {
        uint count = 0;
        Api.vkEnumerateDeviceExtensionProperties(Handle, null, &count, null);
        var offered = new VkExtensionProperties[count];
        fixed (VkExtensionProperties* first = offered)
            Api.vkEnumerateDeviceExtensionProperties(Handle, null, &count, first);
        return Instance.Has(offered, extension);
    }

    /// <summary>The first of the allowed types that has the first of those properties that any has.</summary>
    public uint MemoryType(uint allowed, params VkMemoryPropertyFlags[] wanted) => (uint)(
        from flags in wanted
        from type in Enumerable.Range(0, (int)memory.memoryTypeCount)
        where (allowed >> type & 1) != 0 && memory.memoryTypes[type].propertyFlags.HasFlag(flags)
        select type).First();
}
