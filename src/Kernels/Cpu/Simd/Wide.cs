using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PercolationActors.Kernels.Cpu.Simd;

/// <summary>Three arrays, one a coordinate.</summary>
internal readonly unsafe struct Axes<T>(T* x, T* y, T* z) where T : unmanaged
{
    public readonly T* X = x, Y = y, Z = z;

    [MethodImpl(Inline)]
    public Axes<T> From(nint start) => new(X + start, Y + start, Z + start);
}

/// <summary>
/// Three short arrays a fixed distance apart, so that one register addresses them all. Each has a vector to spare at both ends.
/// </summary>
internal readonly unsafe struct ShortAxes(int* x)
{
    public const int Length = 256, Margin = 16, Stride = Length + 2 * Margin;

    public readonly int* X = x;

    public int* Y { [MethodImpl(Inline)] get => X + Stride; }

    public int* Z { [MethodImpl(Inline)] get => X + 2 * Stride; }
}

/// <summary>A fixed-point position or force in each lane. Sums wrap, which for positions is the minimum image.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Fixed3<I>(I x, I y, I z) where I : unmanaged, IInts<I>
{
    public readonly I X = x, Y = y, Z = z;

    [MethodImpl(Inline)]
    public static Fixed3<I> operator +(in Fixed3<I> a, in Fixed3<I> b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(Inline)]
    public static Fixed3<I> operator -(in Fixed3<I> a, in Fixed3<I> b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(Inline)]
    public static Fixed3<I> Load(in Axes<int> axes, nint at) => new(*(I*)(axes.X + at), *(I*)(axes.Y + at), *(I*)(axes.Z + at));

    [MethodImpl(Inline)]
    public static Fixed3<I> Load(ShortAxes axes, nint at, int shift = 0) => new(
        *(I*)(axes.X + at + shift), *(I*)(axes.X + at + (ShortAxes.Stride + shift)),
        *(I*)(axes.X + at + (2 * ShortAxes.Stride + shift)));

    [MethodImpl(Inline)]
    public static Fixed3<I> Load(Int4* positions, out I w) => I.Load(positions, out w);

    [MethodImpl(Inline)]
    public static Fixed3<I> Gather(Int4* items, int* indices) => FromBlocks(
        I.Gather(items, indices, 0, 4), I.Gather(items, indices, 1, 4), I.Gather(items, indices, 2, 4),
        I.Gather(items, indices, 3, 4));

    /// <summary>From each first bead to its second.</summary>
    [MethodImpl(Inline)]
    public static Fixed3<I> Between(Int4* positions, int* first, int* second) => FromBlocks(
        I.Gather(positions, second, 0, 4) - I.Gather(positions, first, 0, 4),
        I.Gather(positions, second, 1, 4) - I.Gather(positions, first, 1, 4),
        I.Gather(positions, second, 2, 4) - I.Gather(positions, first, 2, 4),
        I.Gather(positions, second, 3, 4) - I.Gather(positions, first, 3, 4));

    /// <summary>From the position in each block to that block's four seconds.</summary>
    [MethodImpl(Inline)]
    public static Fixed3<I> Between(Int4* positions, I firsts, int* second) => FromBlocks(
        I.Gather(positions, second, 0, 4) - firsts, I.Gather(positions, second, 1, 4) - firsts,
        I.Gather(positions, second, 2, 4) - firsts, I.Gather(positions, second, 3, 4) - firsts);

    [MethodImpl(Inline)]
    public void Store(in Axes<int> axes, nint at)
    {
        *(I*)(axes.X + at) = X;
        *(I*)(axes.Y + at) = Y;
        *(I*)(axes.Z + at) = Z;
    }

    [MethodImpl(Inline)]
    public void Store(ShortAxes axes, nint at)
    {
        *(I*)(axes.X + at) = X;
        *(I*)(axes.X + at + ShortAxes.Stride) = Y;
        *(I*)(axes.X + at + 2 * ShortAxes.Stride) = Z;
    }

    [MethodImpl(Inline)]
    public void Store(Int4* positions, I w) => I.Store(positions, this, w);

    /// <summary>Adds each lane to its item, and gives the sum of all lanes.</summary>
    [MethodImpl(Inline)]
    public Vector128<int> AddTo(Int4* items, uint* offsets, I w)
    {
        ToBlocks(w, out I a, out I b, out I c, out I d);
        I.AddTo(items, offsets, 0, a);
        I.AddTo(items, offsets, 1, b);
        I.AddTo(items, offsets, 2, c);
        I.AddTo(items, offsets, 3, d);
        return I.SumBlocks(a + b + (c + d));
    }

    /// <summary>Each block's four lanes come from that block of a, b, c and d.</summary>
    [MethodImpl(Inline)]
    public static Fixed3<I> FromBlocks(I a, I b, I c, I d, out I w)
    {
        I xyFirst = I.ZipLowerInBlocks(a, b), xyLast = I.ZipLowerInBlocks(c, d);
        I zwFirst = I.ZipUpperInBlocks(a, b), zwLast = I.ZipUpperInBlocks(c, d);
        w = I.JoinUpperInBlocks(zwFirst, zwLast);
        return new(
            I.JoinLowerInBlocks(xyFirst, xyLast), I.JoinUpperInBlocks(xyFirst, xyLast), I.JoinLowerInBlocks(zwFirst, zwLast));
    }

    /// <summary>The reverse of that.</summary>
    [MethodImpl(Inline)]
    public void ToBlocks(I w, out I a, out I b, out I c, out I d)
    {
        I xyLower = I.ZipLowerInBlocks(X, Y), xyUpper = I.ZipUpperInBlocks(X, Y);
        I zwLower = I.ZipLowerInBlocks(Z, w), zwUpper = I.ZipUpperInBlocks(Z, w);
        a = I.JoinLowerInBlocks(xyLower, zwLower);
        b = I.JoinUpperInBlocks(xyLower, zwLower);
        c = I.JoinLowerInBlocks(xyUpper, zwUpper);
        d = I.JoinUpperInBlocks(xyUpper, zwUpper);
    }

    [MethodImpl(Inline)]
    private static Fixed3<I> FromBlocks(I a, I b, I c, I d) => FromBlocks(a, b, c, d, out _);
}

/// <summary>A vector of space in each lane.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Wide3<F, I>(F x, F y, F z) where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    public readonly F X = x, Y = y, Z = z;

    [MethodImpl(Inline)]
    public static Wide3<F, I> operator +(in Wide3<F, I> a, in Wide3<F, I> b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(Inline)]
    public static Wide3<F, I> operator *(in Wide3<F, I> a, F b) => new(a.X * b, a.Y * b, a.Z * b);

    [MethodImpl(Inline)]
    public static Wide3<F, I> operator &(in Wide3<F, I> a, I mask) => new(a.X & mask, a.Y & mask, a.Z & mask);

    [MethodImpl(Inline)]
    public static Wide3<F, I> From(in Fixed3<I> a) => new(F.From(a.X), F.From(a.Y), F.From(a.Z));

    [MethodImpl(Inline)]
    public static Wide3<F, I> Load(in Axes<float> axes, nint at) =>
        new(*(F*)(axes.X + at), *(F*)(axes.Y + at), *(F*)(axes.Z + at));

    [MethodImpl(Inline)]
    public static Wide3<F, I> Load(ShortAxes axes, nint at) => new(
        *(F*)(axes.X + at), *(F*)(axes.X + at + ShortAxes.Stride), *(F*)(axes.X + at + 2 * ShortAxes.Stride));

    /// <summary>A separation in σ, from the lengths of a position's last bit along x and y, and along z.</summary>
    [MethodImpl(Inline)]
    public static Wide3<F, I> From(in Fixed3<I> a, F unit, F unitZ) =>
        new(F.From(a.X) * unit, F.From(a.Y) * unit, F.From(a.Z) * unitZ);

    [MethodImpl(Inline)]
    public Wide3<F, I> Stretched(F alongZ) => new(X, Y, Z * alongZ);

    [MethodImpl(Inline)]
    public F Dot(in Wide3<F, I> other) => X * other.X + Y * other.Y + Z * other.Z;

    [MethodImpl(Inline)]
    public F Square() => X * X + Y * Y + Z * Z;

    [MethodImpl(Inline)]
    public Fixed3<I> Round() => new(F.Round(X), F.Round(Y), F.Round(Z));

    [MethodImpl(Inline)]
    public void Store(ShortAxes axes, nint at)
    {
        *(F*)(axes.X + at) = X;
        *(F*)(axes.X + at + ShortAxes.Stride) = Y;
        *(F*)(axes.X + at + 2 * ShortAxes.Stride) = Z;
    }

    [MethodImpl(Inline)]
    public void Store(in Axes<float> axes, nint at)
    {
        *(F*)(axes.X + at) = X;
        *(F*)(axes.Y + at) = Y;
        *(F*)(axes.Z + at) = Z;
    }
}
