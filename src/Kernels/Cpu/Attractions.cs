using System.Runtime.CompilerServices;

namespace PercolationActors.Kernels.Cpu;

/// <summary>The λ of a system's pairs that attract.</summary>
internal sealed unsafe class Attractions
{
    private readonly float[] halves;

    public Attractions(PolymerSystem system)
    {
        halves = [.. system.Attractions.Select(each => (float)(each / 2))];
        int[] present = [.. Enumerable.Range(0, halves.Length).Where(type => system.BeadsOf(type) > 0)];
        Uniform = present.Select(type => halves[type]).Distinct().ToList() switch { [] => 0, [var half] => 2 * half, _ => null };
    }

    /// <summary>Null if they differ, and a list needs one for each pair.</summary>
    public float? Uniform { get; }

    [MethodImpl(Kernel)]
    public void Fill(RowList rows, Beads beads, int lanes)
    {
        int* seconds = rows.Second;
        float* values = rows.Values;
        for (nint row = 0, n = 0, count = Uniform is null ? rows.Count : 0; n < count; row++)
        {
            float own = halves[beads.TypeIn(rows.First[row])];
            for (nint end = n + lanes; n < end; n++)
                values[n] = own + halves[beads.TypeIn(seconds[n])];
        }
    }
}
