using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>A stretch of one periodic axis, in the units of positions.</summary>
internal readonly record struct Arc(int Middle, float Reach)
{
    [MethodImpl(Inline)]
    public bool Meets(Arc other) => MathF.Abs(Middle - other.Middle) <= Reach + other.Reach;

    [MethodImpl(Inline)]
    public I Holds<F, I>(I coordinate) where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I> =>
        F.Less(F.Abs(F.From(coordinate - Middle)), Reach);
}

/// <summary>Where in y and z each short run of slots lies, so that a search of one tile can pass over most beads.</summary>
internal sealed unsafe class Extents(Arena arena, Beads beads, Layout layout)
{
    private const int RunSlots = 256;

    private readonly Run* runs = arena.Allocate<Run>(beads.Slots / RunSlots + layout.Domains.Length);

    public Span<Run> Of(int domain)
    {
        var (start, end) = (layout.Domains[domain].Start, layout.Domains[domain].End);
        return new(runs + start / RunSlots + domain, (end - start + RunSlots - 1) / RunSlots);
    }

    [MethodImpl(Kernel)]
    public void Measure<F, I>(Int4* positions, int domain) where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
    {
        int start = layout.Domains[domain].Start;
        foreach (ref var run in Of(domain))
        {
            int end = Math.Min(start + RunSlots, layout.Domains[domain].End);
            Int4 middle = positions[(start + end) / 2];
            F reachY = 0f, reachZ = 0f;
            for (nint i = start; i < end; i += I.Count)
            {
                var position = Fixed3<I>.Load(positions + i, out _);
                reachY = F.Max(reachY, F.Abs(F.From(position.Y - middle.Y)));
                reachZ = F.Max(reachZ, F.Abs(F.From(position.Z - middle.Z)));
            }
            run = new(start, end, new(middle.Y, Largest(reachY)), new(middle.Z, Largest(reachZ)));
            start = end;
        }
    }

    private static float Largest<F>(F lanes) where F : unmanaged
    {
        float largest = 0;
        foreach (float lane in new ReadOnlySpan<float>(&lanes, sizeof(F) / sizeof(float)))
            largest = float.MaxNative(largest, lane);
        return largest;
    }

    internal readonly record struct Run(int Start, int End, Arc Y, Arc Z);
}
