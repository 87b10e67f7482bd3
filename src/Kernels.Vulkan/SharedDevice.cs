using PercolationActors.Kernels.Devices;
using Vortice.Vulkan;

namespace PercolationActors.Kernels.Vulkan;

/// <summary>A logical device with its pipelines and queues.</summary>
internal sealed unsafe class SharedDevice : ISharedDevice
{
    public static readonly int Stores = Enum.GetValues<Store>().Length;

    private const uint MostQueues = 8;

    private readonly (VkQueue Handle, Lock Lock)[] queues;
    private readonly VkPipeline[] pipelines = [];
    private int holders = 1, simulations;

    public SharedDevice(PhysicalDevice physical)
    {
        Physical = physical;
        float* priorities = stackalloc float[(int)MostQueues];
        new Span<float>(priorities, (int)MostQueues).Fill(0.5f);
        var queue = new VkDeviceQueueCreateInfo
        {
            queueFamilyIndex = physical.Family,
            queueCount = Math.Min(physical.Queues, MostQueues),
            pQueuePriorities = priorities,
        };
        // A portability driver must be told that we know it for one.
        using var extensions = new VkStringArray(((string[])["VK_KHR_portability_subset"]).Where(physical.Offers).ToArray());
        var info = new VkDeviceCreateInfo
        {
            queueCreateInfoCount = 1,
            pQueueCreateInfos = &queue,
            enabledExtensionCount = extensions.Length,
            ppEnabledExtensionNames = extensions,
        };
        VkDevice handle;
        Check(physical.Api.vkCreateDevice(physical.Handle, &info, &handle));
        Api = new VkDeviceApi(physical.Api, handle);
        queues = new (VkQueue, Lock)[queue.queueCount];
        for (uint index = 0; index < queues.Length; index++)
        {
            Api.vkGetDeviceQueue(physical.Family, index, out queues[index].Handle);
            queues[index].Lock = new();
        }

        try
        {
            (SetLayout, Layout) = CreateLayouts();
            foreach (var pass in Enum.GetValues<Pass>())
                pipelines = [.. pipelines, CreatePipeline(pass)];
        }
        catch
        {
            Release();
            throw;
        }
    }

    public PhysicalDevice Physical { get; }

    public VkDeviceApi Api { get; }

    public VkDescriptorSetLayout SetLayout { get; }

    public VkPipelineLayout Layout { get; }

    public bool IsLost { get; private set; }

    public VkPipeline PipelineOf(Pass pass) => pipelines[(int)pass];

    /// <summary>Once the device is lost every check fails, since a wait may then end as if the work were done.</summary>
    public void Check(VkResult result)
    {
        IsLost |= result == VkResult.ErrorDeviceLost;
        if (IsLost)
            throw new InvalidOperationException(
                $"{Physical.Adapter.Name} was lost. If it happens again, check it with percolate doctor.");
        if (result != VkResult.Success)
        {
            throw new InvalidOperationException($"{Physical.Adapter.Name} failed with {result}."
                + (result is VkResult.ErrorOutOfDeviceMemory or VkResult.ErrorOutOfHostMemory
                    ? " Use fewer --cores, or --backend cpu." : ""));
        }
    }

    /// <returns>The simulation's queue. They take turns, since barriers make all work on one queue wait.</returns>
    public int Acquire()
    {
        Interlocked.Increment(ref holders);
        return Interlocked.Increment(ref simulations) % queues.Length;
    }

    public void Submit(int queue, VkCommandBuffer commands, VkFence fence)
    {
        var info = new VkSubmitInfo { commandBufferCount = 1, pCommandBuffers = &commands };
        lock (queues[queue].Lock)
            Check(IsLost ? VkResult.ErrorDeviceLost : Api.vkQueueSubmit(queues[queue].Handle, 1, &info, fence));
    }

    public void Release()
    {
        if (Interlocked.Decrement(ref holders) > 0)
            return;
        Array.ForEach(pipelines, pipeline => Api.vkDestroyPipeline(pipeline));
        Api.vkDestroyPipelineLayout(Layout);
        Api.vkDestroyDescriptorSetLayout(SetLayout);
        Api.vkDestroyDevice();
    }

    /// <summary>Each store is bound at its number, and the settings are push constants.</summary>
    private (VkDescriptorSetLayout, VkPipelineLayout) CreateLayouts()
    {
        var bindings = stackalloc VkDescriptorSetLayoutBinding[Stores];
        for (uint store = 0; store < Stores; store++)
            bindings[store] = new()
            {
                binding = store,
                descriptorType = VkDescriptorType.StorageBuffer,
                descriptorCount = 1,
                stageFlags = VkShaderStageFlags.Compute,
            };
        var setInfo = new VkDescriptorSetLayoutCreateInfo { bindingCount = (uint)Stores, pBindings = bindings };
        VkDescriptorSetLayout set;
        Check(Api.vkCreateDescriptorSetLayout(&setInfo, &set));
        var constants = new VkPushConstantRange { stageFlags = VkShaderStageFlags.Compute, size = (uint)sizeof(Settings) };
        var info = new VkPipelineLayoutCreateInfo
        {
            setLayoutCount = 1,
            pSetLayouts = &set,
            pushConstantRangeCount = 1,
            pPushConstantRanges = &constants,
        };
        VkPipelineLayout layout;
        Check(Api.vkCreatePipelineLayout(&info, &layout));
        return (set, layout);
    }

    private VkPipeline CreatePipeline(Pass pass)
    {
        using var resource = (UnmanagedMemoryStream)typeof(SharedDevice).Assembly.GetManifestResourceStream($"{pass}")!;
        uint[] words = new uint[resource.Length / sizeof(uint)];
        fixed (uint* code = words)
        fixed (byte* entry = "main"u8)
        {
            resource.ReadExactly(new Span<byte>(code, (int)resource.Length));
            var moduleInfo = new VkShaderModuleCreateInfo { codeSize = (nuint)resource.Length, pCode = code };
            VkShaderModule module;
            Check(Api.vkCreateShaderModule(&moduleInfo, &module));
            var info = new VkComputePipelineCreateInfo
            {
                stage = new() { stage = VkShaderStageFlags.Compute, module = module, pName = entry },
                layout = Layout,
            };
            VkPipeline pipeline;
            var result = Api.vkCreateComputePipelines(VkPipelineCache.Null, 1, &info, &pipeline);
            Api.vkDestroyShaderModule(module);
            Check(result);
            return pipeline;
        }
    }
}
