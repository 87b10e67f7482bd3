using System.Runtime.InteropServices;
using PercolationActors.Kernels.Devices;

namespace PercolationActors.Kernels.Tests.Shaders;

/// <summary>Runs the compiled shaders in <see cref="PtxProgram"/>. An address has its buffer in its upper half.</summary>
internal sealed class PtxDevice(PtxProgram[] programs) : IShaderDevice
{
    private static readonly Store[][] Arguments =
    [
        [Store.Positions, Store.Cells, Store.Signals],
        [Store.Positions, Store.Cells, Store.Neighbours, Store.Signals, Store.Pairs],
        Enum.GetValues<Store>(),
    ];

    private readonly int[][] memory = new int[Enum.GetValues<Store>().Length][];

    public void Allocate(Store store, int words) => Array.Fill(memory[(int)store] = new int[words], 0x7FC0DEAD);

    public void Write(Store store, ReadOnlySpan<int> words) => words.CopyTo(memory[(int)store]);

    public void Read(Store store, int start, Span<int> words) => memory[(int)store].AsSpan(start, words.Length).CopyTo(words);

    public void Launch(Pass pass, int items, in Settings settings)
    {
        // A view is an address and a length, of two words each.
        int[] shader =
        [
            .. Arguments[(int)pass].SelectMany(store => new[] { 0, (int)store, memory[(int)store].Length, 0 }),
            .. MemoryMarshal.Cast<Settings, int>(new ReadOnlySpan<Settings>(in settings)),
        ];
        programs[(int)pass].Launch(items, shader, memory);
    }

    public void Dispose()
    {
    }
}
