using Vortice.Vulkan;

namespace PercolationActors.Kernels.Vulkan;

/// <summary>Words on the device or, for staging, where the host sees them too.</summary>
internal sealed unsafe class DeviceBuffer : IDisposable
{
    private const VkMemoryPropertyFlags Mapped = VkMemoryPropertyFlags.HostVisible | VkMemoryPropertyFlags.HostCoherent;

    private readonly VkDeviceApi api;
    private readonly VkDeviceMemory memory;
    private readonly int* mapped;

    public DeviceBuffer(SharedDevice device, int length, bool isStaging)
    {
        (api, Length) = (device.Api, length);
        var info = new VkBufferCreateInfo
        {
            size = (ulong)length * sizeof(int),
            usage = VkBufferUsageFlags.TransferSrc | VkBufferUsageFlags.TransferDst | (isStaging
                ? 0
                : VkBufferUsageFlags.StorageBuffer),
        };
        try
        {
            VkBuffer handle;
            device.Check(api.vkCreateBuffer(&info, &handle));
            api.vkGetBufferMemoryRequirements(Handle = handle, out var needs);
            var allocation = new VkMemoryAllocateInfo
            {
                allocationSize = needs.size,
                memoryTypeIndex = device.Physical.MemoryType(
                    needs.memoryTypeBits,
                    isStaging ? [Mapped | VkMemoryPropertyFlags.HostCached, Mapped] : [VkMemoryPropertyFlags.DeviceLocal]),
            };
            VkDeviceMemory allocated;
            device.Check(api.vkAllocateMemory(&allocation, &allocated));
            device.Check(api.vkBindBufferMemory(Handle, memory = allocated, 0));
            void* start = null;
            if (isStaging)
                device.Check(api.vkMapMemory(memory, 0, info.size, 0, &start));
            mapped = (int*)start;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public VkBuffer Handle { get; }

    public int Length { get; }

    /// <summary>Of a staging buffer.</summary>
    public Span<int> Words => new(mapped, Length);

    public void Dispose()
    {
        api.vkDestroyBuffer(Handle);
        api.vkFreeMemory(memory);
    }
}
