using System.Runtime.InteropServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// Owns arrays for one thread at a time. They are native, so that they lie on cache lines and grow without the collector.
/// </summary>
internal sealed unsafe class Arena : IDisposable
{
    /// <summary>
    /// Zeroed elements after each array's end, so that kernels load and store whole vectors without a tail loop.
    /// </summary>
    public const int Slack = 64;

    private readonly List<(nint Start, long Bytes)> blocks = [];
    private readonly List<SlotList> lists = [];
    private readonly List<IDisposable> owned = [];

    /// <summary>All that it holds now.</summary>
    public long Bytes =>
        blocks.Sum(block => block.Bytes) + lists.Sum(list => list.Bytes) + owned.OfType<Arena>().Sum(part => part.Bytes);

    public T* Allocate<T>(long count) where T : unmanaged
    {
        T* block = Move<T>(null, 0, count);
        blocks.Add(((nint)block, (count + Slack) * sizeof(T)));
        return block;
    }

    public Axes<T> AllocateAxes<T>(long count) where T : unmanaged => new(
        Allocate<T>(count), Allocate<T>(count), Allocate<T>(count));

    public ShortAxes AllocateShortAxes() => new(Allocate<int>(3 * ShortAxes.Stride) + ShortAxes.Margin);

    /// <summary>Replaces a block with one of another length, and keeps its first elements.</summary>
    public T* Resize<T>(T* block, long keep, long count) where T : unmanaged
    {
        int index = 0;
        while (blocks[index].Start != (nint)block)
            index++;
        blocks[index] = ((nint)Move(block, keep, count), (count + Slack) * sizeof(T));
        return (T*)blocks[index].Start;
    }

    public void Hold(SlotList list) => lists.Add(list);

    public T Own<T>(T part) where T : IDisposable
    {
        owned.Add(part);
        return part;
    }

    public void Dispose()
    {
        owned.ForEach(part => part.Dispose());
        owned.Clear();
        lists.ForEach(list => list.Release());
        lists.Clear();
        blocks.ForEach(block => NativeMemory.AlignedFree((void*)block.Start));
        blocks.Clear();
    }

    private static T* Move<T>(T* block, long keep, long count) where T : unmanaged
    {
        nuint bytes = (nuint)((count + Slack) * sizeof(T)), kept = (nuint)(keep * sizeof(T));
        byte* moved = (byte*)NativeMemory.AlignedAlloc(bytes, alignment: 64);
        NativeMemory.Copy(block, moved, kept);
        NativeMemory.Clear(moved + kept, bytes - kept);
        NativeMemory.AlignedFree(block);
        return (T*)moved;
    }
}
