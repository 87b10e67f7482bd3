using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace PercolationActors.Kernels.Cpu.Simd;

/// <summary>AVX2.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Ints256(Vector256<int> lanes) : IInts<Ints256>
{
    public readonly Vector256<int> V = lanes;

    private static readonly int* CompressOrders = (int*)CompressTable.Create(lanes: 8, indicesPerLane: 1, indexBytes: 4);

    public static int Count => 8;

    public static Ints256 Indices => new(Vector256<int>.Indices);

    [MethodImpl(Inline)] public static implicit operator Ints256(int value) => new(Vector256.Create(value));
    [MethodImpl(Inline)] public static Ints256 operator +(Ints256 a, Ints256 b) => new(a.V + b.V);
    [MethodImpl(Inline)] public static Ints256 operator -(Ints256 a, Ints256 b) => new(a.V - b.V);
    [MethodImpl(Inline)] public static Ints256 operator &(Ints256 a, Ints256 b) => new(a.V & b.V);
    [MethodImpl(Inline)] public static Ints256 operator |(Ints256 a, Ints256 b) => new(a.V | b.V);
    [MethodImpl(Inline)] public static Ints256 operator ^(Ints256 a, Ints256 b) => new(a.V ^ b.V);
    [MethodImpl(Inline)] public static Ints256 operator <<(Ints256 a, int bits) => new(a.V << bits);
    [MethodImpl(Inline)] public static Ints256 operator >>>(Ints256 a, int bits) => new(a.V >>> bits);
    [MethodImpl(Inline)] public static Ints256 Less(Ints256 a, Ints256 b) => new(Vector256.LessThan(a.V, b.V));
    [MethodImpl(Inline)] public static Ints256 Abs(Ints256 a) => new(Vector256.Abs(a.V));
    [MethodImpl(Inline)]
    public static Ints256 MinUnsigned(Ints256 a, Ints256 b) => new(Vector256.Min(a.V.AsUInt32(), b.V.AsUInt32()).AsInt32());
    [MethodImpl(Inline)] public static int Sum(Ints256 a) => Vector256.Sum(a.V);
    [MethodImpl(Inline)] public static uint Bits(Ints256 mask) => mask.V.ExtractMostSignificantBits();
    [MethodImpl(Inline)]
    public static Ints256 RotateLeft(Ints256 a, [ConstantExpected] byte bits) => new(
        bits == 16 ? Avx2.Shuffle(a.V.AsByte(), RotateBytes(0x01000302)).AsInt32()
        : bits == 24 ? Avx2.Shuffle(a.V.AsByte(), RotateBytes(0x00030201)).AsInt32()
        : (a.V << bits) | (a.V >>> (32 - bits)));
    [MethodImpl(Inline)]
    public static nint StoreChosen(Ints256 a, uint lanes, int* to)
    {
        Avx2.PermuteVar8x32(a.V, Vector256.Load(CompressOrders + 8 * (nuint)lanes)).Store(to);
        return (nint)nuint.PopCount(lanes);
    }
    [MethodImpl(Inline)]
    public static Fixed3<Ints256> Load(Int4* items, out Ints256 w) =>
        Fixed3<Ints256>.FromBlocks(FourApart(items, 0), FourApart(items, 1), FourApart(items, 2), FourApart(items, 3), out w);
    [MethodImpl(Inline)]
    public static void Store(Int4* items, in Fixed3<Ints256> lanes, Ints256 w)
    {
        lanes.ToBlocks(w, out var a, out var b, out var c, out var d);
        ((Vector256<int>*)items)[0] = Avx2.InsertVector128(a.V, b.V.GetLower(), 1);
        ((Vector256<int>*)items)[1] = Avx2.InsertVector128(c.V, d.V.GetLower(), 1);
        ((Vector256<int>*)items)[2] = Avx2.Permute2x128(a.V, b.V, 0x31);
        ((Vector256<int>*)items)[3] = Avx2.Permute2x128(c.V, d.V, 0x31);
    }
    [MethodImpl(Inline)] public static Ints256 Repeat(Int4* item) => new(Avx2.BroadcastVector128ToVector256((int*)item));
    [MethodImpl(Inline)]
    public static Ints256 Spread(int* values) =>
        new(Avx2.PermuteVar8x32(Vector128.Load(values).ToVector256Unsafe(), Vector256.Create(0, 0, 0, 0, 1, 1, 1, 1)));
    [MethodImpl(Inline)]
    public static Ints256 ZipLowerInBlocks(Ints256 a, Ints256 b) =>
        new(Avx2.UnpackLow(a.V, b.V));
    [MethodImpl(Inline)]
    public static Ints256 ZipUpperInBlocks(Ints256 a, Ints256 b) =>
        new(Avx2.UnpackHigh(a.V, b.V));
    [MethodImpl(Inline)]
    public static Ints256 JoinLowerInBlocks(Ints256 a, Ints256 b) =>
        new(Avx2.UnpackLow(a.V.AsInt64(), b.V.AsInt64()).AsInt32());
    [MethodImpl(Inline)]
    public static Ints256 JoinUpperInBlocks(Ints256 a, Ints256 b) =>
        new(Avx2.UnpackHigh(a.V.AsInt64(), b.V.AsInt64()).AsInt32());
    [MethodImpl(Inline)]
    public static Ints256 Gather(Int4* items, int* indices, int first, int stride) => new(Vector256.Create(
        Vector128.Load((int*)(items + (uint)indices[first])), Vector128.Load((int*)(items + (uint)indices[first + stride]))));
    [MethodImpl(Inline)] public static Vector128<int> SumBlocks(Ints256 a) => a.V.GetLower() + a.V.GetUpper();
    [MethodImpl(Inline)]
    public static void AddTo(Int4* items, uint* offsets, int first, Ints256 blocks)
    {
        Int4.At(items, offsets[first]) += blocks.V.GetLower();
        Int4.At(items, offsets[first + 4]) += blocks.V.GetUpper();
    }

    /// <summary>The shuffle that puts each lane's bytes in that order.</summary>
    [MethodImpl(Inline)]
    private static Vector256<byte> RotateBytes(int order) => Vector256.Create(
        order, order + 0x04040404, order + 0x08080808, order + 0x0C0C0C0C,
        order, order + 0x04040404, order + 0x08080808, order + 0x0C0C0C0C).AsByte();

    [MethodImpl(Inline)]
    private static Ints256 FourApart(Int4* items, int first) =>
        new(Vector256.Create(Vector128.Load((int*)(items + first)), Vector128.Load((int*)(items + first + 4))));
}

[method: MethodImpl(Inline)]
internal readonly struct Floats256(Vector256<float> lanes) : IFloats<Floats256, Ints256>
{
    public readonly Vector256<float> V = lanes;

    [MethodImpl(Inline)] public static implicit operator Floats256(float value) => new(Vector256.Create(value));
    [MethodImpl(Inline)] public static Floats256 operator +(Floats256 a, Floats256 b) => new(a.V + b.V);
    [MethodImpl(Inline)] public static Floats256 operator -(Floats256 a, Floats256 b) => new(a.V - b.V);
    [MethodImpl(Inline)] public static Floats256 operator *(Floats256 a, Floats256 b) => new(a.V * b.V);
    [MethodImpl(Inline)] public static Floats256 operator /(Floats256 a, Floats256 b) => new(a.V / b.V);
    [MethodImpl(Inline)] public static Floats256 operator &(Floats256 a, Ints256 mask) => new(a.V & mask.V.AsSingle());
    [MethodImpl(Inline)] public static Ints256 Less(Floats256 a, Floats256 b) => new(Vector256.LessThan(a.V, b.V).AsInt32());
    [MethodImpl(Inline)] public static Floats256 Max(Floats256 a, Floats256 b) => new(Vector256.MaxNative(a.V, b.V));
    [MethodImpl(Inline)] public static Floats256 Abs(Floats256 a) => new(Vector256.Abs(a.V));
    [MethodImpl(Inline)] public static Floats256 Sqrt(Floats256 a) => new(Vector256.Sqrt(a.V));
    [MethodImpl(Inline)] public static Floats256 Log(Floats256 a) => new(Vector256.Log(a.V));
    [MethodImpl(Inline)] public static Floats256 From(Ints256 a) => new(Vector256.ConvertToSingle(a.V));
    [MethodImpl(Inline)] public static Ints256 Round(Floats256 a) => new(Avx.ConvertToVector256Int32(a.V));
}
