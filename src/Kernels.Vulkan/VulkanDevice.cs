using PercolationActors.Kernels.Devices;
using Vortice.Vulkan;

namespace PercolationActors.Kernels.Vulkan;

/// <summary>
/// One simulation's buffers. Writes and launches are recorded, and all go in one submission when the host next reads.
/// </summary>
internal sealed unsafe class VulkanDevice : IShaderDevice
{
    /// <summary>Longer copies go through the staging buffer in pieces.</summary>
    private const int StagingWords = 1 << 20;

    private readonly VkDeviceApi api;
    private readonly int queue;
    private readonly DeviceBuffer?[] buffers = new DeviceBuffer?[SharedDevice.Stores];
    private readonly DeviceBuffer staging;
    private readonly VkCommandPool commandPool;
    private readonly VkCommandBuffer commands;
    private readonly VkDescriptorPool descriptorPool;
    private readonly VkDescriptorSet descriptors;
    private readonly VkFence fence;
    private int staged;
    private bool recording, bound, disposed;

    public VulkanDevice(SharedDevice shared)
    {
        (Shared, api, queue) = (shared, shared.Api, shared.Acquire());
        try
        {
            staging = new(shared, StagingWords, isStaging: true);
            var poolInfo = new VkCommandPoolCreateInfo { queueFamilyIndex = shared.Physical.Family };
            shared.Check(api.vkCreateCommandPool(in poolInfo, out commandPool));
            shared.Check(api.vkAllocateCommandBuffer(commandPool, out commands));
            var size = new VkDescriptorPoolSize { type = VkDescriptorType.StorageBuffer, descriptorCount = (uint)buffers.Length };
            var setsInfo = new VkDescriptorPoolCreateInfo { maxSets = 1, poolSizeCount = 1, pPoolSizes = &size };
            shared.Check(api.vkCreateDescriptorPool(in setsInfo, out descriptorPool));
            var layout = shared.SetLayout;
            var setInfo = new VkDescriptorSetAllocateInfo
            {
                descriptorPool = descriptorPool,
                descriptorSetCount = 1,
                pSetLayouts = &layout,
            };
            fixed (VkDescriptorSet* set = &descriptors)
                shared.Check(api.vkAllocateDescriptorSets(&setInfo, set));
            shared.Check(api.vkCreateFence(VkFenceCreateFlags.None, out fence));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public long MostWords => Shared.Physical.MostWords;

    internal SharedDevice Shared { get; }

    /// <summary>How often it has dispatched, and how often the host has waited for it.</summary>
    internal (long Dispatches, long Waits) Counts { get; private set; }

    /// <summary>For the test that the validation layer notices: a pass with no barrier before it.</summary>
    internal Pass? Unguarded { get; set; }

    public void Allocate(Store store, int words)
    {
        // Recorded commands may still name the old buffer, or the descriptors.
        if (bound || buffers[(int)store] is not null)
            Finish();
        buffers[(int)store]?.Dispose();
        buffers[(int)store] = null;
        var buffer = buffers[(int)store] = new(Shared, words, isStaging: false);
        var whole = new VkDescriptorBufferInfo { buffer = buffer.Handle, range = (ulong)words * sizeof(int) };
        api.vkUpdateDescriptorSets(new VkWriteDescriptorSet
        {
            dstSet = descriptors,
            dstBinding = (uint)store,
            descriptorCount = 1,
            descriptorType = VkDescriptorType.StorageBuffer,
            pBufferInfo = &whole,
        });
    }

    public void Write(Store store, ReadOnlySpan<int> words)
    {
        for (int done = 0, count; done < words.Length; done += count)
        {
            int at = Stage(count = Math.Min(StagingWords, words.Length - done));
            words.Slice(done, count).CopyTo(staging.Words[at..]);
            Copy(staging, at, BufferOf(store), done, count);
        }
    }

    public void Read(Store store, int start, Span<int> words)
    {
        for (int done = 0, count; done < words.Length; done += count)
        {
            int at = Stage(count = Math.Min(StagingWords, words.Length - done));
            Copy(BufferOf(store), start + done, staging, at, count);
            Finish();
            staging.Words.Slice(at, count).CopyTo(words[done..]);
        }
    }

    public void Launch(Pass pass, int items, in Settings settings)
    {
        Begin();
        if (!bound)
            api.vkCmdBindDescriptorSets(commands, VkPipelineBindPoint.Compute, Shared.Layout, 0, descriptors);
        bound = true;
        if (pass != Unguarded)
            Barrier(VkPipelineStageFlags.ComputeShader, VkAccessFlags.ShaderRead | VkAccessFlags.ShaderWrite);
        api.vkCmdBindPipeline(commands, VkPipelineBindPoint.Compute, Shared.PipelineOf(pass));
        fixed (Settings* constants = &settings)
            api.vkCmdPushConstants(commands, Shared.Layout, VkShaderStageFlags.Compute, 0, (uint)sizeof(Settings), constants);
        api.vkCmdDispatch(commands, (uint)((items + Settings.GroupSize - 1) / Settings.GroupSize), 1, 1);
        Counts = (Counts.Dispatches + 1, Counts.Waits);
    }

    /// <summary>Nothing is running, since every submission is waited for.</summary>
    public void Dispose()
    {
        if (disposed)
            return;
        disposed = true;
        api.vkDestroyCommandPool(commandPool);
        api.vkDestroyDescriptorPool(descriptorPool);
        api.vkDestroyFence(fence);
        foreach (var buffer in buffers.Append(staging))
            buffer?.Dispose();
        Shared.Release();
    }

    private DeviceBuffer BufferOf(Store store) => buffers[(int)store]!;

    /// <returns>Where those words have room in the staging buffer.</returns>
    private int Stage(int words)
    {
        if (staged + words > StagingWords)
            Finish();
        Begin();
        return (staged += words) - words;
    }

    private void Begin()
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        if (!recording)
            Shared.Check(api.vkBeginCommandBuffer(commands, VkCommandBufferUsageFlags.OneTimeSubmit));
        recording = true;
    }

    private void Copy(DeviceBuffer from, long start, DeviceBuffer to, long at, long words)
    {
        Barrier(VkPipelineStageFlags.Transfer, VkAccessFlags.TransferRead | VkAccessFlags.TransferWrite);
        var region = new VkBufferCopy
        {
            srcOffset = (ulong)start * sizeof(int),
            dstOffset = (ulong)at * sizeof(int),
            size = (ulong)words * sizeof(int),
        };
        api.vkCmdCopyBuffer(commands, from.Handle, to.Handle, 1, &region);
    }

    /// <summary>
    /// Makes what comes next wait for all that came before, in earlier submissions too, and see what that wrote.
    /// </summary>
    private void Barrier(VkPipelineStageFlags next, VkAccessFlags access)
    {
        var barrier = new VkMemoryBarrier
        {
            srcAccessMask = VkAccessFlags.ShaderWrite | VkAccessFlags.TransferWrite,
            dstAccessMask = access,
        };
        api.vkCmdPipelineBarrier(commands, VkPipelineStageFlags.ComputeShader | VkPipelineStageFlags.Transfer, next, 0, 1,
            &barrier, 0, null, 0, null);
    }

    private void Finish()
    {
        if (!recording)
            return;
        Barrier(VkPipelineStageFlags.Host, VkAccessFlags.HostRead);
        (recording, bound, staged) = (false, false, 0);
        Shared.Check(api.vkEndCommandBuffer(commands));
        Shared.Submit(queue, commands, fence);
        Counts = (Counts.Dispatches, Counts.Waits + 1);
        Shared.Check(api.vkWaitForFences(fence, waitAll: true, ulong.MaxValue));
        Shared.Check(api.vkResetFences(fence));
        Shared.Check(api.vkResetCommandPool(commandPool, 0));
    }
}
