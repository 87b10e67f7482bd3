global using FloatBuffer = float[];
global using IntBuffer = int[];
global using PositionBuffer = PercolationActors.Kernels.Shaders.TaggedPosition[];
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PercolationActors.Kernels.Shaders;

/// <summary>
/// The shaders on plain arrays, for checking. Like a GPU, it runs items in no fixed order and hands out dirty memory,
/// so a shader that relies on either gives itself away.
/// </summary>
internal sealed partial class ShaderDevice
{
    // Primes above any number of items, so that striding by one visits each item once.
    private static readonly int[] Strides = [15_485_863, 32_452_843, 49_979_687, 67_867_967, 86_028_121];
    private uint launches;

    private static DeviceBuffer<T> Create<T>(int length) where T : unmanaged => new(length);

    private void Queue<T>(T shader, int items) where T : struct, IShader
    {
        launches++;
        int stride = Strides[launches % Strides.Length] % items, item = (int)(launches * 2654435761u % (uint)items);
        for (int n = 0; n < items; n++)
        {
            shader.Run(item);
            item += stride - items;
            item += items & (item >> 31);
        }
    }
}

internal sealed class DeviceBuffer<T> : IWords where T : unmanaged
{
    public DeviceBuffer(int length)
    {
        View = new T[length];
        Words.Fill(0x7FC0DEAD);
    }

    public T[] View { get; }

    private Span<int> Words => MemoryMarshal.Cast<T, int>(View.AsSpan());

    public void Write(ReadOnlySpan<int> words) => words.CopyTo(Words);

    public void Read(int start, Span<int> words) => Words.Slice(start, words.Length).CopyTo(words);

    public void Dispose()
    {
    }
}

internal static class Maths
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Max(float a, float b) => float.MaxNative(a, b);

    public static float Sqrt(float x) => MathF.Sqrt(x);

    public static float Log(float x) => MathF.Log(x);

    /// <summary>To the nearest, and alike for x and −x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Round(float x) => float.ConvertToIntegerNative<int>(MathF.Round(x));
}

internal interface IShader
{
    void Run(int item);
}

internal readonly partial struct BinShader : IShader
{
    private int Exchange(int at, int bead)
    {
        (int before, cells[at]) = (cells[at], bead);
        return before;
    }
}

internal readonly partial struct SearchShader : IShader;

internal readonly partial struct MoveShader : IShader;
