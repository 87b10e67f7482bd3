using PercolationActors.Kernels.Shaders;
using PercolationActors.Kernels.Tests.Conformance;

namespace PercolationActors.Kernels.Tests.Shaders;

public sealed class ArrayConformanceTests : EngineConformance
{
    private protected override EngineFactory Engine => ShaderEngine.Factory(() => new ShaderDevice());
}
