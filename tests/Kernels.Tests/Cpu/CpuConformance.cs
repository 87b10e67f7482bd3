using PercolationActors.Kernels.Cpu;
using PercolationActors.Kernels.Tests.Conformance;

namespace PercolationActors.Kernels.Tests.Cpu;

public abstract class CpuConformance : EngineConformance
{
    protected CpuConformance(int vectorBits)
    {
        // Here and not in a test, where CsCheck would take the skip for a failure.
        Assert.SkipWhen(vectorBits > CpuEngine.WidestVector, $"This processor has no {vectorBits}-bit vectors.");
        Engine = CpuEngine.Factory(vectorBits);
    }

    private protected override EngineFactory Engine { get; }
}

public sealed class Cpu128Tests() : CpuConformance(128);

public sealed class Cpu256Tests() : CpuConformance(256);

public sealed class Cpu512Tests() : CpuConformance(512);
