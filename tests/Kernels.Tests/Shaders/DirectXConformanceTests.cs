#if DIRECTX
namespace PercolationActors.Kernels.Tests.Shaders;

/// <summary>On device 0, which is WARP on a machine without a GPU.</summary>
public sealed class DirectXConformanceTests() : GpuConformance(Backend.DirectX)
{
    [Fact]
    public void WARP_is_listed_last_and_passes_the_check()
    {
        var last = Backends.Survey(Backend.DirectX).Devices[^1];

        Assert.Contains("WARP", last.Name, StringComparison.Ordinal);
        Assert.Null(Backends.Check(new(Backend.DirectX, last.Index), measureSpeed: false).Problem);
    }
}
#endif
