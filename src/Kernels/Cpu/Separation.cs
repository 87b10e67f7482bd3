using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>A vector of listed pairs, on its way from one short loop to the next.</summary>
internal unsafe struct Separation<F, I> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private const int CacheLine = 64;

    public Wide3<F, I> R;

    /// <summary>r², and later the push.</summary>
    public F Scalar;

    [MethodImpl(Inline)]
    public static int BytesFor(int pairs) => pairs * sizeof(Int4) + CacheLine;

    /// <summary>The first that lies on a cache line.</summary>
    [MethodImpl(Inline)]
    public static Separation<F, I>* In(byte* room) => (Separation<F, I>*)(((nint)room + CacheLine - 1) & -CacheLine);

    [MethodImpl(Inline)]
    public void Set(in Wide3<F, I> r)
    {
        R = r;
        Scalar = r.Square();
    }
}
