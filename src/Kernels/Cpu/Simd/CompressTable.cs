using System.Runtime.InteropServices;

namespace PercolationActors.Kernels.Cpu.Simd;

/// <summary>For widths with no compress instruction: for each mask, the shuffle that does the same.</summary>
internal static unsafe class CompressTable
{
    /// <param name="indicesPerLane">How many indices of the shuffle move one lane.</param>
    /// <param name="indexBytes">The size of one index.</param>
    public static byte* Create(int lanes, int indicesPerLane, int indexBytes)
    {
        int row = lanes * indicesPerLane * indexBytes;
        byte* table = (byte*)NativeMemory.AllocZeroed((nuint)(row << lanes));
        for (int mask = 0; mask < 1 << lanes; mask++)
        {
            int slot = 0;
            foreach (int lane in Enumerable.Range(0, lanes).OrderByDescending(lane => (mask >> lane) & 1))
            {
                for (int part = 0; part < indicesPerLane; part++)
                    table[mask * row + indexBytes * slot++] = (byte)(lane * indicesPerLane + part);
            }
        }
        return table;
    }
}
