namespace PercolationActors.Kernels.Shaders;

/// <summary>A position in 32-bit fractions of the box. The tag is (parent + 1) × 64 + type.</summary>
internal struct TaggedPosition
{
    public int X, Y, Z, Tag;
}

internal struct Vec
{
    public float X, Y, Z;
}

/// <summary>Vectors and cells. They are functions, because operators and properties do not reach HLSL intact.</summary>
internal static class Space
{
    public static Vec Of(float x, float y, float z)
    {
        Vec v;
        v.X = x;
        v.Y = y;
        v.Z = z;
        return v;
    }

    /// <summary>Integer overflow is the minimum image.</summary>
    public static Vec Between(TaggedPosition start, TaggedPosition end, float unit, float unitZ) =>
        Of(Gap(start.X, end.X) * unit, Gap(start.Y, end.Y) * unit, Gap(start.Z, end.Z) * unitZ);

    /// <summary>Coordinates wrap as unsigned, because a shader compiler may assume that signed sums never overflow.</summary>
    public static int Shifted(int coordinate, int shift) => (int)((uint)coordinate + (uint)shift);

    public static int Gap(int start, int end) => (int)((uint)end - (uint)start);

    public static Vec Times(Vec a, float factor) => Of(a.X * factor, a.Y * factor, a.Z * factor);

    public static Vec Plus(Vec a, Vec b) => Of(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static float Dot(Vec a, Vec b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    /// <summary>The cell along one axis, from a coordinate's upper 16 bits.</summary>
    public static int Layer(int coordinate, int across) => (((coordinate >> 16) & 0xFFFF) * across) >> 16;

    public static int CellOf(TaggedPosition position, int across, int along) =>
        (Layer(position.Z, along) * across + Layer(position.Y, across)) * across + Layer(position.X, across);

    public static int ParentOf(TaggedPosition position) => ((position.Tag >> 6) & 0x3FFFFFF) - 1;

    /// <summary>Where a table of all pairs of types has these two beads.</summary>
    public static int PairOf(TaggedPosition a, TaggedPosition b, int types) => (a.Tag & 63) * types + (b.Tag & 63);
}
