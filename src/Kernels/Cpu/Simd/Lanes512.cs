using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace PercolationActors.Kernels.Cpu.Simd;

/// <summary>AVX-512.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Ints512(Vector512<int> lanes) : IInts<Ints512>
{
    public readonly Vector512<int> V = lanes;

    public static int Count => 16;

    public static Ints512 Indices => new(Vector512<int>.Indices);

    [MethodImpl(Inline)] public static implicit operator Ints512(int value) => new(Vector512.Create(value));
    [MethodImpl(Inline)] public static Ints512 operator +(Ints512 a, Ints512 b) => new(a.V + b.V);
    [MethodImpl(Inline)] public static Ints512 operator -(Ints512 a, Ints512 b) => new(a.V - b.V);
    [MethodImpl(Inline)] public static Ints512 operator &(Ints512 a, Ints512 b) => new(a.V & b.V);
    [MethodImpl(Inline)] public static Ints512 operator |(Ints512 a, Ints512 b) => new(a.V | b.V);
    [MethodImpl(Inline)] public static Ints512 operator ^(Ints512 a, Ints512 b) => new(a.V ^ b.V);
    [MethodImpl(Inline)] public static Ints512 operator <<(Ints512 a, int bits) => new(a.V << bits);
    [MethodImpl(Inline)] public static Ints512 operator >>>(Ints512 a, int bits) => new(a.V >>> bits);
    [MethodImpl(Inline)] public static Ints512 Less(Ints512 a, Ints512 b) => new(Vector512.LessThan(a.V, b.V));
    [MethodImpl(Inline)] public static Ints512 Abs(Ints512 a) => new(Vector512.Abs(a.V));
    [MethodImpl(Inline)]
    public static Ints512 MinUnsigned(Ints512 a, Ints512 b) => new(Vector512.Min(a.V.AsUInt32(), b.V.AsUInt32()).AsInt32());
    [MethodImpl(Inline)] public static int Sum(Ints512 a) => Vector512.Sum(a.V);
    [MethodImpl(Inline)] public static uint Bits(Ints512 mask) => (uint)mask.V.ExtractMostSignificantBits();
    [MethodImpl(Inline)]
    public static Ints512 RotateLeft(Ints512 a, [ConstantExpected] byte bits) =>
        new(Avx512F.RotateLeft(a.V, bits));
    [MethodImpl(Inline)]
    public static nint StoreChosen(Ints512 a, uint lanes, int* to)
    {
        var chosen = Vector512.Create((int)lanes) & Vector512.Create(
            1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
        Avx512F.Compress(Vector512<int>.Zero, Vector512.GreaterThan(chosen, Vector512<int>.Zero), a.V).Store(to);
        return (nint)nuint.PopCount(lanes);
    }
    [MethodImpl(Inline)]
    public static Fixed3<Ints512> Load(Int4* items, out Ints512 w)
    {
        Ints512 a = ((Ints512*)items)[0], b = ((Ints512*)items)[1], c = ((Ints512*)items)[2], d = ((Ints512*)items)[3];
        Ints512 xzLower = Evens(a, b), xzUpper = Evens(c, d), ywLower = Odds(a, b), ywUpper = Odds(c, d);
        w = Odds(ywLower, ywUpper);
        return new(Evens(xzLower, xzUpper), Evens(ywLower, ywUpper), Odds(xzLower, xzUpper));
    }
    [MethodImpl(Inline)]
    public static void Store(Int4* items, in Fixed3<Ints512> lanes, Ints512 w)
    {
        Ints512 xzLower = ZipLower(lanes.X, lanes.Z), xzUpper = ZipUpper(lanes.X, lanes.Z);
        Ints512 ywLower = ZipLower(lanes.Y, w), ywUpper = ZipUpper(lanes.Y, w);
        ((Ints512*)items)[0] = ZipLower(xzLower, ywLower);
        ((Ints512*)items)[1] = ZipUpper(xzLower, ywLower);
        ((Ints512*)items)[2] = ZipLower(xzUpper, ywUpper);
        ((Ints512*)items)[3] = ZipUpper(xzUpper, ywUpper);
    }
    [MethodImpl(Inline)] public static Ints512 Repeat(Int4* item) => new(Avx512F.BroadcastVector128ToVector512((int*)item));
    [MethodImpl(Inline)]
    public static Ints512 Spread(int* values) =>
        new(Avx512F.PermuteVar16x32(Vector512.Load(values), Vector512.Create(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3)));
    [MethodImpl(Inline)]
    public static Ints512 ZipLowerInBlocks(Ints512 a, Ints512 b) =>
        new(Avx512F.UnpackLow(a.V, b.V));
    [MethodImpl(Inline)]
    public static Ints512 ZipUpperInBlocks(Ints512 a, Ints512 b) =>
        new(Avx512F.UnpackHigh(a.V, b.V));
    [MethodImpl(Inline)]
    public static Ints512 JoinLowerInBlocks(Ints512 a, Ints512 b) =>
        new(Avx512F.UnpackLow(a.V.AsInt64(), b.V.AsInt64()).AsInt32());
    [MethodImpl(Inline)]
    public static Ints512 JoinUpperInBlocks(Ints512 a, Ints512 b) =>
        new(Avx512F.UnpackHigh(a.V.AsInt64(), b.V.AsInt64()).AsInt32());
    [MethodImpl(Inline)]
    public static Ints512 Gather(Int4* items, int* indices, int first, int stride) =>
        new(Avx512F.InsertVector128(Avx512F.InsertVector128(Avx512F.InsertVector128(
            Vector128.Load((int*)(items + (uint)indices[first])).ToVector256Unsafe().ToVector512Unsafe(),
            Vector128.Load((int*)(items + (uint)indices[first + stride])), 1),
            Vector128.Load((int*)(items + (uint)indices[first + 2 * stride])), 2),
            Vector128.Load((int*)(items + (uint)indices[first + 3 * stride])), 3));
    [MethodImpl(Inline)]
    public static Vector128<int> SumBlocks(Ints512 a) => Ints256.SumBlocks(new(a.V.GetLower() + a.V.GetUpper()));
    [MethodImpl(Inline)]
    public static void AddTo(Int4* items, uint* offsets, int first, Ints512 blocks)
    {
        Int4.At(items, offsets[first]) += blocks.V.GetLower().GetLower();
        Int4.At(items, offsets[first + 4]) += Avx512F.ExtractVector128(blocks.V, 1);
        Int4.At(items, offsets[first + 8]) += Avx512F.ExtractVector128(blocks.V, 2);
        Int4.At(items, offsets[first + 12]) += Avx512F.ExtractVector128(blocks.V, 3);
    }

    [MethodImpl(Inline)]
    private static Ints512 ZipLower(Ints512 a, Ints512 b) =>
        new(Avx512F.PermuteVar16x32x2(a.V, Vector512.Create(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23), b.V));

    [MethodImpl(Inline)]
    private static Ints512 ZipUpper(Ints512 a, Ints512 b) =>
        new(Avx512F.PermuteVar16x32x2(a.V, Vector512.Create(8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31), b.V));

    [MethodImpl(Inline)]
    private static Ints512 Evens(Ints512 a, Ints512 b) =>
        new(Avx512F.PermuteVar16x32x2(a.V, Vector512.CreateSequence(0, 2), b.V));

    [MethodImpl(Inline)]
    private static Ints512 Odds(Ints512 a, Ints512 b) =>
        new(Avx512F.PermuteVar16x32x2(a.V, Vector512.CreateSequence(1, 2), b.V));
}

[method: MethodImpl(Inline)]
internal readonly struct Floats512(Vector512<float> lanes) : IFloats<Floats512, Ints512>
{
    public readonly Vector512<float> V = lanes;

    [MethodImpl(Inline)] public static implicit operator Floats512(float value) => new(Vector512.Create(value));
    [MethodImpl(Inline)] public static Floats512 operator +(Floats512 a, Floats512 b) => new(a.V + b.V);
    [MethodImpl(Inline)] public static Floats512 operator -(Floats512 a, Floats512 b) => new(a.V - b.V);
    [MethodImpl(Inline)] public static Floats512 operator *(Floats512 a, Floats512 b) => new(a.V * b.V);
    [MethodImpl(Inline)] public static Floats512 operator /(Floats512 a, Floats512 b) => new(a.V / b.V);
    [MethodImpl(Inline)] public static Floats512 operator &(Floats512 a, Ints512 mask) => new(a.V & mask.V.AsSingle());
    [MethodImpl(Inline)] public static Ints512 Less(Floats512 a, Floats512 b) => new(Vector512.LessThan(a.V, b.V).AsInt32());
    [MethodImpl(Inline)] public static Floats512 Max(Floats512 a, Floats512 b) => new(Vector512.MaxNative(a.V, b.V));
    [MethodImpl(Inline)] public static Floats512 Abs(Floats512 a) => new(Vector512.Abs(a.V));
    [MethodImpl(Inline)] public static Floats512 Sqrt(Floats512 a) => new(Vector512.Sqrt(a.V));
    [MethodImpl(Inline)] public static Floats512 Log(Floats512 a) => new(Vector512.Log(a.V));
    [MethodImpl(Inline)] public static Floats512 From(Ints512 a) => new(Vector512.ConvertToSingle(a.V));
    [MethodImpl(Inline)] public static Ints512 Round(Floats512 a) => new(Avx512F.ConvertToVector512Int32(a.V));
}
