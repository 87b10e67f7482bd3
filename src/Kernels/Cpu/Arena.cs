using System.Runtime.InteropServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>Owns an engine's arrays. They are native, so that they lie on cache lines and grow without the collector.</summary>
internal sealed unsafe class Arena : IDisposable
{
    /// <summary>
    /// Zeroed elements after each array's end, so that kernels load and store whole vectors without a tail loop.
    /// </summary>
    public const int Slack = 64;

    private readonly List<nint> blocks = [];

    public T* Allocate<T>(long count) where T : unmanaged
    {
        T* block = Zeroed<T>(count);
        blocks.Add((nint)block);
        return block;
    }

    public Axes<T> AllocateAxes<T>(long count) where T : unmanaged => new(
        Allocate<T>(count), Allocate<T>(count), Allocate<T>(count));

    /// <summary>Replaces a block with one of another length, and keeps its first elements.</summary>
    public T* Resize<T>(T* block, long keep, long count) where T : unmanaged
    {
        T* resized = Zeroed<T>(count);
        NativeMemory.Copy(block, resized, (nuint)(keep * sizeof(T)));
        blocks[blocks.IndexOf((nint)block)] = (nint)resized;
        NativeMemory.AlignedFree(block);
        return resized;
    }

    public void Dispose()
    {
        blocks.ForEach(block => NativeMemory.AlignedFree((void*)block));
        blocks.Clear();
    }

    private static T* Zeroed<T>(long count) where T : unmanaged
    {
        nuint bytes = (nuint)((count + Slack) * sizeof(T));
        void* block = NativeMemory.AlignedAlloc(bytes, alignment: 64);
        NativeMemory.Clear(block, bytes);
        return (T*)block;
    }
}
