global using FloatBuffer = ILGPU.ArrayView<float>;
global using IntBuffer = ILGPU.ArrayView<int>;
global using PositionBuffer = ILGPU.ArrayView<PercolationActors.Kernels.Shaders.TaggedPosition>;
using ILGPU;
using ILGPU.Algorithms;

namespace PercolationActors.Kernels.Shaders;

internal static class Maths
{
    public static float Max(float a, float b) => IntrinsicMath.Max(a, b);

    public static float Sqrt(float x) => XMath.Sqrt(x);

    public static float Log(float x) => XMath.Log(x);

    /// <summary>To the nearest, and alike for x and −x. ILGPU's own rounding is a long routine.</summary>
    public static int Round(float x) => (int)(x + (x < 0f ? -0.5f : 0.5f));
}

internal interface IShader
{
    void Run(int item);
}

internal static class ShaderEntry
{
    /// <summary>ILGPU itself keeps the last group's spare threads out.</summary>
    public static void Run<T>(Index1D item, T shader) where T : struct, IShader => shader.Run(item);
}

internal readonly partial struct BinShader : IShader
{
    private int Exchange(int at, int bead) => Atomic.Exchange(ref cells[at], bead);
}

internal readonly partial struct SearchShader : IShader;

internal readonly partial struct MoveShader : IShader;
