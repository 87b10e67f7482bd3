using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PercolationActors.Kernels.Cpu.Simd;

/// <summary>Three arrays, one a coordinate.</summary>
internal readonly unsafe struct Axes<T>(T* x, T* y, T* z) where T : unmanaged
{
    public readonly T* X = x, Y = y, Z = z;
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
    public static Fixed3<I> Load(Int4* positions, out I w) =>
        Transpose(((I*)positions)[0], ((I*)positions)[1], ((I*)positions)[2], ((I*)positions)[3], out w);

    [MethodImpl(Inline)]
    public static Fixed3<I> Gather(Int4* items, int* indices) => FromBlocks(
        I.Gather(items, indices, 4), I.Gather(items, indices + 1, 4), I.Gather(items, indices + 2, 4),
        I.Gather(items, indices + 3, 4));

    /// <summary>From each first bead to its second.</summary>
    [MethodImpl(Inline)]
    public static Fixed3<I> Between(Int4* positions, int* first, int* second) => FromBlocks(
        I.Gather(positions, second, 4) - I.Gather(positions, first, 4),
        I.Gather(positions, second + 1, 4) - I.Gather(positions, first + 1, 4),
        I.Gather(positions, second + 2, 4) - I.Gather(positions, first + 2, 4),
        I.Gather(positions, second + 3, 4) - I.Gather(positions, first + 3, 4));

    /// <summary>From the position in each block to that block's four seconds.</summary>
    [MethodImpl(Inline)]
    public static Fixed3<I> Between(Int4* positions, I firsts, int* second) => FromBlocks(
        I.Gather(positions, second, 4) - firsts, I.Gather(positions, second + 1, 4) - firsts,
        I.Gather(positions, second + 2, 4) - firsts, I.Gather(positions, second + 3, 4) - firsts);

    [MethodImpl(Inline)]
    public static Fixed3<I> ShiftIn(in Fixed3<I> before, in Fixed3<I> a) =>
        new(I.ShiftIn(before.X, a.X), I.ShiftIn(before.Y, a.Y), I.ShiftIn(before.Z, a.Z));

    [MethodImpl(Inline)]
    public void Store(in Axes<int> axes, nint at)
    {
        *(I*)(axes.X + at) = X;
        *(I*)(axes.Y + at) = Y;
        *(I*)(axes.Z + at) = Z;
    }

    [MethodImpl(Inline)]
    public void Store(Int4* positions, I w)
    {
        I xzLower = I.ZipLower(X, Z), xzUpper = I.ZipUpper(X, Z), ywLower = I.ZipLower(Y, w), ywUpper = I.ZipUpper(Y, w);
        ((I*)positions)[0] = I.ZipLower(xzLower, ywLower);
        ((I*)positions)[1] = I.ZipUpper(xzLower, ywLower);
        ((I*)positions)[2] = I.ZipLower(xzUpper, ywUpper);
        ((I*)positions)[3] = I.ZipUpper(xzUpper, ywUpper);
    }

    /// <summary>Adds each lane to its item, and gives the sum of all lanes.</summary>
    [MethodImpl(Inline)]
    public Vector128<int> AddTo(Int4* items, int* indices, I w)
    {
        I xyLower = I.ZipLowerInBlocks(X, Y), xyUpper = I.ZipUpperInBlocks(X, Y);
        I zwLower = I.ZipLowerInBlocks(Z, w), zwUpper = I.ZipUpperInBlocks(Z, w);
        I a = I.JoinLowerInBlocks(xyLower, zwLower), b = I.JoinUpperInBlocks(xyLower, zwLower);
        I c = I.JoinLowerInBlocks(xyUpper, zwUpper), d = I.JoinUpperInBlocks(xyUpper, zwUpper);
        I.AddTo(items, indices, a);
        I.AddTo(items, indices + 1, b);
        I.AddTo(items, indices + 2, c);
        I.AddTo(items, indices + 3, d);
        return I.SumBlocks(a + b + (c + d));
    }

    /// <summary>Each block's four lanes come from that block of a, b, c and d.</summary>
    [MethodImpl(Inline)]
    private static Fixed3<I> FromBlocks(I a, I b, I c, I d)
    {
        I xyFirst = I.ZipLowerInBlocks(a, b), xyLast = I.ZipLowerInBlocks(c, d);
        return new(
            I.JoinLowerInBlocks(xyFirst, xyLast), I.JoinUpperInBlocks(xyFirst, xyLast),
            I.JoinLowerInBlocks(I.ZipUpperInBlocks(a, b), I.ZipUpperInBlocks(c, d)));
    }

    [MethodImpl(Inline)]
    private static Fixed3<I> Transpose(I a, I b, I c, I d, out I w)
    {
        I xzLower = I.Evens(a, b), xzUpper = I.Evens(c, d), ywLower = I.Odds(a, b), ywUpper = I.Odds(c, d);
        w = I.Odds(ywLower, ywUpper);
        return new(I.Evens(xzLower, xzUpper), I.Evens(ywLower, ywUpper), I.Odds(xzLower, xzUpper));
    }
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
    public static Wide3<F, I> From(in Fixed3<I> a) => new(F.From(a.X), F.From(a.Y), F.From(a.Z));

    [MethodImpl(Inline)]
    public static Wide3<F, I> Load(in Axes<float> axes, nint at) =>
        new(*(F*)(axes.X + at), *(F*)(axes.Y + at), *(F*)(axes.Z + at));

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
    public void Store(in Axes<float> axes, nint at)
    {
        *(F*)(axes.X + at) = X;
        *(F*)(axes.Y + at) = Y;
        *(F*)(axes.Z + at) = Z;
    }
}
