using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PercolationActors.Kernels.Cpu.Simd;

/// <summary>Portable operations only: the width for Arm, and for any processor without AVX2.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Ints128(Vector128<int> lanes) : IInts<Ints128>
{
    public readonly Vector128<int> V = lanes;

    private static readonly byte* CompressOrders = CompressTable.Create(lanes: 4, indicesPerLane: 4, indexBytes: 1);

    public static int Count => 4;

    public static Ints128 Indices => new(Vector128<int>.Indices);

    [MethodImpl(Inline)] public static implicit operator Ints128(int value) => new(Vector128.Create(value));
    [MethodImpl(Inline)] public static Ints128 operator +(Ints128 a, Ints128 b) => new(a.V + b.V);
    [MethodImpl(Inline)] public static Ints128 operator -(Ints128 a, Ints128 b) => new(a.V - b.V);
    [MethodImpl(Inline)] public static Ints128 operator &(Ints128 a, Ints128 b) => new(a.V & b.V);
    [MethodImpl(Inline)] public static Ints128 operator |(Ints128 a, Ints128 b) => new(a.V | b.V);
    [MethodImpl(Inline)] public static Ints128 operator ^(Ints128 a, Ints128 b) => new(a.V ^ b.V);
    [MethodImpl(Inline)] public static Ints128 operator <<(Ints128 a, int bits) => new(a.V << bits);
    [MethodImpl(Inline)] public static Ints128 operator >>>(Ints128 a, int bits) => new(a.V >>> bits);
    [MethodImpl(Inline)] public static Ints128 Less(Ints128 a, Ints128 b) => new(Vector128.LessThan(a.V, b.V));
    [MethodImpl(Inline)] public static Ints128 Abs(Ints128 a) => new(Vector128.Abs(a.V));
    [MethodImpl(Inline)]
    public static Ints128 MinUnsigned(Ints128 a, Ints128 b) => new(Vector128.Min(a.V.AsUInt32(), b.V.AsUInt32()).AsInt32());
    [MethodImpl(Inline)] public static int Sum(Ints128 a) => Vector128.Sum(a.V);
    [MethodImpl(Inline)] public static uint Bits(Ints128 mask) => mask.V.ExtractMostSignificantBits();
    [MethodImpl(Inline)]
    public static Ints128 RotateLeft(Ints128 a, [ConstantExpected] byte bits) =>
        new((a.V << bits) | (a.V >>> (32 - bits)));
    [MethodImpl(Inline)]
    public static nint StoreChosen(Ints128 a, uint lanes, int* to)
    {
        Vector128.ShuffleNative(a.V.AsByte(), Vector128.Load(CompressOrders + 16 * (nuint)lanes)).AsInt32().Store(to);
        return (nint)nuint.PopCount(lanes);
    }
    [MethodImpl(Inline)]
    public static Fixed3<Ints128> Load(Int4* items, out Ints128 w) =>
        Fixed3<Ints128>.FromBlocks(((Ints128*)items)[0], ((Ints128*)items)[1], ((Ints128*)items)[2], ((Ints128*)items)[3], out w);
    [MethodImpl(Inline)]
    public static void Store(Int4* items, in Fixed3<Ints128> lanes, Ints128 w) =>
        lanes.ToBlocks(w, out ((Ints128*)items)[0], out ((Ints128*)items)[1], out ((Ints128*)items)[2], out ((Ints128*)items)[3]);
    [MethodImpl(Inline)] public static Ints128 Repeat(Int4* item) => new(Vector128.Load((int*)item));
    [MethodImpl(Inline)]
    public static Ints128 Spread(int* values) =>
        new(Vector128.Create(*values));
    [MethodImpl(Inline)]
    public static Ints128 ZipLowerInBlocks(Ints128 a, Ints128 b) =>
        new((Vector128.WidenLower(a.V.AsUInt32()) | (Vector128.WidenLower(b.V.AsUInt32()) << 32)).AsInt32());
    [MethodImpl(Inline)]
    public static Ints128 ZipUpperInBlocks(Ints128 a, Ints128 b) =>
        new((Vector128.WidenUpper(a.V.AsUInt32()) | (Vector128.WidenUpper(b.V.AsUInt32()) << 32)).AsInt32());
    [MethodImpl(Inline)]
    public static Ints128 JoinLowerInBlocks(Ints128 a, Ints128 b) =>
        new(a.V.AsInt64().WithElement(1, b.V.AsInt64()[0]).AsInt32());
    [MethodImpl(Inline)]
    public static Ints128 JoinUpperInBlocks(Ints128 a, Ints128 b) =>
        new(b.V.AsInt64().WithElement(0, a.V.AsInt64()[1]).AsInt32());
    [MethodImpl(Inline)]
    public static Ints128 Gather(Int4* items, int* indices, int first, int stride) =>
        new(Vector128.Load((int*)(items + (uint)indices[first])));
    [MethodImpl(Inline)] public static Vector128<int> SumBlocks(Ints128 a) => a.V;
    [MethodImpl(Inline)]
    public static void AddTo(Int4* items, uint* offsets, int first, Ints128 blocks) =>
        Int4.At(items, offsets[first]) += blocks.V;
}

[method: MethodImpl(Inline)]
internal readonly struct Floats128(Vector128<float> lanes) : IFloats<Floats128, Ints128>
{
    public readonly Vector128<float> V = lanes;

    [MethodImpl(Inline)] public static implicit operator Floats128(float value) => new(Vector128.Create(value));
    [MethodImpl(Inline)] public static Floats128 operator +(Floats128 a, Floats128 b) => new(a.V + b.V);
    [MethodImpl(Inline)] public static Floats128 operator -(Floats128 a, Floats128 b) => new(a.V - b.V);
    [MethodImpl(Inline)] public static Floats128 operator *(Floats128 a, Floats128 b) => new(a.V * b.V);
    [MethodImpl(Inline)] public static Floats128 operator /(Floats128 a, Floats128 b) => new(a.V / b.V);
    [MethodImpl(Inline)] public static Floats128 operator &(Floats128 a, Ints128 mask) => new(a.V & mask.V.AsSingle());
    [MethodImpl(Inline)] public static Ints128 Less(Floats128 a, Floats128 b) => new(Vector128.LessThan(a.V, b.V).AsInt32());
    [MethodImpl(Inline)] public static Floats128 Max(Floats128 a, Floats128 b) => new(Vector128.MaxNative(a.V, b.V));
    [MethodImpl(Inline)] public static Floats128 Abs(Floats128 a) => new(Vector128.Abs(a.V));
    [MethodImpl(Inline)] public static Floats128 Sqrt(Floats128 a) => new(Vector128.Sqrt(a.V));
    [MethodImpl(Inline)] public static Floats128 Log(Floats128 a) => new(Vector128.Log(a.V));
    [MethodImpl(Inline)] public static Floats128 From(Ints128 a) => new(Vector128.ConvertToSingle(a.V));
    [MethodImpl(Inline)] public static Ints128 Round(Floats128 a) => new(Vector128.ConvertToInt32Native(Vector128.Round(a.V)));
}
