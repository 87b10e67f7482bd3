using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Vortice.Vulkan;
using static Vortice.Vulkan.Vulkan;

namespace PercolationActors.Kernels.Vulkan;

/// <summary>The connection to the Vulkan loader.</summary>
internal sealed unsafe class Instance
{
    public const string NoDevice = "Vulkan shows no device that can compute. Install your card's Vulkan driver.";

    /// <exception cref="NotSupportedException">There is no loader, driver or validation layer.</exception>
    public Instance(bool validates)
    {
        if (vkInitialize() != VkResult.Success)
            throw new NotSupportedException("There is no Vulkan loader. Install it (Debian: libvulkan1) and your card's driver.");
        uint count = 0;
        vkEnumerateInstanceExtensionProperties(&count, null);
        var offered = new VkExtensionProperties[count];
        fixed (VkExtensionProperties* first = offered)
            vkEnumerateInstanceExtensionProperties(&count, first);

        // Without it, the loader hides drivers such as MoltenVK.
        bool portability = Has(offered, "VK_KHR_portability_enumeration");
        using var extensions = new VkStringArray((string[])
        [
            .. portability ? ["VK_KHR_portability_enumeration"] : Array.Empty<string>(),
            .. validates ? ["VK_EXT_debug_utils", "VK_EXT_validation_features"] : Array.Empty<string>(),
        ]);
        using var layers = new VkStringArray(validates ? ["VK_LAYER_KHRONOS_validation"] : Array.Empty<string>());
        var synchronization = VkValidationFeatureEnableEXT.SynchronizationValidation;
        var features =
            new VkValidationFeaturesEXT { enabledValidationFeatureCount = 1, pEnabledValidationFeatures = &synchronization };
        var application = new VkApplicationInfo { apiVersion = VkVersion.Version_1_1 };
        var info = new VkInstanceCreateInfo
        {
            pNext = validates ? &features : null,
            flags = portability ? VkInstanceCreateFlags.EnumeratePortabilityKHR : 0,
            pApplicationInfo = &application,
            enabledLayerCount = layers.Length,
            ppEnabledLayerNames = layers,
            enabledExtensionCount = extensions.Length,
            ppEnabledExtensionNames = extensions,
        };
        VkInstance handle;
        if (vkCreateInstance(&info, &handle) is not VkResult.Success and var result)
            throw new NotSupportedException(
                result == VkResult.ErrorIncompatibleDriver ? NoDevice : $"Vulkan does not start ({result}).");
        Api = GetApi(handle);
        if (validates)
            Listen();
    }

    public VkInstanceApi Api { get; }

    /// <summary>The validation layer's warnings and errors.</summary>
    public ConcurrentQueue<string> Messages { get; } = [];

    public static bool Has(VkExtensionProperties[] offered, string name) =>
        offered.Any(extension => Marshal.PtrToStringUTF8((nint)extension.extensionName) == name);

    public PhysicalDevice[] Devices()
    {
        uint count = 0;
        Api.vkEnumeratePhysicalDevices(&count, null);
        var handles = new VkPhysicalDevice[count];
        fixed (VkPhysicalDevice* first = handles)
            Api.vkEnumeratePhysicalDevices(&count, first);
        return [.. handles.Take((int)count).Select(handle => new PhysicalDevice(Api, handle))];
    }

    [UnmanagedCallersOnly]
    private static uint Hear(
        VkDebugUtilsMessageSeverityFlagsEXT severity, VkDebugUtilsMessageTypeFlagsEXT type,
        VkDebugUtilsMessengerCallbackDataEXT* data, void* user)
    {
        ((Instance)GCHandle.FromIntPtr((nint)user).Target!).Messages.Enqueue(Marshal.PtrToStringUTF8((nint)data->pMessage) ?? "");
        return 0;
    }

    private void Listen()
    {
        var info = new VkDebugUtilsMessengerCreateInfoEXT
        {
            messageSeverity = VkDebugUtilsMessageSeverityFlagsEXT.Warning | VkDebugUtilsMessageSeverityFlagsEXT.Error,
            messageType = VkDebugUtilsMessageTypeFlagsEXT.Validation | VkDebugUtilsMessageTypeFlagsEXT.Performance,
            pfnUserCallback = &Hear,
            pUserData = (void*)GCHandle.ToIntPtr(GCHandle.Alloc(this)),
        };
        VkDebugUtilsMessengerEXT messenger;
        Api.vkCreateDebugUtilsMessengerEXT(&info, &messenger).CheckResult();
    }
}
