global using FloatBuffer = ComputeSharp.ReadWriteBuffer<float>;
global using IntBuffer = ComputeSharp.ReadWriteBuffer<int>;
global using PositionBuffer = ComputeSharp.ReadWriteBuffer<PercolationActors.Kernels.Shaders.TaggedPosition>;
using System.Runtime.Versioning;
using ComputeSharp;

[assembly: SupportedOSPlatform("windows6.2")]

// Float arithmetic keeps the order in which it is written, as on the other devices.
[assembly: CompileOptions(CompileOptions.OptimizationLevel3 | CompileOptions.IeeeStrictness)]

namespace PercolationActors.Kernels.Shaders;

internal static class Maths
{
    public static float Max(float a, float b) => Hlsl.Max(a, b);

    public static float Sqrt(float x) => Hlsl.Sqrt(x);

    public static float Log(float x) => Hlsl.Log(x);

    /// <summary>To the nearest, and alike for x and −x. Devices differ on halves: CUDA's go away from zero.</summary>
    public static int Round(float x) => (int)Hlsl.Round(x);
}

[ThreadGroupSize(DefaultThreadGroupSizes.X)]
[GeneratedComputeShaderDescriptor]
internal readonly partial struct BinShader : IComputeShader
{
    public void Execute() => Run(ThreadIds.X);

    private int Exchange(int at, int bead)
    {
        Hlsl.InterlockedExchange(ref cells[at], bead, out int before);
        return before;
    }
}

[ThreadGroupSize(DefaultThreadGroupSizes.X)]
[GeneratedComputeShaderDescriptor]
internal readonly partial struct SearchShader : IComputeShader
{
    public void Execute() => Run(ThreadIds.X);
}

[ThreadGroupSize(DefaultThreadGroupSizes.X)]
[GeneratedComputeShaderDescriptor]
internal readonly partial struct MoveShader : IComputeShader
{
    public void Execute() => Run(ThreadIds.X);
}
