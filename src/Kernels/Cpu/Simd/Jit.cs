global using static PercolationActors.Kernels.Cpu.Simd.Jit;
using System.Runtime.CompilerServices;

namespace PercolationActors.Kernels.Cpu.Simd;

internal static class Jit
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// A loop over beads or pairs: optimized at its first call, and compiled alone so that it has the whole inlining budget.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}

/// <summary>A choice that is made when a kernel is compiled, and not in its loop.</summary>
internal interface ISwitch
{
    static abstract bool On { get; }
}
