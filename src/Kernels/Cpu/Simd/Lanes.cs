using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PercolationActors.Kernels.Cpu.Simd;

/// <summary>A vector of 32-bit integers. As a mask, each lane is all ones or all zeros.</summary>
internal unsafe interface IInts<I> where I : unmanaged, IInts<I>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2, …</summary>
    static abstract I Indices { get; }

    static abstract implicit operator I(int value);
    static abstract I operator +(I a, I b);
    static abstract I operator -(I a, I b);
    static abstract I operator &(I a, I b);
    static abstract I operator |(I a, I b);
    static abstract I operator ^(I a, I b);
    static abstract I operator <<(I a, int bits);
    static abstract I operator >>>(I a, int bits);
    static abstract I Less(I a, I b);
    static abstract I Abs(I a);
    static abstract I MinUnsigned(I a, I b);
    static abstract I RotateLeft(I a, [ConstantExpected] byte bits);
    static abstract int Sum(I a);

    /// <summary>A bit for each lane of a mask.</summary>
    static abstract uint Bits(I mask);

    /// <summary>
    /// Stores a whole vector that begins with the chosen lanes, and counts those. The others hold zeros or copies.
    /// </summary>
    static abstract nint StoreChosen(I a, uint lanes, int* to);

    /// <summary>Count items in a row, one in each lane.</summary>
    static abstract Fixed3<I> Load(Int4* items, out I w);

    static abstract void Store(Int4* items, in Fixed3<I> lanes, I w);

    /// <summary>a₀ b₀ a₁ b₁ within each block of four lanes, which is quicker than across blocks.</summary>
    static abstract I ZipLowerInBlocks(I a, I b);

    static abstract I ZipUpperInBlocks(I a, I b);

    /// <summary>a₀ a₁ b₀ b₁ within each block.</summary>
    static abstract I JoinLowerInBlocks(I a, I b);

    static abstract I JoinUpperInBlocks(I a, I b);

    /// <summary>An item in each block, by indices that lie a stride apart from the first.</summary>
    static abstract I Gather(Int4* items, int* indices, int first, int stride);

    /// <summary>Adds each block to an item, by offsets in bytes that lie four apart from the first.</summary>
    static abstract void AddTo(Int4* items, uint* offsets, int first, I blocks);

    static abstract Vector128<int> SumBlocks(I a);

    /// <summary>Count / 4 copies of an item.</summary>
    static abstract I Repeat(Int4* item);

    /// <summary>Count / 4 values, each four times in a row.</summary>
    static abstract I Spread(int* values);
}

/// <summary>
/// A vector of floats. Arithmetic is IEEE's, never fused or estimated, so every width gives the same bits in every lane.
/// </summary>
internal interface IFloats<F, I> where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    static abstract implicit operator F(float value);
    static abstract F operator +(F a, F b);
    static abstract F operator -(F a, F b);
    static abstract F operator *(F a, F b);
    static abstract F operator /(F a, F b);

    /// <summary>Zero outside the mask, even where the value is NaN.</summary>
    static abstract F operator &(F a, I mask);
    static abstract I Less(F a, F b);
    static abstract F Max(F a, F b);
    static abstract F Abs(F a);
    static abstract F Sqrt(F a);
    static abstract F Log(F a);
    static abstract F From(I a);

    /// <summary>Ties go to even, so opposite values stay opposite. Undefined out of range.</summary>
    static abstract I Round(F a);
}

/// <summary>A bead's three coordinates side by side, so that one access fetches or updates a bead chosen by a list.</summary>
internal unsafe record struct Int4(int X, int Y, int Z, int W)
{
    /// <summary>Turns an index into an offset in bytes.</summary>
    public const int SizeBits = 4;

    [MethodImpl(Inline)]
    public static ref Vector128<int> At(Int4* items, uint offset) => ref *(Vector128<int>*)((byte*)items + offset);
}
