using PercolationActors.Kernels.Shaders;
using PercolationActors.Kernels.Tests.Conformance;

namespace PercolationActors.Kernels.Tests.Shaders;

public sealed class ArrayConformanceTests : EngineConformance
{
    private protected override EngineFactory Engine => ShaderEngine.Factory(() => new ShaderDevice());
}

/// <summary>On a back end's first device, and skipped without one.</summary>
public abstract class GpuConformance : EngineConformance
{
    protected GpuConformance(Backend backend)
    {
        string? whyAbsent = Backends.Survey(backend).WhyAbsent;
        Assert.SkipWhen(whyAbsent is not null, whyAbsent ?? "");
        Assert.SkipWhen(
            TestContext.Current.TestMethod?.MethodName == nameof(Advancing_allocates_nothing),
            "GPU libraries allocate a little for each copy.");
        Engine = Backends.FactoryOf(new(backend));
    }

    private protected override EngineFactory Engine { get; }
}

public sealed class CudaConformanceTests() : GpuConformance(Backend.Cuda);
