using PercolationActors.Kernels.Cpu;
using PercolationActors.Kernels.Tests.Conformance;

namespace PercolationActors.Kernels.Tests.Cpu;

public abstract class CpuConformance(int vectorBits) : EngineConformance
{
    private protected override EngineFactory Engine
    {
        get
        {
            Assert.SkipWhen(vectorBits > CpuEngine.WidestVector, $"This processor has no {vectorBits}-bit vectors.");
            return CpuEngine.Factory(vectorBits);
        }
    }
}

public sealed class Cpu128Tests() : CpuConformance(128);

public sealed class Cpu256Tests() : CpuConformance(256);

public sealed class Cpu512Tests() : CpuConformance(512);
